"""Every board has this module. The pins of the stand-in `board` are strings."""

Pin = str
