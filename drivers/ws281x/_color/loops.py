"""The colour stage in plain loops, which need no scratch space."""

from array import array

from ws281x._color.full import PIXEL_STEP, FullStage, mixes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._color.plain import Bytes, Options, Stage

_ALMOST_ONE = 4095  # under a dither threshold, so that full light is a steady 255


class LoopStage(FullStage):
    def __init__(self, older: "Stage", options: "Options") -> None:
        super().__init__(older, options)
        mixed = mixes(self, options)
        self._plain = self.as_pixelbuf and self.bpp == 3 and not mixed
        self._light = array("H", bytes(2 * len(self.out))) if mixed else None
        if not self._plain:
            from ws281x._color.gamma import gamma_curve

            self._curve = gamma_curve(self.gamma)
        if self.bpp == 4:
            from ws281x._color import rgbw

            self._rgbw = rgbw
            if mixed and self.tint:
                from ws281x._color.tinted import mix_tinted

                self._mix_tinted = mix_tinted
        if self.direct:
            from ws281x._color import wwa

            self._wwa = wwa

    def widen(self, rgb: "Bytes") -> None:
        self._rgbw.widen(rgb, self.colors, self.white == "equal")

    def prepare(self, brightness: float) -> None:
        super().prepare(brightness)
        if self._light is None:
            return
        if self.direct:
            self._wwa.mix(self.colors, self._curve, self._light, self.direct)
        elif self.tint:
            extract = self.white == "extract"
            self._mix_tinted(self.colors, self._curve, self._light, extract, self.tint)
        else:
            self._rgbw.mix(self.colors, self._curve, self._light, self.white == "extract")

    def render(self, gain: int) -> None:
        if self._plain:
            super().render(gain)
            return
        colors, out = self.colors, self.out
        curve, mixed = self._curve, self._light
        bpp, bias = self.bpp, self.bias
        for channel in range(bpp):
            scale = self.channel_gain(gain, channel)
            move = self.places[channel] - channel
            i, end = channel, len(out)
            if self.dither:
                threshold = self.tick
                while i < end:
                    light = mixed[i] if mixed else curve[colors[i]]
                    out[i + move] = (light * scale + (threshold << 12) + _ALMOST_ONE) >> 20
                    threshold = (threshold + PIXEL_STEP) & 255
                    i += bpp
            else:
                while i < end:
                    light = mixed[i] if mixed else curve[colors[i]]
                    out[i + move] = (light * scale + bias) >> 20
                    i += bpp
