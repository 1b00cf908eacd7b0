"""A wrapper that gives one effect a layout of its own."""

from effects_lib._screens.screen import Screen
from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.layouts.layout import cells_of
from effects_lib.ops._pictures import field_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import CellFunction, LayoutLike, Value
    from effects_lib.effect import Effect
    from effects_lib.field import Field
    from effects_lib.frame import Frame
    from effects_lib.slot import Slot


def _check_flat(layout: "Value") -> "Value":
    if isinstance(layout, type) or not hasattr(layout, "width") or getattr(layout, "_is_3d", False):
        raise TypeError(
            "Remap takes an effect and then a flat layout, like IndexMap([[2, 0, 1]]) or "
            + f"Grid(8, 4), not a {type(layout).__name__}"
        )
    return layout


class Remap(Wrapper):
    """Plays an effect on a layout of its own. LEDs that the layout leaves out are transparent.

    :param layout: Any layout but a ``Space``. Its LED numbers count the cells that the ``Remap``
        is given, row by row. If the player has no layout, those are the strip's own numbers.
    """

    layout = Setting("layout", None, convert=_check_flat, follows=False)
    buffer_names = ("_cells", "_covered", "_screen")
    _value_of_layout: "LayoutLike"

    def __init__(
        self, effect: "Effect | CellFunction", layout: "LayoutLike", **settings: "Value"
    ) -> None:
        super().__init__(effect, layout=layout, **settings)

    def _start_members(self, frame: "Frame") -> "list[Slot]":
        self._work_out_cells(frame)
        return super()._start_members(frame)

    def _prepare(self, frame: "Frame", ms: int) -> None:
        if self._value_of_layout is not self._planned:
            self._work_out_cells(frame)
            frame.fill(0)  # the old layout's LEDs

    def _work_out_cells(self, frame: "Frame") -> None:
        self._cells = cells_of(self._value_of_layout, frame.width * frame.height)
        self._planned = self._value_of_layout
        self._screen: Screen | None = None
        #: The alpha for an opaque effect. If no LED is left out there is none, which is quicker.
        self._covered: Field | None = None
        if min(self._cells) < 0:
            self._covered = covered = field_for(frame)
            for led, cell in enumerate(self._cells):
                covered._data[led] = 0 if cell < 0 else 255

    def _inner_size(self, frame: "Frame") -> "tuple[int, int]":
        return self._planned.width, self._planned.height

    def _take_picture(self, frame: "Frame", slot: "Slot", picture: "Frame") -> None:
        if self._screen is None or self._screen.flat is not picture:
            self._screen = Screen(frame, picture, self._cells)
        self._screen.show()
        if frame.alpha is None:
            frame.alpha = self._covered
