"""Which array library runs here, and scratch space for it.

Code under ``if np:`` keeps to what ulab does without a copy: ``+=``, ``-=`` and ``*=`` between
views that were made once. A view of the high bytes of 16-bit words stands for ``>> 8``. numpy
runs that same code, and has more of its own under ``if NUMPY:``.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib.frame import _Plane


def _find() -> "tuple[Any, bool]":
    try:
        from ulab import numpy as ulab_numpy

        return ulab_numpy, False
    except ImportError:
        pass
    try:
        import numpy

        return numpy, True
    except ImportError:
        return None, False


np, NUMPY = _find()
_zeros = [b""]


def same_size(target: "_Plane", source: "_Plane", depth: int) -> None:
    if len(source._data) != target.width * target.height * depth or source._depth != depth:
        kind = "Frame" if depth == 3 else "Field"
        raise ValueError(
            f"this needs a {kind} of {target.width}x{target.height}, not a "
            f"{type(source).__name__} of {source.width}x{source.height}"
        )


class Vector:
    """An array over a buffer, of bytes or of words."""

    def __init__(self, buffer: bytearray, words: bool = False) -> None:
        self.all = flat = np.frombuffer(buffer, dtype=np.uint8)
        if words:
            self.all = np.frombuffer(buffer, dtype=np.uint16)
            self.low, self.high = flat[::2], flat[1::2]
        if not NUMPY:
            if len(_zeros[0]) < len(buffer):
                _zeros[0] = bytes(len(buffer))
            self._buffer = buffer
            self._zeros = memoryview(_zeros[0])[: len(buffer)]

    def clear(self) -> None:
        self._buffer[:] = self._zeros

    def set(self, source: "Any") -> "Any":
        if NUMPY:
            self.all[...] = source
        else:  # ulab's own assignment would make a copy first
            self._buffer[:] = self._zeros
            self.all += source
        return self.all


class Work:
    """A plane's views and scratch space. Each part is made when it is first asked for."""

    def __init__(self, plane: "_Plane") -> None:
        self._size = len(plane._data)
        self.parts: dict[Any, Any] = {}
        if np:
            self.data = Vector(plane._data)
            self.flat = self.data.all
            self.grid = self.flat.reshape((plane.height, plane.width * plane._depth))
            self.cells = self.flat.reshape((plane.width * plane.height, plane._depth))
            self._number = array("H", (0,))
            self._scalar = np.frombuffer(self._number, dtype=np.uint16)

    def scratch(self, name: str, words: bool = False) -> Vector:
        vector: Vector | None = self.parts.get(name)
        if vector is None:
            vector = self.parts[name] = Vector(bytearray(self._size << words), words)
        return vector

    def scalar(self, value: int) -> "Any":
        """A number to use at once. ulab would make a new array for a plain int."""
        if NUMPY:
            return value
        self._number[0] = value
        return self._scalar

    def indices(self, shift: int = 0) -> "Any":
        """The levels plus a shift, as the type that numpy's take() uses without a copy."""
        index = self.parts.get("index")
        if index is None:
            index = self.parts["index"] = np.zeros(self._size, np.intp)
        index[...] = self.flat
        if shift & 255:
            index += shift
            index &= 255
        return index

    def spread(self, field: "_Plane") -> "Any":
        """A copy of a field with a level for each byte of this plane."""
        vector, levels = self.scratch("spread"), work(field).flat
        if len(levels) == self._size:
            return vector.set(levels)
        lanes = self.parts.get("lanes")
        if lanes is None:
            lanes = self.parts["lanes"] = vector.all.reshape((len(levels), 3)).transpose()
        if NUMPY:
            lanes[0] = lanes[1] = lanes[2] = levels
        else:
            vector.clear()
            lanes += levels
        return vector.all

    def over_255(self, words: Vector) -> "Any":
        """``round(words / 255)``, which is ``(t + (t >> 8)) >> 8`` with ``t = words + 128``."""
        words.all += self.scalar(128)
        words.all += self.scratch("carry").set(words.high)
        return words.high


def work(plane: "_Plane") -> Work:
    if plane._work is None:
        plane._work = Work(plane)
    result: Work = plane._work
    return result


def spare(plane: "_Plane", name: "Any", kind: "Any", width: int = 0, height: int = 0) -> "Any":
    """Another frame or field that lives as long as this one, and by default is its size."""
    parts = work(plane).parts
    if name not in parts:
        parts[name] = kind(width or plane.width, height or plane.height)
    return parts[name]
