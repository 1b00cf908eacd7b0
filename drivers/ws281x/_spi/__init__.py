"""The timing and encoding of frames for an SPI bus."""
