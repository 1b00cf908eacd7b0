"""Per-pixel reads and writes: all that either PixelBuf accepts, with the native one's results."""

from ws281x._repeat import Repeat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, Protocol

    from ws281x.wwa import Emitters

    Color = float | Sequence[float] | Emitters
    Colors = Sequence[Color]
    Shown = Any  # a pixel's tuple or Emitters, or a tuple of those for a slice
    Given = Any  # whatever a sketch assigned, before it is checked

    class Owner(Protocol):
        @property
        def white(self) -> str: ...
        def __len__(self) -> int: ...

    class Setter(Protocol):
        def __setitem__(self, index: int | slice, value: Given) -> None: ...

    class PixelAccess(Protocol):
        def get(self, index: int | slice) -> Shown: ...
        def set(self, index: int | slice, value: Color | Colors) -> None: ...
        def fill(self, color: Color) -> None: ...


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float)) or (
        hasattr(value, "dtype") and not hasattr(value, "__len__")  # one of numpy's
    )


def _has_white_byte(color: object) -> bool:
    return isinstance(color, int) and color > 0xFFFFFF


def position(index: "Given", count: int) -> int:
    if isinstance(index, float) or not _is_number(index):
        raise TypeError(
            f"a pixel's index must be a whole number or a slice, not {index!r}"
        ) from None
    if not -count <= index < count:
        raise IndexError(f"there is no pixel {index}: this strip has 0 to {count - 1}") from None
    return int(index % count)


def spread(value: "Given", count: int, bpp: int) -> "Colors":
    """A colour for each of ``count`` pixels, from whatever was assigned to a slice."""
    try:
        size = len(value)
    except TypeError:
        return [value] * count
    if size == count:
        return value
    if size and _is_number(value[0]):
        if size == count * bpp:
            return [[value[i + j] for j in range(bpp)] for i in range(0, size, bpp)]
        if size in (3, 4) and isinstance(value, tuple):
            return [value] * count
    if size < count:
        raise ValueError(f"the slice has {count} pixels, but {size} colours were given")
    return [value[i] for i in range(count)]


def _firmware_setter(strip: "Owner") -> "Any":
    """A subclass cannot call the native ``__setitem__``, but a native pixel map reaches it."""
    try:
        from _pixelmap import PixelMap

        setter = PixelMap(strip, tuple(range(len(strip))))
    except (ImportError, TypeError, MemoryError):  # no module, a pure PixelBuf, or no room
        return None
    setter.auto_write = False
    return setter


class _QuickRGB:
    """Sets one pixel to a whole number or to three, and raises on anything else."""

    def __init__(self, colors: memoryview) -> None:
        self._colors = colors

    def __setitem__(self, index: "int | slice", value: "Given") -> None:
        if type(index) is not int:
            raise TypeError
        colors, at = self._colors, 3 * index
        if type(value) is tuple:
            red, green, blue = value
            red, green = red & 255, green & 255  # first, so that a bad part changes nothing
            colors[at + 2] = blue & 255
            colors[at + 1] = green
            colors[at] = red
        else:
            colors[at] = (value >> 16) & 255
            colors[at + 1] = (value >> 8) & 255
            colors[at + 2] = value & 255


class Pixels:
    """Reads and writes a strip's colours.

    :ivar shortcut: On RGB, a quick setter. What it refuses is for ``set``.
    """

    def __init__(self, strip: "Owner", colors: memoryview, direct: "bytearray | None") -> None:
        self._strip = strip
        self._colors = colors
        self._count = len(strip)
        self._direct = direct
        self._bpp = bpp = len(colors) // len(strip)
        self._pixel = bytearray(bpp)
        self._repeat = Repeat(colors, bpp)
        self._firmware = None if direct else self._checked(_firmware_setter(strip))
        self.shortcut: Setter | None = None
        if bpp == 3 and not direct:
            self.shortcut = _QuickRGB(colors) if self._firmware is None else self._firmware
        if direct:
            from ws281x.wwa import Emitters

            self._emitters = Emitters

    def _checked(self, setter: "Any") -> "Any":
        """Before CircuitPython 9.2 our colours are a copy, which the firmware does not write to."""
        if setter is None:
            return None
        self._colors[0] ^= 1
        shared = setter[0][0] == self._colors[0]
        self._colors[0] ^= 1
        return setter if shared and setter[0][0] == self._colors[0] else None

    def get(self, index: "int | slice") -> "Shown":
        if type(index) is not int or not 0 <= index < self._count:
            if isinstance(index, slice):
                return tuple([self.get(i) for i in range(self._count)[index]])
            index = position(index, self._count)
        color = tuple(self._colors[index * self._bpp : (index + 1) * self._bpp])
        return self._emitters(*color) if self._direct and self._direct[index] else color

    def fill(self, color: "Color") -> None:
        direct = self._parse(color, self._pixel, 0)
        self._repeat.fill(self._pixel)
        if self._direct:
            self._direct[:] = bytes((direct,)) * self._count

    def set(self, index: "int | slice", value: "Given") -> None:
        if isinstance(index, slice):
            self._set_slice(index, value)
        elif not self._left_to_firmware(index, value, (value,)):
            index = position(index, self._count)
            direct = self._parse(value, self._colors, index * self._bpp)
            if self._direct:
                self._direct[index] = direct

    def _set_slice(self, index: slice, value: "Given") -> None:
        pixels, bpp = range(self._count)[index], self._bpp
        unbroken = pixels and pixels[-1] - pixels[0] == len(pixels) - 1
        flat = isinstance(value, (bytes, bytearray)) and len(value) == len(pixels) * bpp
        if unbroken and flat and not self._direct:
            self._colors[pixels[0] * bpp : (pixels[-1] + 1) * bpp] = value
            return
        colors = spread(value, len(pixels), bpp)
        if self._left_to_firmware(index, colors, colors):
            return
        shortcut = self.shortcut
        for i, pixel in enumerate(pixels):
            if shortcut is not None:
                try:
                    shortcut[pixel] = colors[i]
                    continue
                except (TypeError, ValueError, OverflowError):
                    pass
            self.set(pixel, colors[i])

    def _left_to_firmware(self, index: "int | slice", value: "Given", colors: "Colors") -> bool:
        """Try the firmware. On RGBW it knows one rule for white, and no 0xWWRRGGBB."""
        if self._firmware is None or (self._bpp == 4 and self._strip.white != "equal"):
            return False
        for color in colors if self._bpp == 4 else ():
            if _has_white_byte(color):
                return False
        try:
            self._firmware[index] = value
        except (TypeError, ValueError, IndexError, OverflowError):
            return False
        return True

    def _parse(self, color: "Given", target: "bytearray | memoryview", at: int) -> bool:
        """Store a colour, and say whether it names WWA emitters."""
        white, direct = None, False
        try:
            if not isinstance(color, tuple) and _is_number(color):
                blue = int(color)
                red, green = blue >> 16, blue >> 8
                if _has_white_byte(blue):
                    white = blue >> 24
            elif self._direct and hasattr(color, "amber"):
                red, green = color.cool, color.amber
                blue, direct = color.warm, True
            elif isinstance(color, str) or not 3 <= len(color) <= 4:
                raise ValueError
            else:
                red, green = int(color[0]), int(color[1])
                blue = int(color[2])
                if len(color) == 4:
                    white = int(color[3] * 255 if isinstance(color[3], float) else color[3])
        except (TypeError, ValueError) as error:
            raise (TypeError if isinstance(error, TypeError) else ValueError)(
                f"a pixel's colour is 0xRRGGBB, (r, g, b) or (r, g, b, w), not {color!r}"
            ) from None
        red, green = red & 255, green & 255
        blue = blue & 255
        if self._bpp == 4:
            if white is None and red == green == blue and self._strip.white == "equal":
                white = red
                red = green = blue = 0
            target[at + 3] = (white or 0) & 255
        target[at] = red
        target[at + 1] = green
        target[at + 2] = blue
        return direct
