"""What the engine knows of a palette. The names here are not public."""

from array import array

from effects_lib._packed import between

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Array


class ColorTable:
    """256 colours, and the other forms in which effects use them.

    One that a user can see never changes. While a colour or a palette follows a signal, the
    engine writes over a table of its own, which saves making garbage in every frame.
    """

    cyclic = False
    #: The colours that it was made from, for effects that take them in turn.
    swatches: "list[int]"
    #: 256 if it starts from black, and else 0. A mix is in between.
    darkness = 0
    #: Whether the engine may still write over it.
    is_reusable = False
    #: Counts those changes, so that what was worked out from it can be brought up to date.
    version = 0
    #: The colours as numpy wants them, made on first use.
    as_array: "Array" = None

    _loop: "ColorTable | None" = None
    _loop_version = -1

    def __init__(self) -> None:
        self.colors = array("I", bytes(4 * 256))

    def note_change(self) -> None:
        self.version += 1
        self.as_array = None

    def looped(self) -> "ColorTable":
        """The colours with no seam between the last and the first, for going round and round."""
        if self.cyclic:
            return self
        loop = self._loop = self._loop or ColorTable()
        if self._loop_version != self.version:
            self._loop_version = self.version
            self._fill_loop(loop)
            loop.note_change()
        return loop

    def _fill_loop(self, loop: "ColorTable") -> None:
        there_and_back, colors = loop.colors, self.colors
        for i in range(128):
            there_and_back[i] = colors[2 * i]
            there_and_back[255 - i] = colors[2 * i + 1]

    def mix_colors(self, first: "ColorTable", second: "ColorTable", part: int) -> None:
        """``part`` is the second one's share, out of 256."""
        colors, old, new = self.colors, first.colors, second.colors
        for i in range(256):
            colors[i] = between(old[i], new[i], part, 256)

    def ramp_to(self, color: int) -> None:
        """Become a ramp from black up to a colour."""
        colors = self.colors
        for i in range(256):
            colors[i] = between(0, color, i, 255)
        self.swatches, self.darkness = [color], 256
        self.note_change()

    def freeze(self) -> None:
        """Called before a user sees it."""
        self.is_reusable = False
