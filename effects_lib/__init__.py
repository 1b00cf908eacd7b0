"""A composable effects engine for LED strips and matrices.

Every public class can be imported from here, and is loaded when it is first named.
"""

__version__ = "0.2.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.actor import Actor as Actor
    from effects_lib.chance import Chance as Chance
    from effects_lib.compose.blur import Blur as Blur
    from effects_lib.compose.layers import Layer as Layer
    from effects_lib.compose.layers import Layers as Layers
    from effects_lib.compose.once import Once as Once
    from effects_lib.compose.regions import Region as Region
    from effects_lib.compose.regions import Regions as Regions
    from effects_lib.compose.remap import Remap as Remap
    from effects_lib.compose.reshape import Mirror as Mirror
    from effects_lib.compose.reshape import Repeat as Repeat
    from effects_lib.compose.reshape import Reverse as Reverse
    from effects_lib.compose.reshape import Rotate as Rotate
    from effects_lib.compose.reshape import ScaleUp as ScaleUp
    from effects_lib.compose.reveal import Reveal as Reveal
    from effects_lib.compose.scroll import Scroll as Scroll
    from effects_lib.compose.sequence import Sequence as Sequence
    from effects_lib.compose.sequence import Step as Step
    from effects_lib.compose.trails import Trails as Trails
    from effects_lib.compose.transition import Transition as Transition
    from effects_lib.compose.view import View as View
    from effects_lib.effect import Effect as Effect
    from effects_lib.effect import Setting as Setting
    from effects_lib.effects.aurora import Aurora as Aurora
    from effects_lib.effects.blink import Blink as Blink
    from effects_lib.effects.bouncing_balls import BouncingBalls as BouncingBalls
    from effects_lib.effects.bulbs import Bulbs as Bulbs
    from effects_lib.effects.bursts import Bursts as Bursts
    from effects_lib.effects.candle import Candle as Candle
    from effects_lib.effects.chase import Chase as Chase
    from effects_lib.effects.chomper import Chomper as Chomper
    from effects_lib.effects.clip import Clip as Clip
    from effects_lib.effects.clouds import Clouds as Clouds
    from effects_lib.effects.color_cycle import ColorCycle as ColorCycle
    from effects_lib.effects.color_waves import ColorWaves as ColorWaves
    from effects_lib.effects.comet import Comet as Comet
    from effects_lib.effects.confetti import Confetti as Confetti
    from effects_lib.effects.digital_rain import DigitalRain as DigitalRain
    from effects_lib.effects.fire import Fire as Fire
    from effects_lib.effects.fireworks import Fireworks as Fireworks
    from effects_lib.effects.gradient import Gradient as Gradient
    from effects_lib.effects.gravity_meter import GravityMeter as GravityMeter
    from effects_lib.effects.heartbeat import Heartbeat as Heartbeat
    from effects_lib.effects.helix import Helix as Helix
    from effects_lib.effects.juggle import Juggle as Juggle
    from effects_lib.effects.kaleidoscope import Kaleidoscope as Kaleidoscope
    from effects_lib.effects.level_meter import LevelMeter as LevelMeter
    from effects_lib.effects.life import Life as Life
    from effects_lib.effects.lightning import Lightning as Lightning
    from effects_lib.effects.metaballs import Metaballs as Metaballs
    from effects_lib.effects.meteor import Meteor as Meteor
    from effects_lib.effects.nebula import Nebula as Nebula
    from effects_lib.effects.ocean import Ocean as Ocean
    from effects_lib.effects.outflow import Outflow as Outflow
    from effects_lib.effects.plasma import Plasma as Plasma
    from effects_lib.effects.pulse import Pulse as Pulse
    from effects_lib.effects.radar import Radar as Radar
    from effects_lib.effects.rainbow import Rainbow as Rainbow
    from effects_lib.effects.ripples import Ripples as Ripples
    from effects_lib.effects.scanner import Scanner as Scanner
    from effects_lib.effects.shower import Shower as Shower
    from effects_lib.effects.snow import Snow as Snow
    from effects_lib.effects.soap_film import SoapFilm as SoapFilm
    from effects_lib.effects.solid import Solid as Solid
    from effects_lib.effects.sparkle import Sparkle as Sparkle
    from effects_lib.effects.spectrum import Spectrum as Spectrum
    from effects_lib.effects.spheres import Spheres as Spheres
    from effects_lib.effects.spiral import Spiral as Spiral
    from effects_lib.effects.sprites import Sprites as Sprites
    from effects_lib.effects.starfield import Starfield as Starfield
    from effects_lib.effects.sunrise import Sunrise as Sunrise
    from effects_lib.effects.test_pattern import TestPattern as TestPattern
    from effects_lib.effects.text import Text as Text
    from effects_lib.effects.throb import Throb as Throb
    from effects_lib.effects.tumble import Tumble as Tumble
    from effects_lib.effects.twinkle import Twinkle as Twinkle
    from effects_lib.effects.waterfall import Waterfall as Waterfall
    from effects_lib.effects.wipe import Wipe as Wipe
    from effects_lib.field import Field as Field
    from effects_lib.font import Font as Font
    from effects_lib.formula import Formula as Formula
    from effects_lib.formula import Formula3D as Formula3D
    from effects_lib.frame import Frame as Frame
    from effects_lib.layouts.grid import Grid as Grid
    from effects_lib.layouts.index_map import IndexMap as IndexMap
    from effects_lib.layouts.layout import Layout as Layout
    from effects_lib.layouts.points import Points as Points
    from effects_lib.layouts.rings import Ring as Ring
    from effects_lib.layouts.rings import Rings as Rings
    from effects_lib.layouts.space import Space as Space
    from effects_lib.layouts.tiles import Tiles as Tiles
    from effects_lib.palette import Palette as Palette
    from effects_lib.player import Player as Player
    from effects_lib.remote.server import Remote as Remote
    from effects_lib.remote.stream import Stream as Stream
    from effects_lib.saved import Saved as Saved
    from effects_lib.schedule import Period as Period
    from effects_lib.schedule import Schedule as Schedule
    from effects_lib.signals import Ramp as Ramp
    from effects_lib.signals import Wave as Wave
    from effects_lib.slot import Slot as Slot
    from effects_lib.sound.analog import AnalogMicrophone as AnalogMicrophone
    from effects_lib.sound.analyzer import Analyzer as Analyzer
    from effects_lib.sound.computer import ComputerMicrophone as ComputerMicrophone
    from effects_lib.sound.file import SoundFile as SoundFile
    from effects_lib.sound.i2s import I2SMicrophone as I2SMicrophone
    from effects_lib.sound.pdm import PDMMicrophone as PDMMicrophone
    from effects_lib.sprite import Sprite as Sprite
    from effects_lib.toolkit.brush import Brush as Brush
    from effects_lib.toolkit.clocks import Motion as Motion
    from effects_lib.toolkit.clocks import Ticker as Ticker
    from effects_lib.toolkit.lettering import Lettering as Lettering
    from effects_lib.toolkit.lettering import TextSetting as TextSetting
    from effects_lib.toolkit.listening import SoundEffect as SoundEffect
    from effects_lib.toolkit.marks import Marks as Marks
    from effects_lib.toolkit.noise import Noise as Noise
    from effects_lib.toolkit.particles import Particles as Particles
    from effects_lib.toolkit.places import Places as Places
    from effects_lib.toolkit.tape import Tape as Tape

# Each line is a module and its classes. One string takes a board the least RAM. The effects are
# not listed: each is in effects/, in the module that has its name in snake case.
_HOMES = """actor Actor
chance Chance
compose.blur Blur
compose.layers Layer Layers
compose.once Once
compose.regions Region Regions
compose.remap Remap
compose.reshape Mirror Repeat Reverse Rotate ScaleUp
compose.reveal Reveal
compose.scroll Scroll
compose.sequence Sequence Step
compose.trails Trails
compose.transition Transition
compose.view View
effect Effect Setting
field Field
font Font
formula Formula Formula3D
frame Frame
layouts.grid Grid
layouts.index_map IndexMap
layouts.layout Layout
layouts.points Points
layouts.rings Ring Rings
layouts.space Space
layouts.tiles Tiles
palette Palette
player Player
remote.server Remote
remote.stream Stream
saved Saved
schedule Period Schedule
signals Ramp Wave
slot Slot
sound.analog AnalogMicrophone
sound.analyzer Analyzer
sound.computer ComputerMicrophone
sound.file SoundFile
sound.i2s I2SMicrophone
sound.pdm PDMMicrophone
sprite Sprite
toolkit.brush Brush
toolkit.clocks Motion Ticker
toolkit.lettering Lettering TextSetting
toolkit.listening SoundEffect
toolkit.marks Marks
toolkit.noise Noise
toolkit.particles Particles
toolkit.places Places
toolkit.tape Tape"""


def _home_of(name: str) -> str:
    for line in _HOMES.split("\n"):
        if name in line.split()[1:]:
            return "effects_lib." + line.split()[0]
    snake = "".join(["_" + letter.lower() if letter.isupper() else letter for letter in name])
    return "effects_lib.effects." + snake[1:]


def _all_names() -> "list[str]":
    import os

    files = [name for name in os.listdir(__path__[0] + "/effects") if name[0] not in "._"]
    effects = [name.split(".")[0].title().replace("_", "") for name in files]
    return effects + [word for word in _HOMES.split() if word[0].isupper()]


def __getattr__(name: str) -> object:
    if name == "__all__":  # for `import *` on a computer. For a board, `install` lists the names
        return _all_names()
    # A board asks here for modules too, as in `from effects_lib import color`.
    is_class = name[:1].isupper()
    home = _home_of(name) if is_class else "effects_lib." + name
    try:
        module = __import__(home, None, None, ("_",))
    except ImportError as error:
        if home not in str(error):  # it is there, but something that it needs is not
            raise
        raise AttributeError(f"effects_lib has no {name!r} here: check its spelling") from None
    except MemoryError:
        raise MemoryError(
            f"there is no room for {name}: use fewer effects, or run effects-lib install --shrink"
        ) from None
    return getattr(module, name) if is_class else module
