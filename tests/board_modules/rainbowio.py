def colorwheel(pos):
    """As the firmware has it. MicroPython lacks the module, and LED Animation needs it."""
    pos = int(pos) % 255
    rising = pos % 85 * 3
    first, second = ((16, 8), (8, 0), (0, 16))[pos // 85]
    return (255 - rising) << first | rising << second
