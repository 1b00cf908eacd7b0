"""A playlist that changes every 16 beats, for a Raspberry Pi with a USB microphone.

It needs: pip install sounddevice soundfile
"""

import board

import effects_lib as fx
from ws281x import SPIStrip

sound = fx.ComputerMicrophone()
comet_on_each_beat = fx.Once(fx.Comet("white", speed=5), cue=sound.beats)
plasma = fx.Plasma(speed=sound.level.between(0.5, 4))
show = fx.Sequence(
    fx.Layers(plasma, fx.Layer(comet_on_each_beat, blend="add")),
    fx.Spectrum(sound),
    fx.Bursts(sound),
    fx.Waterfall(sound),
    fx.Outflow(sound),
    beats=16,
    sound=sound,
)
strip = SPIStrip(board.SPI(), 256, brightness=0.3, gamma=2, max_milliamps=1500)
player = fx.Player(strip, show, layout=fx.Grid(16, 16, serpentine=True))
player.attach(sound)
player.run()
