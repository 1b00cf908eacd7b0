"""The blends on ulab and numpy. Sums of bytes wrap at 256, and several of these rely on it."""

from effects_lib.frame import _Plane
from effects_lib.ops._arrays import NUMPY, np, work
from effects_lib.ops._work import Work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _excess(space: Work, first: "Any", second: "Any") -> "Any":
    """``max(first - second, 0)``: the high byte of 256 + first - second says if it is positive."""
    words = space.scratch("words", True)
    words.set(first)
    words.all += space.scalar(256)
    words.all -= second
    result = space.scratch("result").set(words.low)
    result *= words.high
    return result


def _product(space: Work, first: "Any", second: "Any", double: bool = False) -> "Any":
    words = space.scratch("words", True)
    words.set(first)
    words.all *= second
    if double:
        words.all += words.all
    return space.over_255(words)


def _inverse(space: Work, name: str, levels: "Any") -> "Any":
    result = space.scratch(name).set(space.scalar(255))
    result -= levels
    return result


def _sum(space: Work, first: "Any", second: "Any") -> "Any":
    """``min(first + second, 255)``."""
    return _inverse(space, "carry", _excess(space, _inverse(space, "carry", first), second))


def _overlay(space: Work, below: "Any", above: "Any") -> "Any":
    # Where `below` is 128 or more, invert both, multiply, and invert again: x * 255 - 1 is 255 - x.
    words = space.scratch("words", True)
    words.set(below)
    words.all += words.all
    bright = space.scratch("bright").set(words.high)
    sign = space.scratch("sign").set(space.scalar(1))
    sign -= bright
    sign -= bright
    first, second = space.scratch("result").set(below), space.scratch("spread").set(above)
    for levels in (first, second):
        levels *= sign
        levels -= bright
    result = space.scratch("result").set(_product(space, first, second, True))
    result *= sign
    result -= bright
    return result


def combine(out: _Plane, below: _Plane, above: _Plane, mode: str) -> None:
    space, a = work(out), work(below).flat
    b = work(above).flat
    if mode == "multiply":
        result = _product(space, a, b)
    elif mode == "screen":
        result = space.scratch("result").set(a)
        result += b
        result -= _product(space, a, b)
    elif mode == "overlay":
        result = _overlay(space, a, b)
    elif mode == "add":
        result = _sum(space, a, b)
    elif mode == "darken":
        result = space.scratch("carry").set(a)
        result -= _excess(space, a, b)
    else:
        result = _excess(space, a, b)
        if mode == "difference":
            result += result
            result -= a
        if mode != "subtract":
            result += b
    space.data.set(result)


def mix(target: _Plane, source: _Plane, share: "Any") -> None:
    # old * (whole - share) + new * share, as old * whole + (new - old) * share
    space = work(target)
    change, total = space.scratch("change", True), space.scratch("words", True)
    change.set(work(source).flat)
    change.all -= total.set(space.flat)
    even = isinstance(share, int)
    change.all *= space.scalar(share) if even else space.spread(work(share).flat)
    total.all *= space.scalar(256 if even else 255)
    total.all += change.all
    if even:
        total.all += space.scalar(128)
    space.data.set(total.high if even else space.over_255(total))


def over(out: _Plane, below: _Plane, above: _Plane, alpha: "Any") -> None:
    space = work(out)
    clear = _inverse(space, "result", space.spread(work(alpha).flat))
    space.data.set(_sum(space, _product(space, work(below).flat, clear), work(above).flat))


def straighten(out: _Plane, source: _Plane, alpha: "Any") -> None:
    if not NUMPY:  # ulab cannot divide in place
        from effects_lib.ops._blend_loops import straighten as in_a_loop

        in_a_loop(out, source, alpha)
        return
    space = work(out)
    levels = space.spread(work(alpha).flat)
    levels -= np.equal(levels, 0, out=space.scratch("carry").all.view(bool))  # 0 becomes 255
    words = space.scratch("words", True).set(work(source).flat)
    words *= 255
    words += np.right_shift(levels, 1, out=space.scratch("carry").all)
    words //= levels
    space.data.set(np.minimum(words, 255, out=words))
