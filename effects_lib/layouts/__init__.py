"""Layouts say which LED shows each cell of a frame."""
