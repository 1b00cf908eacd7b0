on_write = None


def neopixel_write(pin, data):
    pin.check()  # the firmware takes only a DigitalInOut that has not been released
    pin.sent = data
    if on_write:
        on_write(data)
