"""Speakers and mixers. They make no sound, but they are `playing` for as long as it would last."""

import math
from pathlib import Path
from typing import Any

from effects_lib._clips import speaker
from effects_lib._clips.header import Header
from effects_lib._clips.sound_name import sound_name
from effects_lib.host.preview.stand_ins.parts import Part, World, add_module
from effects_lib.host.preview.stand_ins.playing import Playing
from effects_lib.host.preview.stand_ins.sounds import Sound
from effects_lib.sound._file_reader import FileReader


class _Voice(Part):
    def __init__(self) -> None:
        self.level, self.panning = 1.0, 0.0
        self._sample: object = None
        self._playing: Playing | None = None

    def play(self, sample: object, *, loop: bool = False) -> None:
        self.stop()
        self._sample = sample
        # A mixer, a synthesizer or an effect never runs out.
        self._playing = sample.begin(loop) if isinstance(sample, Sound) else Playing(math.inf, loop)

    def stop(self) -> None:
        if self._playing:
            self._playing.stop()
        self._playing = None

    deinit = stop

    @property
    def playing(self) -> bool:
        World.now()
        return bool(self._playing and self._playing.is_on())

    @property
    def loop(self) -> bool:
        return bool(self._playing and self._playing.loops)

    @loop.setter
    def loop(self, loop: bool) -> None:
        if self._playing:
            self._playing.set_loop(loop)

    def _all_playing(self) -> list[Playing]:
        """Its own sound, and those that it plays through a mixer."""
        voices = self._sample.voice if isinstance(self._sample, Mixer) else ()
        inner = [playing for voice in voices for playing in voice._all_playing()]
        return [self._playing, *inner] if self._playing else []


class MixerVoice(_Voice):
    def end(self) -> None:
        self.loop = False


class Mixer(Part):
    def __init__(self, voice_count: int = 2, *_: Any, sample_rate: int = 8000, **__: Any) -> None:
        self.voice = tuple(MixerVoice() for _ in range(voice_count))
        self.sample_rate = sample_rate

    def play(self, sample: object, *, voice: int = 0, loop: bool = False) -> "Mixer":
        self.voice[voice].play(sample, loop=loop)
        return self

    def stop_voice(self, voice: int = 0) -> None:
        self.voice[voice].stop()

    @property
    def playing(self) -> bool:
        return any(voice.playing for voice in self.voice)


class Speaker(_Voice):
    def __init__(self, *_: Any, **__: Any) -> None:
        super().__init__()
        World.note_quiet("the speaker")
        self._paused: list[Playing] = []

    def stop(self) -> None:
        self.resume()  # or a mixer's voices would be held for ever
        super().stop()

    def pause(self) -> None:
        if not self.playing:
            raise RuntimeError("pause() needs a sound that is playing")
        self._paused = self._all_playing()
        for playing in self._paused:
            playing.pause()

    def resume(self) -> None:
        while self._paused:
            self._paused.pop().resume()

    @property
    def paused(self) -> bool:
        return bool(self._paused)


class _ClipSpeaker:
    """A Clip's own sound is not played, so it keeps to the sketch's clock."""

    def __init__(self, header: Header, path: str | None) -> None:
        if path is not None:
            FileReader(path).close()  # to refuse a bad one
        if path is not None or sound_name(header):
            World.note_quiet(f"the sound of {Path(header.path).name}")

    def stop(self) -> None:
        pass

    def step_for(self, clip: object, ms: int) -> int:
        return ms


def install() -> None:
    add_module("audioio", AudioOut=Speaker)
    add_module("audiopwmio", PWMAudioOut=Speaker)
    add_module("audiobusio", I2SOut=Speaker)
    add_module("audiomixer", Mixer=Mixer, MixerVoice=MixerVoice)
    vars(speaker)["Speaker"] = _ClipSpeaker
