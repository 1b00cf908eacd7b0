"""The blend steps that run here."""

from effects_lib.ops._arrays import np

if np:
    from effects_lib.ops._blend_arrays import combine, mix, over, straighten
else:
    from effects_lib.ops._blend_loops import combine, mix, over, straighten

__all__ = ["combine", "mix", "over", "straighten"]
