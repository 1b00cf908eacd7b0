on_write = None


def neopixel_write(pin, data):
    pin.sent = data
    if on_write:
        on_write(data)
