"""Readers for the palettes, layouts, pictures and fonts that people already have."""
