"""Different effects in different places."""

from effects_lib._playing.changes import note_scene_change
from effects_lib.compose._group import Group
from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.ops.move import blit
from effects_lib.slot import Slot, all_effects

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from effects_lib._types import CellFunction, LiveNumber, Value
    from effects_lib.compose._region_switch import RegionSwitch
    from effects_lib.effect import Effect
    from effects_lib.frame import Frame

_FAR = 1000000


class _SharingSlot(Slot):
    """Lets a region draw straight onto the frame of its Regions, and so need none of its own."""

    def __init__(self, parent: "Effect", frame: "Frame") -> None:
        super().__init__(parent)
        self._shared_frame = frame

    def _blank_frame(self, width: int, height: int) -> "Frame":
        return self._shared_frame

    def _erase(self, frame: "Frame") -> None:
        """The other regions have drawn there too."""


class Region(Wrapper):
    """An effect in a rectangle, which is transparent outside it. The effect sees only its part.

    When the rectangle changes size, the effect is started again at the new size. So give a
    ``width`` and a ``height`` to a region that moves.

    :param x: The left edge, or on a strip the first pixel.
    :param y: The top edge.
    :param width: By default, as far as the right edge.
    :param height: By default, as far as the bottom edge.
    :param name: With a name it is a *section*, which a
        :class:`~effects_lib.remote.server.Remote` controls by itself.
    :param on: While this is ``False``, the region is transparent.
    :param brightness: From 0 to 1. It dims this region alone.
    """

    _switch: "RegionSwitch | None" = None
    _section_name: "str | None" = None

    def _the_switch(self) -> "RegionSwitch":
        if self._switch is None:  # most regions need none of it
            from effects_lib.compose._region_switch import RegionSwitch

            self._switch = RegionSwitch()
        return self._switch

    def _read_on(self) -> bool:
        return self._switch is None or self._switch.on

    def _write_on(self, on: bool) -> None:
        self._the_switch().on = bool(on)

    def _read_brightness(self) -> float:
        return 1.0 if self._switch is None else self._switch.brightness

    def _write_brightness(self, brightness: float) -> None:
        self._the_switch().brightness = brightness

    def _read_name(self) -> "str | None":
        return self._section_name

    def _write_name(self, name: "str | None") -> None:
        if name is not None and not (isinstance(name, str) and name.strip()):
            raise ValueError(f'a region\'s name is a word or two, like "Porch", not {name!r}')
        self._section_name = self._section_key = name
        self._the_switch()
        note_scene_change()

    x = Setting("x", 0, -_FAR, _FAR)
    y = Setting("y", 0, -_FAR, _FAR)
    width = Setting("width", None, 1)
    height = Setting("height", None, 1)
    name = Setting("name", None, follows=False)._kept_by(_read_name, _write_name)
    on = Setting("on", True, choices=(False, True))._kept_by(_read_on, _write_on)
    brightness = Setting("brightness", 1.0, 0.0, 1.0)._kept_by(_read_brightness, _write_brightness)
    # Where its place is kept, which is quicker to read in each frame.
    _value_of_x: int
    _value_of_y: int
    _value_of_width: "int | None"
    _value_of_height: "int | None"

    def __init__(
        self,
        effect: "Effect | CellFunction",
        x: "LiveNumber" = 0,
        y: "LiveNumber" = 0,
        width: "LiveNumber | None" = None,
        height: "LiveNumber | None" = None,
        *,
        name: "str | None" = None,
        **settings: "Value",
    ) -> None:
        super().__init__(effect, x=x, y=y, width=width, height=height, **settings)
        self._first_place: object = (x, y)
        if name is not None:
            self.name = name

    def _start_members(self, frame: "Frame") -> "list[Slot]":
        # One that was put outside is a mistake. One that has moved there just draws nothing.
        x, y = self.x, self.y
        if (x, y) == self._first_place and (x >= frame.width or y >= frame.height):
            raise ValueError(
                f"a region at ({x}, {y}) is outside the {frame.width}x{frame.height} "
                "frame: check its x and y, and the player's layout"
            )
        self._first_place = None
        return super()._start_members(frame)

    def _inner_size(self, frame: "Frame") -> "tuple[int, int]":
        return (
            self._value_of_width or max(frame.width - self._value_of_x, 1),
            self._value_of_height or max(frame.height - self._value_of_y, 1),
        )

    def _take_picture(self, frame: "Frame", slot: Slot, picture: "Frame") -> None:
        if not isinstance(self._played_by, _SharingSlot):
            frame.clear()
        shown = picture if self._switch is None else self._switch.shown(picture)
        if shown is not None:
            blit(frame, shown, self._value_of_x, self._value_of_y)


class Regions(Group):
    """Several regions on one frame. Where they overlap, the later one is on top.

    :param regions: Each a :class:`Region`.
    """

    def __init__(self, *regions: Region, **settings: "Value") -> None:
        for region in regions:
            if not isinstance(region, Region):
                raise TypeError(
                    f"Regions takes Region(effect, x, y, width, height), not {region!r}"
                )
        self._regions = regions
        self._slots: list[Slot] = []
        all_effects(self)
        super().__init__(**settings)

    def inner_effects(self) -> "Sequence[Effect]":
        return self._regions

    def _all_slots(self) -> "list[Slot]":
        return list(self._slots)

    def _start_members(self, frame: "Frame") -> "list[Slot]":
        self._slots = [_SharingSlot(self, frame) for _ in self._regions]
        pairs = zip(self._slots, self._regions)
        return [slot._ask_for(region, frame.width, frame.height) for slot, region in pairs]

    def _begin_frame(self, frame: "Frame", elapsed_ms: int) -> "Slot | None":
        self._regions_ms, self._regions_drawn = self.scaled_ms(elapsed_ms), 0
        frame.clear()
        return self._ask_for_region(frame)

    def _take_picture(self, frame: "Frame", slot: Slot, picture: "Frame") -> "Slot | None":
        self._regions_drawn += 1
        return self._ask_for_region(frame)

    def _ask_for_region(self, frame: "Frame") -> "Slot | None":
        number = self._regions_drawn
        if number == len(self._regions):
            return None
        region, slot = self._regions[number], self._slots[number]
        return slot._ask_for(region, frame.width, frame.height, self._regions_ms)

    def _after_stopping(self) -> None:
        self._slots = []
