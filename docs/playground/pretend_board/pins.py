"""Pins, and the buttons and knobs that the page shows for them."""

from pretend_board import clock, microphones, page
from pretend_board.modules import Namespace, Part, add_module, nothing
from ws281x._spi.clocks import CLOCKS

_READ_US = 50
_used = set()
_readers = []  # of keys, which must hear of a press however short it is


class Pin:
    is_pressed = False
    level = 0  # of its knob

    def __init__(self, name):
        self.name = name

    def __repr__(self):
        return f"board.{self.name}"

    def offer(self, control, low=0, high=1, level=0):
        """Have the page show a "button" or a "knob" for it."""
        if (self.name, control) not in _used:
            _used.add((self.name, control))
            self.level = level
            page.tell("pin", name=self.name, control=control, low=low, high=high, level=level)


class _Pins(Namespace):
    """Every board's pins: any name in capitals is one."""

    def __getattr__(self, name):
        if not name.isupper() or name.startswith("_") or name == "DISPLAY":
            raise AttributeError(f"the playground's board has no {name!r}")
        setattr(self, name, Pin(name))
        return getattr(self, name)


def _checked(pin):
    if not isinstance(pin, Pin):
        raise TypeError(f"a pin is needed, like board.D5, not {pin!r}")
    return pin


class DigitalInOut(Part):
    direction, pull, _level = "input", None, False

    def __init__(self, pin):
        self._pin = _checked(pin)

    def switch_to_output(self, value=False, drive_mode=None):
        self.direction, self._level = "output", value

    def switch_to_input(self, pull=None):
        self.direction, self.pull = "input", pull

    @property
    def value(self):
        if self.direction == "output":
            return self._level
        self._pin.offer("button")
        clock.spend(_READ_US)
        return self._pin.is_pressed != (self.pull == "up")

    @value.setter
    def value(self, level):
        self._level = level


class TouchIn(DigitalInOut):
    pass


class AnalogIn(Part):
    """It may be a knob or a microphone, so it follows both."""

    reference_voltage = 3.3

    def __init__(self, pin):
        self._pin = _checked(pin)
        pin.offer("knob", 0, 65535, 32768)
        microphones.offer()

    @property
    def value(self):
        clock.spend(_READ_US)
        return max(0, min(self._pin.level + microphones.sample_now(), 65535))


class IncrementalEncoder(Part):
    _offset = 0

    def __init__(self, pin_a, pin_b, divisor=4):
        self._pin = _checked(pin_a)
        pin_a.offer("knob", -48, 48)

    @property
    def position(self):
        clock.spend(_READ_US)
        return self._pin.level + self._offset

    @position.setter
    def position(self, position):
        self._offset = position - self._pin.level


class Event:
    def __init__(self, key_number=0, pressed=True):
        self.key_number, self.pressed, self.released = key_number, pressed, not pressed
        self.timestamp = (clock.now_us // 1000) % 2**29

    def __eq__(self, other):
        return isinstance(other, Event) and repr(self) == repr(other)

    def __repr__(self):
        return f"<Event: key_number {self.key_number} {'pressed' if self.pressed else 'released'}>"


class _EventQueue:
    def __init__(self):
        self.waiting = []

    def get(self):
        clock.spend(_READ_US)
        return self.waiting.pop(0) if self.waiting else None

    def get_into(self, event):
        found = self.get()
        if found:
            event.__init__(found.key_number, found.pressed)
        return found is not None

    def clear(self):
        self.waiting.clear()

    def __len__(self):
        return len(self.waiting)


class Keys(Part):
    reset = nothing

    def __init__(self, pins, *, value_when_pressed, **options):
        self.pins, self.events = [_checked(pin) for pin in pins], _EventQueue()
        self.key_count = len(self.pins)
        for pin in self.pins:
            pin.offer("button")
        _readers.append(self)


class Bus(Part):
    """SPI, I2C or UART, with nothing on it."""

    frequency, in_waiting = 100000, 0
    unlock = write = read = readline = readinto = nothing

    def try_lock(self):
        return True

    def configure(self, *, baudrate=100000, **options):
        self.frequency = CLOCKS["rp2040"](baudrate)

    def scan(self):
        return []


_board = _Pins(board_id="playground", SPI=Bus, I2C=Bus, STEMMA_I2C=Bus, UART=Bus)


def are_read():
    return bool(_used)


def press(name, is_pressed):
    pin = getattr(_board, name)
    pin.is_pressed = is_pressed
    for keys in _readers:
        if pin in keys.pins:
            keys.events.waiting.append(Event(keys.pins.index(pin), is_pressed))


def turn_knob(name, level):
    getattr(_board, name).level = level


def install():
    add_module("board", _board)
    cpu = Namespace(temperature=25.0, frequency=125000000)
    add_module("microcontroller", Pin=Pin, pin=_board, cpu=cpu, nvm=bytearray(b"\xff" * 4096))
    add_module("busio", SPI=Bus, I2C=Bus, UART=Bus)
    add_module(
        "digitalio",
        DigitalInOut=DigitalInOut,
        Direction=Namespace(INPUT="input", OUTPUT="output"),
        Pull=Namespace(UP="up", DOWN="down"),
        DriveMode=Namespace(PUSH_PULL="push-pull", OPEN_DRAIN="open-drain"),
    )
    add_module("analogio", AnalogIn=AnalogIn, AnalogOut=Part)
    add_module("touchio", TouchIn=TouchIn)
    add_module("keypad", Keys=Keys, Event=Event)
    add_module("rotaryio", IncrementalEncoder=IncrementalEncoder)
    add_module("pwmio", PWMOut=Part)
