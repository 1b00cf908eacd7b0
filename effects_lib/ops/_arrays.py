"""What all operations share."""

from effects_lib.frame import _errors
from effects_lib.ops._backend import NUMPY as NUMPY
from effects_lib.ops._backend import np as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib.frame import _Plane


def same_size(target: "_Plane", source: "_Plane", depth: int) -> None:
    if len(source._data) != target.width * target.height * depth or source._depth != depth:
        raise _errors().other_size(depth, target, source)


if np:
    from effects_lib.ops._work import Work
else:

    class Work:  # type: ignore[no-redef]
        def __init__(self, plane: "_Plane") -> None:
            self.parts: dict[Any, Any] = {}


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
