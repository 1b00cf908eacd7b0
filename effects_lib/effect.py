"""The base of all effects."""

from effects_lib.frame import _errors, _pack

if False:  # for type checkers; a named flag would take RAM
    from typing import Any

    from effects_lib.frame import Frame


class Setting:
    """Declares a setting in an effect's class: ``size = Setting("size", 3, 1, 100)``.

    It becomes a keyword and an attribute that is checked, can be set while playing, and can
    follow a signal or a function. If ``low`` is an int, values are rounded to whole numbers.
    With no limits, any value is taken.
    """

    def __init__(self, name: str, default: "Any", low: "Any" = None, high: "Any" = None) -> None:
        self.name = name
        self.default = default
        self.low = low
        self.high = high
        self._slot = "_" + name

    def __get__(self, owner: "Any", _: object) -> "Any":
        if owner is None:
            return self
        if self.default is Setting:  # the mark of one that is kept somewhere else
            from ._settings import read

            return read(owner, self.name)
        return getattr(owner, self._slot, self.default)

    def __set__(self, owner: "Any", value: "Any") -> None:
        # A whole number in range is stored here. All else is for code that is loaded if need be.
        if type(value) is int and type(self) is Setting and not owner._follows:
            if self.high and self.low <= value <= self.high:
                setattr(owner, self._slot, value)
                owner._stale = True
                return
        from ._settings import assign

        assign(owner, self, value)


class Effect:
    """Subclass this and write :meth:`draw`. Every keyword is also a live attribute.

    :param color: Draw in one colour. ``palette`` then reads as a ramp from black to it.
    :param palette: Draw from a :class:`~effects_lib.palette.Palette`, a palette's name, or a list
        of colours. ``color`` then reads as its middle.
    :param speed: 1 is natural, 0 holds, and a negative speed reverses where that has a meaning.
    :param seed: Picks the effect's random numbers, when it starts.
    :param settings: Values for the class's own :class:`Setting` attributes.
    """

    color = Setting("color", Setting)
    palette = Setting("palette", Setting)
    speed = Setting("speed", 1, -100.0, 100.0)
    seed = 0

    # Class attributes, so that a subclass need not call __init__.
    _ink: "Any" = 0xFFFFFF  # a packed colour, a Palette, or a palette's name
    _follows: "Any" = None
    _started_on: "Any" = None  # its frame
    _stale = True  # whether a setting has changed since the effect last looked
    _speed = 1
    _carry = _time = _rest = 0

    def __init__(
        self,
        color: "Any" = None,
        *,
        palette: "Any" = None,
        speed: "Any" = 1,
        seed: int = 0,
        **settings: "Any",
    ) -> None:
        if not isinstance(seed, int):
            raise _errors().seed(seed)
        self.seed = seed & 0xFFFFFF  # so that sums with it stay small ints
        self.speed = speed
        if isinstance(color, (int, tuple, str)):
            self._ink = _pack(color)
        elif color is not None:
            self.color = color
        if palette is not None:
            self.palette = palette
        for name in settings:
            if not isinstance(getattr(type(self), name, None), Setting):
                raise _errors().keyword(self, name)
            setattr(self, name, settings[name])

    def start(self, frame: "Frame") -> None:
        """Make buffers for a frame of this size. It is called each time the effect comes on."""

    def draw(self, frame: "Frame", elapsed_ms: int) -> None:
        """Draw the picture ``elapsed_ms`` after the last one, which the frame still holds."""
        raise _errors().no_draw(self)

    def stop(self) -> None:
        """Called when the effect goes off show. In a sequence, its buffers are then freed."""

    def phase(self, elapsed_ms: int, period_ms: int) -> int:
        """Move on at ``speed`` through a cycle, and say where in it the effect is: 0 to 65535.

        Call it once in each ``draw``. The period may change without a jump.
        """
        # time += ms * 65536 / period, by long division so that the ints stay small
        high = self._scaled(elapsed_ms) % period_ms << 8
        low = (high % period_ms << 8) + self._rest
        self._rest = low % period_ms
        self._time = (self._time + (high // period_ms << 8) + low // period_ms) & 65535
        return self._time

    def _scaled(self, ms: int) -> int:
        """``ms * speed``, with the fraction carried to the next call."""
        if self._speed == 1 and -8388608 < ms < 8388608:
            return ms
        speed = round(self._speed * 1024)
        low = (ms & 1023) * speed + self._carry
        self._carry = low & 1023
        return max(-8192, min(ms >> 10, 8192)) * speed + (low >> 10)

    def _color_at(self, index: int) -> int:
        color: int = self._ink if type(self._ink) is int else self.palette._packed(index)
        return color
