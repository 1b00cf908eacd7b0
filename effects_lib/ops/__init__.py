"""Whole-frame operations.

The modules here check their arguments and hand the work to a back end: numpy, ulab or plain loops.
Each back end has a folder of its own, and all give the same bytes.
"""
