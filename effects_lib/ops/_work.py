"""Array views of frames and fields, and scratch space for them."""

from array import array

from effects_lib.ops._backend import NUMPY, np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib.frame import _Plane

_shared: "dict[int, Any]" = {}  # scratch space by size, and zeros by minus the size
_number = array("H", (0,))
_scalar = np.frombuffer(_number, dtype=np.uint16)


class Vector:
    """An array over a buffer, of bytes or of words."""

    def __init__(self, buffer: bytearray, words: bool = False) -> None:
        self.all = np.frombuffer(buffer, dtype=np.uint8)
        if words:
            self.low, self.high = self.all[::2], self.all[1::2]
            self.all = np.frombuffer(buffer, dtype=np.uint16)
        if not NUMPY:
            self._buffer = buffer
            self._zeros = _shared.get(-len(buffer)) or bytes(len(buffer))
            _shared[-len(buffer)] = self._zeros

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
    """A plane's views and scratch space. Each is made when it is first asked for."""

    grid: "Any"
    lanes: "Any"

    def __init__(self, plane: "_Plane") -> None:
        self._plane, self._size = plane, len(plane._data)

    def __getattr__(self, name: str) -> "Any":
        plane = self._plane
        value: Any
        if name == "parts":  # for an operation to keep what it has worked out
            value = {}
        elif name == "data":
            value = Vector(plane._data)
        elif name == "flat":
            value = np.frombuffer(plane._data, dtype=np.uint8)
        elif name == "grid":
            value = self.flat.reshape((plane.height, plane.width * plane._depth))
        elif name == "cells":
            value = self.flat.reshape((plane.width * plane.height, plane._depth))
        elif name == "lanes":
            value = self.cells.transpose()
        elif name == "pool":  # a host may have threads, so only a board shares scratch space
            value = {} if NUMPY else _shared.setdefault(self._size, {})
        else:
            raise AttributeError(name)
        setattr(self, name, value)
        return value

    def scratch(self, name: str, words: bool = False) -> Vector:
        vector: Vector | None = self.pool.get(name)
        if vector is None:
            vector = self.pool[name] = Vector(bytearray(self._size << words), words)
        return vector

    def scalar(self, value: int) -> "Any":
        """A number to use at once. ulab would make a new array for a plain int."""
        if NUMPY:
            return value
        _number[0] = value
        return _scalar

    def indices(self, shift: int = 0) -> "Any":
        """The levels plus a shift, as the type that numpy's take() uses without a copy."""
        index = self.pool.get("index")
        if index is None:
            index = self.pool["index"] = np.zeros(self._size, np.intp)
        index[...] = self.flat
        if shift & 255:
            index += shift
            index &= 255
        return index

    def spread(self, levels: "Any") -> "Any":
        """A copy of a field's levels with a level for each byte of this plane."""
        vector = self.scratch("spread")
        if len(levels) == self._size:
            return vector.set(levels)
        lanes = self.pool.get("lanes")
        if lanes is None:
            lanes = self.pool["lanes"] = vector.all.reshape((len(levels), 3)).transpose()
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
