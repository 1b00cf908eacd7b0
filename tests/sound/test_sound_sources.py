"""Microphones and files. No real device is opened."""

import os
import sys
from array import array
from types import SimpleNamespace

import adafruit_ticks
import numpy as np
import pytest
import soundfile

import drums
import installed
import listening
import microphones
from effects_lib import (
    AnalogMicrophone,
    Analyzer,
    ComputerMicrophone,
    Fire,
    I2SMicrophone,
    PDMMicrophone,
    Player,
    SoundFile,
    Spectrum,
)
from microphones import Converter, Module, Room
from ws281x import VirtualStrip


def bar(bpm=125, rate=16000):
    return drums.play("rock", drums.steady(bpm, 300 / bpm, 0), 240 / bpm, rate, hiss=0.003)


@pytest.fixture(autouse=True)
def room(monkeypatch):
    monkeypatch.setattr(adafruit_ticks, "ticks_ms", microphones.ticks_ms)
    monkeypatch.setattr(microphones._Device, "pins_in_use", [])
    for name, module in microphones.MODULES.items():
        monkeypatch.setitem(sys.modules, name, module)
    start = {"us": (2**29 - 3000) * 1000, "sound": drums.samples(bar()), "is_wired": True}
    for name, value in start.items():
        monkeypatch.setattr(Room, name, value)


def run(sound, seconds, frame_ms=25, between=lambda ms: None):
    """Plays a spectrum, and says in how many frames it was lit."""
    playing, end, lit = Player(VirtualStrip(16), Spectrum(sound)), Room.us + seconds * 1e6, 0
    playing.attach(sound)
    while Room.us < end:
        playing.step(frame_ms)
        Room.us += 1000 * frame_ms
        between(frame_ms)
        lit += any(playing.frame.rgb)
    return lit


# The firmware's class, and a pin.
ESP32S = {
    "esp32 analog": (microphones.ESP32BufferedIn, 34),
    "esp32 on 9.1": (microphones.OldESP32BufferedIn, 34),
    "esp32 adc2": (microphones.ESP32BufferedIn, 25),
    "esp32-c6": (microphones.C6BufferedIn, 34),
}


def on_an_esp32(monkeypatch, kind):
    buffered_in, pin = ESP32S[kind]
    monkeypatch.setitem(sys.modules, "analogbufio", Module("BufferedIn", buffered_in))
    monkeypatch.setitem(sys.modules, "analogio", Module("AnalogIn", microphones.ESP32AnalogIn))
    return AnalogMicrophone(pin)


@pytest.fixture(params=["pdm", "espressif pdm", "i2s", "analog", "unbuffered", *ESP32S])
def microphone(request, monkeypatch):
    kind = request.param
    if kind == "espressif pdm":
        monkeypatch.setitem(sys.modules, "audiobusio", Module("PDMIn", microphones.EspressifPDMIn))
        with monkeypatch.context() as patch:
            patch.setattr(sys, "platform", "Espressif")
            return PDMMicrophone(2, 3)
    if kind in ESP32S:
        return on_an_esp32(monkeypatch, kind)
    if kind == "unbuffered":
        monkeypatch.setitem(sys.modules, "analogbufio", None)
    if kind == "pdm":
        return PDMMicrophone(2, 3)
    return I2SMicrophone(2, 3, 4) if kind == "i2s" else AnalogMicrophone(26)


@pytest.mark.parametrize("frame_ms", [4, 25, 45])
def test_a_boards_microphone_finds_the_tempo_however_long_a_frame_takes(
    microphone, frame_ms, capsys
):
    run(microphone, 12, frame_ms)
    assert microphone.bpm == pytest.approx(125, rel=0.03) and 21 <= microphone.beats <= 27
    assert microphone.problem is None and capsys.readouterr().out == ""


def test_a_boards_microphone_hears_the_right_pitch(microphone):
    Room.sound = drums.samples(drums.tone(microphone.band_hz[7], 1))
    run(microphone, 0.6)
    assert np.argmax(microphone.bands) == 7


@pytest.fixture(params=["RP2040", "RP2350"])
def rp2(request, monkeypatch):
    """Its GP26 is held at one voltage."""
    monkeypatch.setattr(sys, "platform", request.param)
    monkeypatch.setattr(Converter, "steady", {26: 12345})


@pytest.mark.parametrize("knob_is_first", [True, False])
def test_a_microphone_and_a_knob_each_read_their_own_pin(rp2, knob_is_first):
    knob = microphones.AnalogIn(26) if knob_is_first else None
    sound, turned = AnalogMicrophone(27), set()
    knob = knob or microphones.AnalogIn(26)
    Room.sound = drums.samples(drums.tone(sound.band_hz[7], 1))
    run(sound, 0.6, between=lambda ms: turned.add(knob.value))
    assert np.argmax(sound.bands) == 7 and turned == {12345}
    sound.deinit()
    assert knob.pins_in_use == [26]


@pytest.mark.parametrize("pins", [(26, 27), (27, 26)])
def test_two_microphones_each_hear_their_own_pin(rp2, pins):
    sounds = {pin: AnalogMicrophone(pin) for pin in pins}
    assert run(sounds[27], 3, between=lambda ms: sounds[26].update())
    assert sounds[27].problem is None
    assert sounds[26].level == 0 and "no signal" in sounds[26].problem


@pytest.mark.parametrize("kind", ["esp32 analog", "esp32 on 9.1"])
def test_a_pin_that_can_record_is_not_left_to_analogio(monkeypatch, kind):
    assert on_an_esp32(monkeypatch, kind).sample_rate == 20000


@pytest.mark.parametrize("read_us", [200, 1000])
def test_a_slow_analogio_neither_holds_frames_up_nor_shifts_the_pitch(monkeypatch, read_us):
    monkeypatch.setattr(microphones.AnalogIn, "read_us", read_us)
    sound = on_an_esp32(monkeypatch, "esp32 adc2")
    before = Room.us
    sound.update()
    assert Room.us - before <= 20000
    run(sound, 12)
    assert sound.bpm == pytest.approx(125, rel=0.03)
    Room.sound = drums.samples(drums.tone(sound.band_hz[2], 1))
    run(sound, 0.6)
    assert np.argmax(sound.bands) == 2


def test_a_pin_that_fails_as_it_is_timed_is_let_go_and_tried_again(monkeypatch):
    def time_out(self):
        raise OSError("Operation timed out")  # as ADC2 does while Wi-Fi has it

    with monkeypatch.context() as patch:
        patch.setattr(microphones.AnalogIn, "value", property(time_out))
        sound = on_an_esp32(monkeypatch, "esp32 adc2")
    assert "timed out" in sound.problem and not microphones.AnalogIn.pins_in_use
    assert run(sound, 4) and sound.problem is None


def test_an_i2s_microphone_never_makes_a_frame_wait():
    sound = I2SMicrophone(2, 3, 4)
    for ms in (0, 7, 16, 0, 33, 90, 16, 5):
        Room.us = before = Room.us + 1000 * ms
        sound.update()
        assert Room.us == before


def test_a_loose_wire_is_told_once_and_the_sound_comes_back(microphone, capsys):
    run(microphone, 1)
    Room.is_wired = False
    run(microphone, 3)
    assert run(microphone, 3) == 0 and "gives no signal: check its" in microphone.problem
    said = capsys.readouterr().out
    assert said == f"effects_lib: {microphone.problem}. The show goes on without sound.\n"
    Room.is_wired = True
    assert run(microphone, 1) and microphone.problem is None


@pytest.mark.parametrize("make", [lambda: PDMMicrophone(2, 3), lambda: I2SMicrophone(2, 3, 4)])
def test_a_fault_while_recording_is_told_and_it_starts_again(make, capsys):
    sound = make()
    run(sound, 1)
    Room.fault = OSError("timeout")
    run(sound, 1.5)
    assert "has stopped (timeout)" in sound.problem and sound.level == 0
    run(sound, 2)
    assert sound.problem is None and sound.level > 0 and capsys.readouterr().out.count("\n") == 1


def test_a_recording_that_stalls_is_left_out_and_its_time_is_not(monkeypatch):
    sound, random = PDMMicrophone(2, 3), np.random.default_rng(0)
    run(
        sound,
        12,
        10,
        lambda ms: monkeypatch.setattr(microphones.PDMIn, "stalls", random.random() < 0.3),
    )
    assert sound.bpm == pytest.approx(125, rel=0.03)
    monkeypatch.setattr(microphones.PDMIn, "stalls", True)
    run(sound, 4)
    assert "no signal" in sound.problem and sound.level == 0


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: PDMMicrophone(2, 3), "has no audiobusio"),
        (lambda: I2SMicrophone(2, 3, 4), "CircuitPython 10.3"),
        (lambda: AnalogMicrophone(26), "no analogue inputs"),
    ],
)
def test_firmware_without_the_module_is_told(make, words, monkeypatch, capsys):
    for name in microphones.MODULES:
        monkeypatch.setitem(sys.modules, name, None)
    assert run(make(), 5) == 0
    said = capsys.readouterr().out
    assert words in said and said.count("\n") == 1


def test_wrong_pins_are_told_and_busy_ones_are_waited_for(capsys):
    assert "must be sequential" in I2SMicrophone(2, 5, 4).problem
    assert "Invalid pin" in AnalogMicrophone(5).problem
    with PDMMicrophone(2, 3) as first:
        second = PDMMicrophone(2, 3)
        assert "GP2 in use" in second.problem and run(second, 5) == 0
    assert run(first, 3) == 0 and run(second, 3) and second.problem is None
    assert capsys.readouterr().out.count("\n") == 3


ON_A_BOARD = """
import microphones
from array import array
from effects_lib import AnalogMicrophone, Fire, I2SMicrophone, PDMMicrophone, Player
from ws281x import VirtualStrip
microphones.install()
room = microphones.Room
room.sound = array("h", [0] * {count})
open({path!r}, "rb").readinto(room.sound)
for sound in (PDMMicrophone(0, 1), I2SMicrophone(2, 3, 4), AnalogMicrophone(26)):
    player, end = Player(VirtualStrip(4), Fire()), room.us + 11000000
    player.attach(sound)
    while room.us < end:
        player.step(30)
        room.us += 30000
        if room.us < end - 5000000:
            player.effect.height = sound.bass
        assert player.effect.height == sound.bass
    print(round(sound.bpm))
"""


@pytest.mark.parametrize("runtime", ["circuitpython", "circuitpython-loops"])
def test_the_microphones_run_on_circuitpython(run_on, runtime, saved):
    path = str(saved(Room.sound.tobytes()))
    printed = run_on(runtime, ON_A_BOARD.format(count=len(Room.sound), path=path))
    assert [int(bpm) for bpm in printed.split()] == pytest.approx([125] * 3, rel=0.03)


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN is not set")
def test_the_tempo_is_right_in_a_picos_own_frame_loop():
    rows = listening.on_a_pico("microphone", 112)
    assert rows["bpm"] == pytest.approx(112, rel=0.03) and 10 <= rows["beats in 6 s"] <= 13


class PortAudioError(Exception):
    pass


class Card:
    """The sounddevice module. A stream calls back with a buffer that it then uses again."""

    PortAudioError = PortAudioError

    def __init__(self):
        self.is_plugged_in, self.streams, self.at = True, [], 0
        self.samples = drums.samples(bar(rate=44100))

    def query_devices(self, device=None, kind=None):
        if isinstance(device, str) and device.lower() not in "usb audio":
            raise ValueError(f"No {kind} device matching {device!r}")
        if not self.is_plugged_in:
            raise PortAudioError("Error querying device -1")
        return {"name": "USB Audio", "default_samplerate": 44100.0}

    def RawInputStream(self, *, samplerate, blocksize, device, channels, dtype, callback):
        if samplerate != 44100:
            raise PortAudioError("Error opening RawInputStream: Invalid sample rate", -9997)
        assert (channels, dtype) == (1, "int16")
        stream = SimpleNamespace(size=blocksize, callback=callback)
        stream.start = lambda: self.streams.append(stream)
        stream.close = lambda: stream in self.streams and self.streams.remove(stream)
        return stream

    def play(self, ms):
        if not self.is_plugged_in:
            self.streams.clear()  # the callback is never called again
        for _ in range(ms // 10):
            for stream in self.streams:
                piece = np.take(self.samples, range(self.at, self.at + stream.size), mode="wrap")
                buffer, self.at = bytearray(piece), self.at + stream.size
                stream.callback(buffer, stream.size, None, None)
                buffer[:] = bytes(len(buffer))


@pytest.fixture
def card(monkeypatch):
    monkeypatch.setitem(sys.modules, "sounddevice", Card())
    return sys.modules["sounddevice"]


def test_a_computers_microphone_listens_at_its_devices_rate(card):
    with ComputerMicrophone("USB") as sound:
        fire = Fire(height=sound.bass)
        assert run(sound, 8, 30, card.play) and sound.bpm == pytest.approx(125, rel=0.01)
        Player(VirtualStrip(1), fire).step(0)
        assert fire.height == sound.bass > 0 and sound.band_hz == Analyzer(44100).band_hz
    assert not card.streams


@pytest.mark.parametrize("from_the_start", [True, False])
def test_an_unplugged_microphone_is_told_once_and_found_again(card, from_the_start, capsys):
    card.is_plugged_in = not from_the_start
    sound = ComputerMicrophone()
    run(sound, 1, 30, card.play)
    card.is_plugged_in = False
    run(sound, 3, 30, card.play)
    assert run(sound, 6, 30, card.play) == 0 and sound.problem
    said = capsys.readouterr().out
    assert said.count("\n") == 1 and "plug" in said
    card.is_plugged_in = True
    assert run(sound, 3, 30, card.play) and sound.problem is None


def test_a_wrong_device_or_a_missing_library_names_the_cure(card, monkeypatch, tmp_path):
    assert "matching 'Yeti'): plug it in" in ComputerMicrophone("Yeti").problem
    monkeypatch.setitem(sys.modules, "sounddevice", None)
    sound = ComputerMicrophone()
    assert "pip install sounddevice" in sound.problem and run(sound, 3) == 0
    monkeypatch.delitem(sys.modules, "sounddevice")
    (tmp_path / "sounddevice.py").write_text("raise OSError('PortAudio library not found')")
    monkeypatch.syspath_prepend(tmp_path)
    assert "apt install libportaudio2" in ComputerMicrophone().problem


@pytest.fixture
def song(tmp_path):
    def write(name="song.wav", rate=22050, channels=2, **options):
        sound = np.repeat(bar(rate=rate)[:, None], channels, axis=1)
        soundfile.write(tmp_path / name, sound, rate, **options)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.wav", {"subtype": "PCM_U8", "rate": 8000, "channels": 1}),
        ("a.wav", {"subtype": "FLOAT", "rate": 48000, "channels": 6}),
        ("ä ö.flac", {"subtype": "PCM_24", "rate": 96000}),
        ("a.ogg", {}),
        ("a.aiff", {}),
        ("flac.wav", {"format": "FLAC"}),
    ],
)
def test_a_file_is_heard_at_its_own_pace_round_and_round(song, name, options):
    with SoundFile(song(name, **options)) as sound:
        run(sound, 9.4)
        assert sound.bpm == pytest.approx(125, rel=0.01) and sound.beats in (19, 20)


def test_a_file_that_does_not_loop_ends_in_silence(song):
    sound = SoundFile(song(), loop=False)
    sound.advance(1900)
    assert not sound.finished and sound.level > 0
    sound.advance(1500)
    assert sound.finished and sound.level == 0 and sound.problem is None


def test_advancing_gives_what_feeding_the_samples_does(song):
    path, analyzer = song(channels=1), Analyzer(22050)
    sound = SoundFile(path)
    for _ in range(90):
        sound.advance(1000 / 60)
    analyzer.feed(soundfile.read(path, 33075, dtype="int16")[0])
    assert sound.beats == analyzer.beats and sound.bands == pytest.approx(analyzer.bands, abs=0.01)


@pytest.mark.parametrize("kind", ["wav", "flac", "ogg", "mp3", "aiff"])
@pytest.mark.parametrize("share", [0.002, 0.7])
def test_a_truncated_file_is_named(song, kind, share):
    path = song(f"cut.{kind}")
    SoundFile(path).deinit()
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(ValueError, match=f"cut.{kind} is cut short"):
        SoundFile(path)


def test_a_wav_from_a_pipe_is_not_taken_for_a_truncated_one(song):
    data = bytearray(song().read_bytes())
    data[4:8] = data[40:44] = b"\xff\xff\xff\xff"
    path = song()
    path.write_bytes(data)
    assert run(SoundFile(path), 1)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"MThd\0\0\0\6\0\1", "MIDI file.*convert"),
        (b"\0\0\0\x20ftypM4A ", "M4A.*convert"),
        (b"\x89PNG\r\n\x1a\n", "a picture"),
        (b"\n<!DOCTYPE html>", "a web page"),
        (b"PK\3\4", "zip archive"),
        ("la la la".encode("utf-16"), "not a sound file"),
    ],
)
@pytest.mark.parametrize("name", ["song.mp3", "song.raw"])
def test_a_foreign_file_is_named(saved, content, words, name):
    with pytest.raises(ValueError, match=f"{name} .*{words}"):
        SoundFile(saved(content, name))


def test_other_bad_files_are_named(song, tmp_path):
    soundfile.write(tmp_path / "none.wav", array("h"), 16000)
    for path, words in (
        (tmp_path / "missing.wav", "does not exist"),
        (tmp_path, "is a folder"),
        (tmp_path / "none.wav", "no sound in it"),
        (song(rate=4000), "4000 samples a second"),
    ):
        with pytest.raises(ValueError, match=f"{path.name}.*{words}"):
            SoundFile(path)


def test_damage_in_the_middle_of_a_file_is_told_and_the_show_goes_on(song, capsys):
    path = song("hurt.flac")
    data = bytearray(path.read_bytes())
    data[len(data) // 3 : len(data) // 3 + 500] = bytes(500)
    path.write_bytes(data)
    sound = SoundFile(path)
    run(sound, 4)
    assert "hurt.flac is damaged" in capsys.readouterr().out and sound.finished and not sound.level


def test_memory_does_not_grow_with_a_files_length():
    listening.bytes_for_a_file(0.1)  # all that is made once
    assert listening.bytes_for_a_file(1) < listening.bytes_for_a_file(0.2) + 20000


AS_INSTALLED = """
import board
from array import array
from effects_lib import Analyzer, Comet, Fire, Layers, Once, Player, Sequence, Spectrum
from ws281x import PinStrip
sound, block = Analyzer(16000), array("h", [0] * 640)
beats, fire = sound.beats, Fire(height=sound.bass.between(0.2, 1))
show = Sequence(Spectrum(sound), fire, beats=3, sound=sound)
player = Player(PinStrip(board.D6, 20), Layers(show, Once(Comet(), cue=beats)))
print(1 - beats, beats < 1, float(beats))
for _ in range(3):
    with open("bar.raw", "rb") as file:
        while file.readinto(block):
            sound.feed(block)
            player.step(40)
            print(sum(player.frame.rgb))
print(sound.beats, round(sound.bpm))
"""


def test_a_shrunk_copy_hears_the_same(run_on, saved, tmp_path):
    printed, sketch = [], saved(AS_INSTALLED, "sketch.py")
    for name, options in (("shrunk", ("--shrink",)), ("whole", ("--no-shrink",))):
        drive = installed.new_drive(tmp_path / name)
        assert ("shrank" in installed.install(drive, "--sketch", sketch, *options)) == (
            name == "shrunk"
        )
        (drive / "bar.raw").write_bytes(Room.sound)
        printed.append(run_on("circuitpython", "import code", installed.run_on_drive, drive=drive))
    assert printed[0] == printed[1] and printed[0].endswith(" 125\n")
