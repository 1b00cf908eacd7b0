"""Switching the supply of the LEDs. Only a strip with a ``power_pin`` loads this."""
