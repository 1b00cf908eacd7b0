"""Drawing a picture that never changes, whose solid runs can be found once."""

from effects_lib.frame import Frame
from effects_lib.ops._arrays import NUMPY, work
from effects_lib.ops.move import blit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _runs(picture: Frame) -> "list[Any] | None":
    """(x, y, length, colours, alpha) of each run, or None if the blend would be quicker."""
    width = picture.width
    runs: list[Any] = []
    alpha = picture.alpha._view if picture.alpha else memoryview(b"\xff" * (width * picture.height))
    for y in range(picture.height):
        start = row = y * width
        for i in range(row, row + width + 1):
            level = alpha[i] if i < row + width else 0
            if 0 < level < 255 or len(runs) > (64 if NUMPY else 256):
                return None
            if not level:
                if i > start:
                    rgb = picture._view[3 * start : 3 * i]
                    runs.append((start - row, y, i - start, rgb, alpha[start:i]))
                start = i + 1
    return runs


def stamp(frame: Frame, picture: Frame, x: int, y: int) -> None:
    """As ``blit``, for a frame that has alpha."""
    parts = work(picture).parts
    if "runs" not in parts:
        parts["runs"] = _runs(picture) if picture.width * picture.height <= 1024 else None
    if parts["runs"] is None:
        blit(frame, picture, x, y)
        return
    width, height = frame.width, frame.height
    colors, cover = frame._view, frame.alpha._view
    for left, row, length, rgb, alpha in parts["runs"]:
        left += x
        row += y
        if left < 0 or left + length > width:
            first, end = max(-left, 0), min(length, width - left)
            if first >= end:
                continue
            left, length = left + first, end - first
            rgb, alpha = rgb[3 * first : 3 * end], alpha[first:end]
        if 0 <= row < height:
            left += row * width
            length += left
            cover[left:length] = alpha
            colors[3 * left : 3 * length] = rgb
