"""One picture over another."""

from effects_lib._mixing import _fraction
from effects_lib.field import Field
from effects_lib.frame import Frame, _errors, _Plane
from effects_lib.ops._arrays import same_size, spare
from effects_lib.ops._blend import combine, mix, over, straighten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: The names of the blend modes.
BLENDS = (
    "normal",
    "add",
    "subtract",
    "multiply",
    "screen",
    "lighten",
    "darken",
    "difference",
    "overlay",
)


def blend(
    target: _Plane,
    source: _Plane,
    mode: str = "normal",
    opacity: float = 1,
    mask: "Field | None" = None,
) -> None:
    """Blend a frame into a frame, or a field into a field, of the same size.

    :param mode: One of :data:`BLENDS`.
    :param opacity: From 0 to 1.
    :param mask: How much of the source shows in each cell. A frame's ``alpha`` counts as well.
    """
    if mode not in BLENDS:
        raise _errors().unknown("blend", mode, BLENDS)
    same_size(target, source, target._depth)
    weight = _fraction("opacity", opacity, 256)
    if not weight:
        return
    alpha = getattr(source, "alpha", None)
    if mask:
        same_size(target, mask, 1)
    beneath = getattr(target, "alpha", None)
    cover = None
    if beneath or (mask and weight < 256) or (alpha and mode != "normal"):
        cover = _cover(target, alpha if mode != "normal" else None, mask, weight)
    share: Any = cover or mask or weight
    if beneath and not mask and not alpha:
        share = weight  # finer than the cover's 8 bits

    top = source
    if mode != "normal" or alpha:
        top = target if share == 256 else spare(target, "blended", type(target))
        if mode == "normal":
            over(top, target, source, alpha)
        elif alpha:
            straighten(top, source, alpha)
            combine(top, target, top, mode)
        else:
            combine(top, target, source, mode)
    if share != 256:
        mix(target, top, share)
    elif top is not target:
        target._view[:] = top._view

    if beneath and cover:
        if alpha and mode == "normal":
            combine(cover, cover, alpha, "multiply")
        combine(beneath, beneath, cover, "screen")


def _cover(target: _Plane, alpha: "Field | None", mask: "Field | None", weight: int) -> Field:
    """alpha * mask * weight."""
    cover: Field = spare(target, "cover", Field)
    cover.fill(255)
    for field in (alpha, mask):
        if field:
            combine(cover, cover, field, "multiply")
    if weight < 256:
        mix(cover, spare(target, "nothing", Field), 256 - weight)
    return cover


def _set_alpha(frame: Frame, level: "int | None") -> None:
    """Give a frame an alpha field at one level, or none. The field is kept for next time."""
    frame.alpha = None if level is None else spare(frame, "alpha", Field)
    if level is not None:
        frame.alpha.fill(level)
