"""Stands in for a board's pins and its SPI bus, on the small interpreters."""

D5, D6, A1 = "D5", "D6", "A1"


class Bus:
    """Makes clocks as an RP2040 does, and keeps the last write."""

    frequency = 0
    sent = None
    on_write = None

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def configure(self, *, baudrate, polarity=0, phase=0, bits=8):
        self.frequency = 125000000 // (-(-62500000 // baudrate) * 2)

    def write(self, data):
        self.sent = data
        if Bus.on_write:
            Bus.on_write(data)


SPI = Bus
