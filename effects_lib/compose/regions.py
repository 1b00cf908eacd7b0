"""Different effects in different places."""

from effects_lib.compose._base import Group, Slot, refuse_twice
from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.frame import Frame
from effects_lib.ops.blend import _set_alpha
from effects_lib.ops.move import blit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Region(Wrapper):
    """An effect in a rectangle, which is transparent outside it. The effect sees only its part.

    :param x: The left edge, or on a strip the first pixel. It can move while playing.
    :param y: The top edge. It can move while playing.
    :param width: By default, as far as the right edge.
    :param height: By default, as far as the bottom edge.
    """

    x = Setting("x", 0, -1000000, 1000000)
    y = Setting("y", 0, -1000000, 1000000)

    def __init__(
        self,
        effect: "Any",
        x: "Any" = 0,
        y: "Any" = 0,
        width: "int | None" = None,
        height: "int | None" = None,
        **settings: "Any",
    ) -> None:
        super().__init__(effect, x=x, y=y, **settings)
        for name, cells in (("width", width), ("height", height)):
            if cells is not None and (type(cells) is not int or cells < 1):
                raise ValueError(f"a region's {name} is 1 or more whole cells, not {cells!r}")
        self._size = (width, height)

    def start(self, frame: Frame) -> None:
        if (self.x >= frame.width or self.y >= frame.height) and not self._follows:
            raise ValueError(
                f"a region at ({self.x}, {self.y}) is outside the {frame.width}x{frame.height} "
                "frame: check its x and y, and the player's layout"
            )
        width, height = self._size
        self._inner.open(
            width or max(frame.width - self.x, 1), height or max(frame.height - self.y, 1)
        )

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(0)
        _set_alpha(frame, 0)
        blit(frame, self._inner.draw(self._scaled(elapsed_ms)), self.x, self.y)


class Regions(Group):
    """Several regions on one frame. Where they overlap, the later one is on top.

    :param regions: Each a :class:`Region`.
    """

    def __init__(self, *regions: Region, **settings: "Any") -> None:
        for region in regions:
            if not isinstance(region, Region):
                raise TypeError(
                    f"Regions takes Region(effect, x, y, width, height), not {region!r}"
                )
        self._regions = regions
        refuse_twice((self,))
        super().__init__(**settings)

    def _slots(self) -> "list[Slot]":
        return [region._inner for region in self._regions]

    def start(self, frame: Frame) -> None:
        for region in self._regions:
            region.start(frame)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms = self._scaled(elapsed_ms)
        frame.fill(0)
        _set_alpha(frame, 0)
        for region in self._regions:  # straight onto this frame, so a region needs none of its own
            if region._follows:
                region._follows.update(ms)
            blit(frame, region._inner.draw(region._scaled(ms)), region.x, region.y)
