"""The whole colour stage in a plain loop."""

from array import array

from ws281x._stage import PIXEL_STEP, Stage


def render(stage: Stage, gain: int) -> None:
    source, out = stage.colors, stage.out
    bpp, bias = stage.bpp, stage.bias
    curve, shift = stage.curve, 8
    if stage.mix:
        stage.levels = stage.levels or array("H", (0 for _ in out))
        stage.mix(stage, stage.levels)
        source, curve = stage.levels, None
        shift = 0
    for channel in range(bpp):
        scale = stage.channel_gain(gain, channel)
        move = stage.places[channel] - channel
        i, end = channel, len(out)
        if stage.dither:
            threshold = stage.tick
            while i < end:
                level = curve[source[i]] if curve else source[i] << shift
                out[i + move] = (level * scale + (threshold << 12 | 4095)) >> 20
                threshold = (threshold + PIXEL_STEP) & 255
                i += bpp
        else:
            while i < end:
                level = curve[source[i]] if curve else source[i] << shift
                out[i + move] = (level * scale + bias) >> 20
                i += bpp
