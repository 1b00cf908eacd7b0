"""Wrappers that rearrange an effect's picture. On a single column, across means along it."""

from effects_lib.compose._wrapper import Wrapper
from effects_lib.frame import Frame, _Plane
from effects_lib.layouts.layout import _quarter_turns, _table, _turn, _whole
from effects_lib.ops._arrays import work
from effects_lib.ops.remap import remapper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Reshape(Wrapper):
    def _inner_size(self, width: int, height: int) -> "tuple[int, int]":
        return width, height

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        """The inner cell that the cell ``x, y`` of a frame of this size shows."""
        raise NotImplementedError

    def _lies_down(self, frame: Frame) -> bool:
        return frame.width == 1

    def start(self, frame: Frame) -> None:
        width, height = frame.width, frame.height
        if self._lies_down(frame):
            width, height = height, width
        across, down = self._inner_size(width, height)
        self._cells = _table(width * height, across * down)
        for cell in range(width * height):
            x, y = self._source(cell % width, cell // width, width, height)
            self._cells[cell] = y * across + x
        if self._lies_down(frame):
            across, down = down, across
        self._inner.open(across, down)

    def _apply(self, target: _Plane, source: _Plane) -> None:
        parts = work(source).parts
        if parts.get("reshaped") is not target:
            parts["reshaped"], parts["reshape"] = target, remapper(target, source, self._cells)
        parts["reshape"]()


class _Flips(_Reshape):
    def __init__(
        self, effect: "Any", *, across: bool = True, down: bool = False, **settings: "Any"
    ) -> None:
        super().__init__(effect, **settings)
        self._across, self._down = across, down

    def _lies_down(self, frame: Frame) -> bool:
        return frame.width == 1 and not self._down


class Reverse(_Flips):
    """Flips an effect.

    :param across: Swap left and right.
    :param down: Swap top and bottom.
    """

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        return width - 1 - x if self._across else x, height - 1 - y if self._down else y


class Mirror(_Flips):
    """Plays an effect on the first half, and its reflection on the second.

    :param across: Reflect the left half onto the right.
    :param down: Reflect the top half onto the bottom.
    """

    def _inner_size(self, width: int, height: int) -> "tuple[int, int]":
        return (
            (width + 1) // 2 if self._across else width,
            (height + 1) // 2 if self._down else height,
        )

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        return (
            min(x, width - 1 - x) if self._across else x,
            min(y, height - 1 - y) if self._down else y,
        )


class Repeat(_Reshape):
    """Plays an effect small, several times over.

    :param across: Copies across.
    :param down: Copies down.
    """

    def __init__(self, effect: "Any", across: int = 2, down: int = 1, **settings: "Any") -> None:
        super().__init__(effect, **settings)
        self._across, self._down = _whole("across", across, 1), _whole("down", down, 1)

    def _lies_down(self, frame: Frame) -> bool:
        return frame.width == 1 and self._down == 1

    def _inner_size(self, width: int, height: int) -> "tuple[int, int]":
        return -(-width // self._across), -(-height // self._down)

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        across, down = self._inner_size(width, height)
        return x % across, y % down


class ScaleUp(_Reshape):
    """Plays an effect with bigger pixels, which is also less work.

    :param factor: Cells each way for one of the effect's.
    """

    def __init__(self, effect: "Any", factor: int = 2, **settings: "Any") -> None:
        super().__init__(effect, **settings)
        self._factor = _whole("factor", factor, 1)

    def _inner_size(self, width: int, height: int) -> "tuple[int, int]":
        return -(-width // self._factor), -(-height // self._factor)

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        return x // self._factor, y // self._factor


class Rotate(_Reshape):
    """Turns an effect. A quarter turn makes one that runs across a matrix run down it.

    :param degrees: 90, 180 or 270, clockwise.
    """

    def __init__(self, effect: "Any", degrees: int = 90, **settings: "Any") -> None:
        super().__init__(effect, **settings)
        self._back = -_quarter_turns(degrees) % 360

    def _lies_down(self, frame: Frame) -> bool:
        return False

    def _inner_size(self, width: int, height: int) -> "tuple[int, int]":
        return (height, width) if self._back % 180 else (width, height)

    def _source(self, x: int, y: int, width: int, height: int) -> "tuple[int, int]":
        across, down = self._inner_size(width, height)
        return _turn(x, y, across, down, self._back)
