"""Every keyword is a live setting."""

import inspect
import re
from fractions import Fraction

import numpy as np
import pytest

import effects_lib
import scenes
from effects_lib import (
    Actor,
    Analyzer,
    Comet,
    Effect,
    Fire,
    Font,
    Formula,
    Layer,
    Layers,
    Mirror,
    Palette,
    Plasma,
    Rainbow,
    Ramp,
    Region,
    Regions,
    Scroll,
    Sequence,
    Setting,
    Solid,
    Sprite,
    Sprites,
    Step,
    Text,
    Transition,
    Wave,
)
from effects_lib._effect.settings import HasSettings, settings_of
from effects_lib.host.listing import catalogue
from effects_lib.host.modules import library
from helpers import Numbered, player, render, step
from ws281x import VirtualStrip

PUBLIC = [getattr(effects_lib, name) for name in library.short_names("effects_lib")]
NOT_DRAWN = (Effect, effects_lib.SoundEffect, effects_lib.Player)
KINDS = [k for k in PUBLIC if issubclass(k, HasSettings) and k not in NOT_DRAWN]
KINDS.remove(effects_lib.Stream)  # its keywords say where it listens, and are given only once
KINDS.remove(effects_lib.Clip)  # likewise, for how its file is read
DOT = Sprite.from_strings("r. rb", colors={"r": "red", "b": "blue"})
ends = []

# A value for each keyword that is not its default. Numbers and choices come from their settings.
OTHER = {
    "color": lambda: "teal",
    "palette": lambda: "berry",
    "speed": lambda: -1.7,
    "seed": lambda: 2**40 + 5,
    "effect": lambda: Fire(),
    "mask": lambda: Comet(),
    "fill": lambda: Rainbow(),
    "function": lambda: lambda x, y, *z_and_t: (int(9 * y), int(9 * x), 0),
    "text": lambda: "Other words",
    "font": lambda: Font(2, {"H": "##. .#."}),
    "scroll": lambda: True,
    "across": lambda: 3,
    "down": lambda: 2,
    "degrees": lambda: 270,
    "transition": lambda: "wipe",
    "kind": lambda: "push",
    "easing": lambda: "in",
    "seconds": lambda: 0.45,
    "name": lambda: "mine",
    "on_end": lambda: lambda: ends.append(1),
    "sprite": lambda: DOT.flipped(),
    "visible": lambda: False,
    "order": lambda: "shuffle",
    "times": lambda: 2,
    "cycles": lambda: 1,
    "ghosts": lambda: 0,
    "strikes": lambda: 0.0,
    "sound": lambda: Analyzer(16000),
    "beats": lambda: 3,
    "cue": lambda: lambda: False,
    "side": lambda: "back",
    "bounce": lambda: True,
}
# These change nothing in the picture. For them it is enough that nothing differs.
UNSEEN = {"name", "on_end", "seed", "speed", "color", "palette", "edges", "z"}


def keywords(kind):
    found = {setting.name for setting in settings_of(kind)}
    for ancestor in kind.__mro__[:-1]:
        parameters = inspect.signature(ancestor.__init__).parameters.values()
        found |= {p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)}
    return sorted(found - {"self"})


def other_value(kind, name):
    setting = getattr(kind, name)
    if name in ("across", "down") and isinstance(setting.default, bool):
        return not setting.default
    if name == "layout" and kind is effects_lib.Remap:
        return effects_lib.Grid(7, 11, vertical=True)
    if name in OTHER:
        return OTHER[name]()
    if name == "direction" and not setting.choices:
        return "up"
    if setting.choices:
        return setting.choices[-1] if setting.choices[-1] != setting.default else setting.choices[0]
    return 0.3 if setting.high == 1 else 5 if name in ("tail", "gap") else 3


def build(kind, /, **given):
    """One of a kind, and a scene in which it shows."""

    def made(*arguments, **usual):
        return kind(*arguments, **{**usual, **given})

    if kind is Layer:
        thing = made(effect=Plasma())
        return thing, Layers(Rainbow(), thing)
    if kind is Step:
        thing = made(effect=Plasma())
        return thing, Sequence(Comet(), thing, Solid(), seconds=0.9, sound=Analyzer(16000))
    if kind is Transition:
        thing = made(kind="wipe")
        return thing, Sequence(Plasma(), Comet(), seconds=1.2, transition=thing)
    if kind is Actor:
        thing = made(sprite=DOT, vx=5)
        return thing, Sprites(thing)
    if kind in (Layers, Sequence):
        timing = {"seconds": 0.9, "sound": Analyzer(16000)}
        thing = made(Plasma(), Comet(), Text("Hi"), **(timing if kind is Sequence else {}))
    elif kind is Regions:
        thing = made(Region(Plasma(), width=5), Region(Comet(), 6))
    elif kind is effects_lib.Once:
        thing = made(effect=Comet(speed=1.5))
    elif kind is effects_lib.Reveal:
        thing = made(effect=Plasma(), amount=0.6)
    elif kind is effects_lib.Remap:
        thing = made(effect=Plasma(), layout=effects_lib.Grid(10, 10, serpentine=True))
    elif kind is Sprites:
        thing = made(Actor(DOT, vx=3))
    else:
        needs = {"effect": Plasma(), "text": "Hi", "function": lambda *given: sum(given) % 9 / 9}
        thing = made(**{name: needs[name] for name in needs if name in keywords(kind)})
    return thing, thing


def stage(scene):
    if not isinstance(scene, effects_lib.View):
        return player(scene, 13, 9)
    cube = effects_lib.Space([(i % 4, i // 4 % 4, i // 16) for i in range(64)])
    return effects_lib.Player(VirtualStrip(64), scene, layout=cube)


def film(playing):
    ends.clear()
    return np.array([step(playing, 230) for _ in range(14)]), len(ends)


@pytest.mark.parametrize(
    ("kind", "name"),
    [pytest.param(k, name, id=f"{k.__name__}.{name}") for k in KINDS for name in keywords(k)],
)
@pytest.mark.parametrize("when", ["before it plays", "once started", "after a frame"])
def test_assigning_a_keyword_gives_the_picture_that_passing_it_does(kind, name, when):
    assert isinstance(getattr(kind, name), Setting)
    passed, scene = build(kind, **{name: other_value(kind, name)})
    expected, calls = film(stage(scene))
    assigned, scene = build(kind)
    playing = None if when == "before it plays" else stage(scene)
    if when == "after a frame":
        playing.step(0)
    setattr(assigned, name, other_value(kind, name))
    shown, assigned_calls = film(playing or stage(scene))
    remembers = kind.__name__ in ("Sparkle", "Confetti", "Trails", "LevelMeter")  # the first frame
    if not (when == "after a frame" and remembers):
        assert (shown == expected).all()
    assert assigned_calls == calls == (name == "on_end")
    if isinstance(getattr(passed, name), (int, float, str, tuple)):
        assert getattr(assigned, name) == getattr(passed, name)
    if name not in UNSEEN and (kind, name) != (Sequence, "sound"):  # which needs `beats` too
        assert (film(stage(build(kind)[1]))[0] != expected).any()


@pytest.mark.parametrize(
    "kind",
    [k for k in KINDS if "effect" in keywords(k) and issubclass(k, Effect)] + [Layers, Sequence],
)
def test_a_group_given_a_colour_passes_it_on(kind):
    more = [effects_lib.Grid(2, 2)] if kind is effects_lib.Remap else []
    for group in (kind(Solid(), *more, color="red"), kind(Solid(), *more, palette=["red"])):
        assert (render(group, 2, 2) == (255, 0, 0)).all() and group.color == (255, 0, 0)
    assert (render(Regions(Region(Solid()), color="red"), 2) == (255, 0, 0)).all()


def test_a_groups_colour_leaves_masks_alone_and_an_empty_group_keeps_its_own():
    scene = Layers(Layer(Solid(), mask=Solid(0x808080)), color="red")
    assert render(scene, 1)[0, 0].tolist() == [128, 0, 0]
    assert Layers(color="blue").color == (0, 0, 255)


@pytest.mark.parametrize("name", sorted(catalogue().keys() - {"sprites"}))
@pytest.mark.parametrize(("old", "new"), [("rainbow", "ice"), ("fire", "party"), ("ice", "fire")])
def test_a_fade_between_palettes_never_jumps(name, old, new):
    effect = scenes.make(name, palette=old)
    playing = player(effect, 16, 8)
    playing.step(1700)
    effect.speed = 0
    effect.palette = Ramp(effect.palette, new, seconds=5)
    frames = np.array([step(playing, 0)] + [step(playing, 50) for _ in range(101)])
    # 255 levels in 100 frames, eased. Juggle's dots add up where they meet.
    assert np.abs(np.diff(frames, axis=0)).max() <= (12 if name == "juggle" else 6)
    if name not in ("sparkle", "confetti"):  # whose marks keep the colour that they were made in
        assert (frames[-1] == render(scenes.make(name, palette=new), 16, 8, 1700)).all()


def test_a_fade_can_be_turned_aside_half_way_again_and_again():
    effect = Rainbow(speed=0)
    playing = player(effect, 16)
    for turn in range(60):
        before = step(playing, 300)
        effect.palette = Ramp(effect.palette, ("ice", "party", "fire")[turn % 3])
        assert (step(playing, 0) == before).all()


def test_a_palette_that_was_read_never_changes():
    first, second = Fire(color="red"), Fire()
    playing = player(first, 4, 4)
    second.palette = first.palette
    first.color = "blue"
    playing.step(10)
    assert (second.palette[255], first.palette[255]) == ((255, 0, 0), (0, 0, 255))
    first.palette = Ramp(["red"], ["blue"], easing="linear")
    playing.step(500)
    half = first.palette
    playing.step(250)
    assert (half[0], first.palette[0]) == ((128, 0, 128), (64, 0, 191))


def test_one_palette_signal_drives_two_effects_each_in_its_own_time():
    wave = Wave(["red"], ["blue"], seconds=4, shape="triangle")
    early, late = player(Solid(palette=wave), 1), player(Solid(palette=wave), 1)
    early.step(500)
    late.step(1500)
    assert (early.effect.palette[0], late.effect.palette[0]) == ((191, 0, 64), (64, 0, 191))


def test_a_ramp_waits_for_its_effect_to_come_on():
    later = Solid("black")
    playing = player(Sequence(Solid(), later, seconds=5, transition="cut"), 1)
    playing.step(1000)
    later.color = Ramp("black", "white", seconds=2, easing="linear")
    assert [step(playing, ms)[0, 0, 0] for ms in (4000, 1000, 1000)] == [0, 128, 255]


@pytest.mark.parametrize("number", [np.float32, np.float64, Fraction, np.float16])
def test_other_kinds_of_number_work_as_floats_do(number):
    def scene(n):
        layer = Layer(Scroll(Rainbow(speed=n(1.5)), vx=lambda: n(4.0)), opacity=n(0.5))
        show = Sequence(
            Solid(), Layers(layer), seconds=n(0.5), transition=Transition(seconds=n(0.25))
        )
        return Layers(Plasma(), Layer(show, opacity=Wave(n(0.25), n(0.75), seconds=n(2.0))))

    playing, plain = player(scene(number), 9), player(scene(float), 9)
    for _ in range(5):
        assert (step(playing, number(187.5)) == step(plain, 187.5)).all()


def test_numpys_whole_numbers_work_as_ints_do():
    def scene(n):
        return Region(Comet(n(0xFF8000), tail=n(3), seed=n(4)), n(1), width=n(7))

    assert (render(scene(np.int64), 9, 1, 300) == render(scene(int), 9, 1, 300)).all()


class Mine(Effect):
    time = Setting("time", 2, 1, 10)
    rest = Setting("rest", 2, 1)
    carry = Setting("carry", 2.5, high=10)
    ink = Setting("ink", "a", choices=("a", "b"))
    word = Setting("word", "A", convert=str.upper, follows=False)

    def draw(self, frame, elapsed_ms):
        self.phase(elapsed_ms, 1000)
        self.clock_ms(elapsed_ms)


def test_a_users_settings_may_have_any_names_and_either_limit():
    mine = Mine(rest=1e6, carry=-7.5, ink="b", word="hi", speed=0.7)
    player(mine, 1).step(50)
    assert (mine.time, mine.rest, mine.carry, mine.ink, mine.word) == (2, 10**6, -7.5, "b", "HI")
    assert type(mine.rest) is int and mine.color == (255, 255, 255)
    mine.rest, mine.carry = lambda: -5, lambda: 99
    assert (mine.rest, mine.carry) == (1, 10)
    mine.rest, mine.carry = lambda: 99, lambda: -5
    assert (mine.rest, mine.carry) == (99, -5)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Mine(rest=0), "rest must be a number of 1 or more, not 0"),
        (lambda: Mine(carry=11), "carry must be a number of 10 or less, not 11"),
        (lambda: Mine(time=float("nan")), "from 1 to 10"),
        (lambda: Mine(ink="c"), "no ink 'c'"),
        (
            lambda: Comet(VirtualStrip(3), speed=0.1, color="red"),
            re.escape("Player(strip, Comet())"),
        ),
        (lambda: Comet(VirtualStrip(3), 0.1, "red"), "A Player joins the two"),
        (lambda: Comet("red", 2), "only one colour"),
        (lambda: Comet("red", color="blue"), "only one colour"),
        (lambda: Mirror(Solid()).__setattr__("effect", 3), "3 is not an effect"),
        (lambda: Region(Solid(), width=0), "width.*1 or more, not 0"),
        (lambda: Sequence(Solid(), seconds=0), "seconds.*0.001 to 86400, not 0"),
        (lambda: Sequence(Solid(), on_end=3), "on_end must be a function"),
        (lambda: Sequence(Solid()).select(1), "from 0 to 0, not 1"),
        (lambda: Sequence(Solid()).select(-1), "from 0 to 0, not -1"),
        (lambda: Regions(Solid()), "Regions takes Region"),
        (lambda: Layers().remove(Solid()), "not one of these layers"),
        (lambda: Formula(3), "function of x, y and seconds, not 3"),
    ],
)
def test_errors(make, words):
    with pytest.raises((ValueError, TypeError), match=words):
        make()


def test_a_bad_signal_leaves_the_old_one_running():
    comet = Comet(tail=Ramp(0, 8, easing="linear"))
    with pytest.raises(TypeError):
        comet.tail = Wave("red", "blue")
    player(comet, 9).step(500)
    assert comet.tail == 4


def test_a_colour_ends_a_palettes_signal_and_no_other():
    effect = Comet(palette=Ramp(["red"], ["blue"]), tail=Ramp(0, 8))
    effect.color = "green"
    player(effect, 9).step(1000)
    assert (effect.color, effect.tail) == ((0, 255, 0), 8)
    effect.color = None
    assert effect.color == Comet().color
    effect.palette = Palette(["red"])
    effect.color = None  # which is not what it has
    assert effect.color == (255, 0, 0)


def test_settings_changed_is_true_once_for_each_change_but_of_speed():
    mine = Mine(time=lambda: 3)
    playing = player(mine, 1)
    seen = [mine.settings_changed(), mine.settings_changed()]
    for name, value in (("speed", 2), ("rest", 5), ("color", "red")):
        setattr(mine, name, value)
        playing.step(10)
        seen.append(mine.settings_changed())
    assert seen == [True, False, False, True, True]


@pytest.mark.parametrize(
    ("function", "levels"),
    [
        (lambda x, y, t: min(1, x / 2), [0, 128, 255, 255]),
        (lambda x, y, t: min(1, 3 - x + 0.5), [255, 255, 255, 128]),
        (lambda x, y, t: min(1, max(0, x - 0.5)), [0, 128, 255, 255]),
        (lambda x, y, t: np.float32(x / 2), [0, 128, 255, 255]),
        (lambda x, y, t: x, [0, 1, 2, 3]),  # dim blues
    ],
)
def test_a_formula_that_is_held_to_1_reaches_the_top(function, levels):
    assert render(Formula(function, palette="greys"), 4)[0, :, 2].tolist() == levels


def test_a_formulas_0_is_black_in_any_palette():
    assert not render(lambda x, y, t: 0.5 if x else 0, 2)[0, 0].any()


def test_a_moving_region_is_as_large_as_one_put_there():
    for start, end in ((16, 0), (0, 9)):
        playing = player(Region(Numbered(), x=Ramp(start, end)), 16)
        for _ in range(11):
            shown = step(playing, 100)
        assert (shown == render(Region(Numbered(), x=end), 16)).all()


def test_text_keeps_scrolling_in_a_region_that_moves():
    def shown(width):
        return player(Region(Text("A long message"), x=Ramp(3, 0), width=width), 16, 8)

    growing, steady = shown(None), shown(16)
    for _ in range(12):
        pictures = step(growing, 100), step(steady, 100)
    assert pictures[0].any() and (pictures[0] == pictures[1]).all()
