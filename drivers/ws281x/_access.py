"""Per-pixel reads and writes: all that either PixelBuf accepts, with the native one's results."""

from adafruit_pixelbuf import PixelBuf

from ws281x._repeat import Repeat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NATIVE = not hasattr(PixelBuf, "parse_byteorder")


def _is_number(value: "Any") -> bool:
    return isinstance(value, (int, float)) or (
        hasattr(value, "dtype") and not hasattr(value, "__len__")  # one of numpy's
    )


def position(index: "Any", count: int) -> int:
    if isinstance(index, float) or not _is_number(index):
        raise TypeError(f"a pixel's index must be a whole number or a slice, not {index!r}")
    if not -count <= index < count:
        raise IndexError(f"there is no pixel {index}: this strip has 0 to {count - 1}")
    return int(index % count)


def spread(value: "Any", count: int, bpp: int) -> "Any":
    """A colour for each of ``count`` pixels, from whatever was assigned to a slice."""
    if not hasattr(value, "__len__") and not isinstance(value, (bytes, bytearray, list, tuple)):
        try:
            len(value)  # a board's built-in types hide __len__
        except TypeError:
            return [value] * count
    size = len(value)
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


class _Scratch(PixelBuf):
    """Lends the native slice code, which a subclass that has ``__setitem__`` cannot call."""

    def _transmit(self, buffer: bytearray) -> None:
        self.colors = memoryview(buffer)


class Access:
    def __init__(self, strip: "Any") -> None:
        self._strip = strip
        self._colors = strip._view
        self._count = len(strip)
        self._direct = strip._stage.direct if strip._stage else None
        self._bpp = bpp = strip.bpp
        self._plain = bpp == 3 and not self._direct
        self._pixel = bytearray(bpp)
        self._repeat = Repeat(self._colors, bpp)
        self._scratch: Any = None

    def get(self, index: "Any") -> "Any":
        if isinstance(index, slice):
            return tuple([self.get(i) for i in range(self._count)[index]])
        index = position(index, self._count)
        color = tuple(self._colors[index * self._bpp : (index + 1) * self._bpp])
        if self._direct and self._direct[index]:
            from ws281x.wwa import Emitters

            return Emitters(*color)
        return color

    def fill(self, color: "Any") -> None:
        direct = self._parse(color, self._pixel, 0)
        self._repeat.fill(self._pixel)
        if self._direct:
            self._direct[:] = bytes((direct,)) * self._count

    def set(self, index: "Any", value: "Any") -> None:
        if self._plain and type(index) is int and 0 <= index < self._count:
            colors, at = self._colors, 3 * index
            try:  # the usual cases, without a call
                if type(value) is tuple:
                    red, green, blue = value
                else:
                    red, green = value >> 16, value >> 8
                    blue = value
                red, green = red & 255, green & 255
                blue = blue & 255
                colors[at] = red
                colors[at + 1] = green
                colors[at + 2] = blue
                return
            except (TypeError, ValueError, OverflowError):
                pass
        if type(index) is not int or not 0 <= index < self._count:
            if isinstance(index, slice):
                self._set_slice(index, value)
                return
            index = position(index, self._count)
        direct = self._parse(value, self._colors, index * self._bpp)
        if self._direct:
            self._direct[index] = direct

    def _set_slice(self, index: slice, value: "Any") -> None:
        pixels = range(self._count)[index]
        unbroken = pixels and pixels[-1] - pixels[0] == len(pixels) - 1
        if _NATIVE and unbroken and not self._direct and self._strip.white == "equal":
            if not self._scratch:
                self._scratch = _Scratch(self._count, byteorder="RGBW"[: self._bpp])
                self._scratch.show()
            start, end = pixels[0] * self._bpp, (pixels[-1] + 1) * self._bpp
            try:
                self._scratch[index] = value
                self._colors[start:end] = self._scratch.colors[start:end]
                return
            except (TypeError, ValueError):
                pass  # a form that only the pure PixelBuf takes, or one to explain below
        colors = spread(value, len(pixels), self._bpp)
        for i, pixel in enumerate(pixels):
            self.set(pixel, colors[i])

    def _parse(self, color: "Any", target: "Any", at: int) -> bool:
        """Store a colour, and say whether it names WWA emitters."""
        white, direct = None, False
        try:
            if not isinstance(color, tuple) and _is_number(color):
                blue = int(color)
                red, green = blue >> 16, blue >> 8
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
