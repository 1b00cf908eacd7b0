class Direction:
    INPUT, OUTPUT = 0, 1


class Pull:
    UP, DOWN = 1, 2


class DigitalInOut:
    value = True
    released = False

    def __init__(self, pin):
        self.pin = pin

    def switch_to_output(self, value=False):
        self.value = value

    def switch_to_input(self, pull=None):
        pass

    def deinit(self):
        self.released = True
