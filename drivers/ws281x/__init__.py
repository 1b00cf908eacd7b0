"""A PixelBuf driver for WS2812-family LEDs that keeps to each chip's datasheet."""
