"""Softening."""

from effects_lib.ops._back_end import arithmetic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.field import Field
    from effects_lib.frame import Frame


def blur(picture: "Frame | Field") -> None:
    """Mix each cell of a frame or a field with its neighbours, 1:2:1 across and then down."""
    arithmetic.blur(picture)
