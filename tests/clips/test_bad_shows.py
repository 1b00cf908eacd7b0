"""A cut, foreign or lying file is refused, by its name and the cause."""

import os
import random
import tracemalloc

import pytest

from effects_lib import Clip
from effects_lib.formats.layouts import load_layout
from effects_lib.formats.palettes import load_palette
from fseq_files import PACKERS, changed, fseq, noise, tag
from helpers import player

FRAMES = noise(20, 12)
PLAIN, ZSTD, ZLIB = (fseq(FRAMES, packing) for packing in ("plain", "zstd", "zlib"))
BAD = {
    "empty": (b"", "empty"),
    "text": (b"hello", "not a recorded show"),
    "xsq": (b'\xef\xbb\xbf<?xml version="1.0"?><xsequence>', "render and save it in xLights"),
    "web page": (b"\n\n<!DOCTYPE html>", "download the file itself"),
    "pointer": (b"version https://git-lfs.github.com/spec/v1", "git lfs pull"),
    "eseq": (b"ESEQ" + bytes(99), ".eseq"),
    "video": (b"\0\0\0 ftypisom", "a video.*convert"),
    "gif": (b"GIF89a", "a GIF.*convert"),
    "png": (b"\x89PNG\r\n", "a PNG image"),
    "zip": (b"PK\x03\x04", "unpack it"),
    "song": (b"ID3\x03", "a sound file"),
    "version": (changed(PLAIN, 7, "B", 3), "version 3"),
    "packing": (changed(ZSTD, 20, "B", 7), "unknown way"),
    "wrong packing": (changed(ZSTD, 20, "B", 2), "not zlib"),
    "other wrong packing": (changed(ZLIB, 20, "B", 1), "not zstd"),
    "no index": (changed(PLAIN, 20, "B", 1), "no block"),
    "no step": (changed(PLAIN, 18, "B", 0), "0 ms"),
    "no channels": (changed(PLAIN, 10, "I", 0), "no channels"),
    "no frames": (changed(ZSTD, 14, "I", 0), "no frames"),
    "start in header": (changed(PLAIN, 4, "H", 8), "inside its header"),
    "long tables": (changed(ZSTD, 22, "B", 200), "tables run into"),
    "huge frames": (changed(ZSTD, 10, "I", 2**32 - 1), "16777216 at most"),
    "endless": (changed(ZSTD, 14, "I", 2**32 - 1), "24 hours"),
    "huge block": (changed(ZSTD, 10, "II", 2**24, 999), "1024 MB"),
    "more frames": (changed(PLAIN, 14, "I", 21), "cut short, with 272 of its 284"),
    "more packed frames": (changed(ZSTD, 14, "I", 21), "less than its frames need"),
    "fewer packed frames": (changed(ZLIB, 14, "I", 19), "more than its frames need"),
    "far fewer packed frames": (changed(ZLIB, 14, "I", 10), "index does not fit"),
    "fewer packed channels": (changed(ZSTD, 10, "I", 9), "more than its frames need"),
    "index out of order": (changed(ZSTD, 48, "I", 3), "index does not fit"),
    "long block": (changed(ZSTD, 52, "I", 2**32 - 1), "cut short"),
    "ranges": (fseq(FRAMES, ranges=[(0, 9), (50, 9)]), "18 channels, of 12"),
    "flipped bit": (changed(ZLIB, 200, "B", ZLIB[200] ^ 1), "does not unpack"),
}


@pytest.mark.parametrize("name", BAD)
def test_it_is_refused_when_it_is_opened(name, saved):
    data, words = BAD[name]
    with pytest.raises(ValueError, match="wrong.name: .*" + words):
        Clip(saved(data))


def test_a_path_that_is_no_file(tmp_path):
    for path, words in ((tmp_path, "a folder"), (tmp_path / "absent.fseq", "no such file")):
        with pytest.raises(ValueError, match=f"{path.name}: .*{words}"):
            Clip(path)


@pytest.mark.parametrize("load", [load_layout, load_palette])
def test_other_readers_say_what_a_show_is_for(load, saved):
    with pytest.raises(ValueError, match="Clip"):
        load(saved(ZSTD))


@pytest.mark.parametrize("packing", PACKERS)
def test_every_cut_is_found_when_it_is_opened(packing, saved):
    data = fseq(FRAMES, packing, ranges=[(3, 12)], tags=tag(b"sp", b"xLights\0"))
    for size in range(4, len(data)):
        with pytest.raises(ValueError, match="cut short"):
            Clip(saved(data[:size]))


@pytest.mark.parametrize("packing", ["zstd", "vixen", "zlib"])
def test_a_block_that_unpacks_to_too_much_is_never_unpacked(packing, saved):
    path = saved(fseq(FRAMES, packing, surplus=bytes(100 << 20)))
    tracemalloc.start()
    with pytest.raises(ValueError, match="block at frame 14 unpacks to more"):
        Clip(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1 << 20


@pytest.mark.parametrize("packing", PACKERS)
def test_a_file_that_is_cut_while_it_plays(packing, saved):
    data = fseq(noise(99, 3000), packing)
    playing = player(Clip(saved(data)), 1000)
    saved(data[:9999])
    for _ in range(2):
        with pytest.raises(ValueError, match="wrong.name: .*(shorter|less than)"):
            playing.step(2000)


@pytest.mark.parametrize("packing", PACKERS)
def test_a_card_that_is_pulled_out_while_it_plays(packing, saved):
    playing = player(Clip(saved(fseq(noise(99, 3000), packing))), 1000)
    with open(os.devnull, "wb") as unreadable:
        os.dup2(unreadable.fileno(), playing.effect._reader._file.fileno())
    with pytest.raises(ValueError, match="wrong.name: it can no longer be read"):
        playing.step(2000)


@pytest.mark.parametrize("packing", PACKERS)
def test_no_damage_gives_anything_but_a_refusal_or_a_show(packing, saved):
    chance, refused = random.Random(packing), 0
    tags = tag(b"mf", b"C:\\a.mp3\0") + tag(b"ED", b"mf" + bytes(12))
    whole = fseq(FRAMES // 64, packing, ranges=[(0, 5), (7, 7)], tags=tags)
    for _ in range(500):
        data = bytearray(whole)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(4, chance.choice([32, 110, len(data)]))
            data[at : at + chance.choice([1, 1, 1, 0, 2])] = [chance.choice([0, 1, 255, at % 256])]
        try:
            playing = player(Clip(saved(bytes(data)), speed=chance.choice([1, -1])), 4)
            for _ in range(20):
                playing.step(chance.choice([50, 999]))
            playing.effect.stop()
        except ValueError as error:
            assert "wrong.name: " in str(error)
            refused += 1
    assert 50 < refused < 490
