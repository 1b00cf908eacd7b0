"""Whole-frame operations: the only engine code that knows of numpy and ulab."""
