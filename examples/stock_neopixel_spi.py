"""The engine on Adafruit's own NeoPixel_SPI, with its timing brought into the chip's spec."""

import board
import neopixel_spi

from effects_lib import Player, Rainbow
from ws281x.chips import WS2813B_V5
from ws281x.stock import neopixel_spi_options

options = neopixel_spi_options(WS2813B_V5)  # on a board, also name the controller: "rp2040"
spi = board.SPI()  # on a Pico: import busio, and use busio.SPI(board.GP2, board.GP3)
pixels = neopixel_spi.NeoPixel_SPI(spi, 30, brightness=0.3, **options)
Player(pixels, Rainbow()).run()
