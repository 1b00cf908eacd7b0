"""The chosen back end's modules. What each must offer is in _interface."""

from effects_lib.ops._choice import BACK_END

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.ops._interface import Arithmetic, Moves, Stretching, Tables

arithmetic: "Arithmetic"
moves: "Moves"
stretching: "Stretching"
tables: "Tables"

if BACK_END == "numpy":
    from effects_lib.ops._numpy import arithmetic, moves, stretching, tables
elif BACK_END == "ulab":
    from effects_lib.ops._ulab import arithmetic, moves, stretching, tables
else:
    from effects_lib.ops._loops import arithmetic, moves, stretching, tables

__all__ = ["arithmetic", "moves", "stretching", "tables"]
