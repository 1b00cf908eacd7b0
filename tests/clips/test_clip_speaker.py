"""On a host a Clip plays its sound, and follows the sound's own position."""

import random
import struct
import sys
from collections import deque
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from effects_lib import Clip, Once, Solid
from fseq_files import counting, fseq, tag
from helpers import player

RATE, BLOCK, LATENCY = 8000, 80, 0.04


class PortAudioError(Exception):
    pass


class Card:
    """sounddevice, with a card that asks for blocks ahead of what is heard, as PortAudio's do.

    The song's samples each say their own number, so `heard` is the truth to compare with.
    """

    PortAudioError = PortAudioError

    def __init__(self):
        self.now, self.pace, self.has_clock, self.is_absent = 5000.0, 1.0, True, False
        self.callback, self.opened, self.stalled_until = None, 0, 0
        self.heard = None  # ms into the song, or None in silence
        self.all_heard = []

    def OutputStream(self, *, samplerate, channels, dtype, callback):
        if self.is_absent:
            raise PortAudioError("Error querying device -1")
        assert (samplerate, channels, dtype, self.callback) == (RATE, 2, "float32", None)
        self.opened += 1
        self.queue = deque([np.zeros((BLOCK, 2))] * round(LATENCY * RATE / BLOCK))
        self.due = self.now
        return SimpleNamespace(
            latency=LATENCY,
            start=lambda: setattr(self, "callback", callback),
            close=lambda: vars(self).update(callback=None, heard=None),
        )

    def wait(self, seconds):
        end, length = self.now + seconds, BLOCK / RATE / self.pace
        while self.callback and self.due <= end:
            self.now = self.due
            if self.now >= self.stalled_until:  # after a stall, the empty queue fills at once
                while len(self.queue) <= round(LATENCY * RATE / BLOCK):
                    self._ask(len(self.queue) * length)
            high, low = np.round(self.queue.popleft()[-1] * 32768) if self.queue else (0, 0)
            self.heard = 1000 * (high * 4096 + low - 4096 - BLOCK / 2) / RATE if high else None
            self.all_heard += [self.heard] * bool(high)
            self.due += length
        self.now = end

    def _ask(self, delay):
        clock = self.now * self.has_clock
        times = SimpleNamespace(currentTime=clock, outputBufferDacTime=clock and clock + delay)
        self.queue.append(np.full((BLOCK, 2), np.nan, np.float32))
        self.callback(self.queue[-1], BLOCK, times, None)


@pytest.fixture
def card(monkeypatch):
    card = Card()
    monkeypatch.setitem(sys.modules, "sounddevice", card)
    for module in ("speaker", "playback"):
        clock = SimpleNamespace(monotonic=lambda: card.now)
        monkeypatch.setattr(f"effects_lib._clips.{module}.time", clock)
    return card


@pytest.fixture
def show(tmp_path):
    def make(seconds, sound_seconds=None, named=b"C:\\Shows\\Audio\\song.wav", sound="song.wav"):
        if sound:
            numbers = np.arange(4096, 4096 + round(RATE * (sound_seconds or seconds)))
            samples = np.stack(np.divmod(numbers, 4096), 1).astype(np.int16)
            soundfile.write(tmp_path / sound, samples, RATE)
        tags = tag(b"sp", b"xLights\0") + tag(b"mf", named + b"\0")
        (tmp_path / "show.fseq").write_bytes(fseq(counting(40 * seconds), step=25, tags=tags))
        return tmp_path / "show.fseq"

    return make


def play(playing, card, seconds, ms=17):
    """For each frame, the ms at the middle of what the lights show, and the ms that is heard."""
    seen = []
    for _ in range(round(seconds * 1000 / ms)):
        card.wait(ms / 1000)
        playing.step(ms)
        seen.append((25 * int.from_bytes(playing.frame.rgb, "big") + 12.5, card.heard))
    return seen


def furthest_apart(seen, length_ms=1 << 30):
    gaps = [abs(shown - heard) for shown, heard in seen if heard is not None]
    assert len(gaps) > len(seen) / 2
    return max(min(gap, abs(length_ms - gap)) for gap in gaps)


@pytest.mark.parametrize("has_clock", [True, False])
def test_ten_minutes_on_a_card_that_runs_fast_and_stalls(has_clock, card, show):
    chance, seen = random.Random(1), []
    card.pace, card.has_clock = 1.01, has_clock
    playing = player(Clip(show(640)), 1)
    for _ in range(40):
        seen += play(playing, card, 15, ms=chance.choice([17, 25, 40]))
        card.stalled_until = card.now + chance.choice([0.02, 0.1, 0.5, 2])
    assert furthest_apart(seen) <= 25 and card.opened == 1
    assert seen[-1][0] > 550000 and seen == sorted(seen, key=lambda pair: pair[0])


@pytest.mark.parametrize("sound_seconds", [1.5, 2, 9])
def test_the_sound_repeats_with_the_clip_whatever_its_own_length(sound_seconds, card, show):
    seen = play(player(Clip(show(2, sound_seconds)), 1), card, 21)
    assert furthest_apart(seen, 2000) <= 25 and 900 < seen[-1][0] < 1000


def test_once_is_silent_before_its_cue_and_after_its_end(card, show):
    once = Once(Clip(show(2, 9)), wait=True)
    playing = player(once, 1)
    play(playing, card, 1)
    assert not card.opened
    for _ in range(2):
        once.restart()
        heard = card.all_heard = []
        play(playing, card, 3, ms=90)
        assert heard == sorted(heard) and heard[0] < 20 and 1970 < heard[-1] < 2000
        assert once.finished and card.callback is None


@pytest.mark.parametrize(
    "hold", ["playing.paused = held", "playing.on = not held", "clip.speed = -1 if held else 1"]
)
def test_the_sound_stops_with_the_lights_and_goes_on_from_their_place(hold, card, show):
    clip = Clip(show(20))
    names = {"clip": clip, "playing": (playing := player(clip, 1))}
    play(playing, card, 5)
    exec(hold, names | {"held": True})
    place = play(playing, card, 1)[-1][0]
    assert card.callback is None
    exec(hold, names | {"held": False})
    seen = play(playing, card, 2)
    assert furthest_apart(seen) <= 25 and 1900 < seen[-1][0] - place < 2025


def test_it_falls_silent_when_it_is_not_drawn_and_lets_go_of_the_card(card, show):
    playing = player(Clip(show(20)), 1)
    play(playing, card, 1)
    card.wait(9)
    assert card.heard is None
    seen = play(playing, card, 1)
    assert furthest_apart(seen) <= 25 and seen[-1][0] < 3200
    playing.effect = Solid()
    assert card.callback is None


@pytest.mark.parametrize(
    ("named", "sound"),
    [
        (b"/Users/a/Music/Song.WAV", "song.wav"),
        ("../Été.wav".encode(), "Été.wav"),
        ("Été.wav".encode("cp1252"), "Été.wav"),
        (b"song.mp4", "song.flac"),
    ],
)
def test_the_sound_is_found_beside_the_show(named, sound, card, show):
    seen = play(player(Clip(show(2, named=named, sound=sound)), 1), card, 1)
    assert furthest_apart(seen) <= 25


def test_a_name_that_is_after_the_frames_and_a_sound_that_the_sketch_gives(card, show, saved):
    song = show(2).with_name("song.wav")
    pointer = tag(b"ED", b"mf" + struct.pack("<QI", 32 + 18 + 240, 9))
    named = saved(fseq(counting(80), step=25, tags=pointer) + b"song.wav\0")
    for clip in (Clip(named), Clip(saved(fseq(counting(80), step=25), "other"), sound=song)):
        assert furthest_apart(play(player(clip, 1), card, 1)) <= 25
        clip.stop()
    play(player(Clip(named, sound=False), 1), card, 1)
    assert card.opened == 2


def test_an_mp3_is_joined_at_the_right_sample(card, show, tmp_path):
    wave = np.zeros((4 * RATE, 2))
    wave[3 * RATE :] = 0.5 * np.sin(np.arange(RATE))[:, None]
    soundfile.write(tmp_path / "song.mp3", wave, RATE)
    clip = Clip(show(4, sound=None), speed=2)
    playing = player(clip, 1)
    play(playing, card, 1)
    clip.speed = 1
    while not (card.callback and card.queue and np.abs(card.queue[0]).max() > 0.2):
        shown = play(playing, card, 0.005, ms=5)[0][0]
    assert abs(shown - 3000) <= 25


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("card.is_absent = True", "plug in a speaker"),
        ("modules['sounddevice'] = None", "pip install sounddevice"),
        ("modules['soundfile'] = None", "pip install soundfile"),
        ("song.unlink()", '"song.wav", is missing'),
        ("song.write_bytes(b'MThd')", "song.wav is a MIDI file"),
    ],
)
def test_the_lights_play_on_with_one_message(fault, words, card, show, capsys, monkeypatch):
    path = show(2)
    monkeypatch.setitem(sys.modules, "soundfile", soundfile)  # so that it is put back
    exec(fault, {"card": card, "modules": sys.modules, "song": path.with_name("song.wav")})
    seen = play(player(Clip(path), 1), card, 5, ms=25)
    assert [shown for shown, _ in seen] == [25 * (n % 80) + 12.5 for n in range(1, 201)]
    (said,) = capsys.readouterr().out.splitlines()
    assert words in said and "goes on without sound" in said


def test_a_card_that_stops_for_good_is_tried_again_in_the_next_cycle(card, show, capsys):
    playing = player(Clip(show(10)), 1)
    play(playing, card, 1)
    card.stalled_until = card.now + 8
    assert 3900 < play(playing, card, 8)[-1][0] < 4100 and "stopped" in capsys.readouterr().out
    play(playing, card, 6.5)
    assert furthest_apart(play(playing, card, 2)) <= 25
