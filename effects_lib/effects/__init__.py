"""The catalogue: one effect a module."""
