"""Making a picture dimmer."""

from effects_lib._checks import check_fraction
from effects_lib.ops._back_end import arithmetic
from effects_lib.ops._pictures import check_same_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.field import Field
    from effects_lib.frame import Frame


def fade(picture: "Frame | Field", keep: float) -> None:
    """Dim a frame or a field to ``keep`` (0 to 1) of its level. Repeated, it ends at black."""
    parts = check_fraction("keep", keep, 256)
    if parts < 256:
        arithmetic.scale(picture, parts)


def shade(picture: "Frame | Field", field: "Field") -> None:
    """Dim each cell of a frame or a field by its own level: 255 keeps it, and 0 is black."""
    check_same_size(picture, field, 1)
    arithmetic.shade(picture, field)
