"""What becomes of a region's picture when the region is dimmed, off or frozen."""

from effects_lib._playing.switch import FULL
from effects_lib.frame import Frame
from effects_lib.ops._back_end import arithmetic
from effects_lib.ops._pictures import another, copy_frame, field_for, kept


class RegionSwitch:
    """It works on a copy, since an effect draws over its last picture."""

    on, brightness = True, 1.0
    # As in a player's Switch. Left to itself, a region goes off at once.
    level, is_driven = FULL, False
    is_frozen = False
    #: What it shows while it is frozen.
    still: "Frame | None" = None

    def shown(self, picture: Frame) -> "Frame | None":
        if not self.is_driven:
            self.level = FULL if self.on else 0
        if self.is_frozen:
            still = self.still
            if still is None or still.width != picture.width or still.height != picture.height:
                still = self.still = Frame(picture.width, picture.height)
                copy_frame(still, picture)
            picture = still
        opacity = self.level >> 8  # both are out of 256
        light = int(self.brightness * opacity)
        if light == 256:
            return picture
        if not opacity:
            return None
        dimmed: Frame = kept(picture, "dimmed", another)
        copy_frame(dimmed, picture)
        arithmetic.scale(dimmed, light)
        if opacity < 256:  # as it goes off, whatever is under it comes through
            if dimmed.alpha is None:
                dimmed.alpha = kept(dimmed, "alpha", field_for)
                dimmed.alpha.fill(255)
            arithmetic.scale(dimmed.alpha, opacity)
        return dimmed
