"""Saying what a file is, when it is not a recorded show. Loaded when first used."""

from effects_lib.formats._files import binary_kind

_CONVERT = "make an .fseq of it with `effects-lib convert`"
_SOUND = "a sound file: give the .fseq that goes with it"
# Where a mark is, the mark, and what the file then is.
_MARKS = (
    (0, b"ESEQ", "an effect for FPP (.eseq): give the sequence's own .fseq"),
    (0, b"version https://git-lfs", "a Git LFS pointer: run git lfs pull"),
    (0, b"GIF8", "a GIF: " + _CONVERT),
    (0, b"\x1aE\xdf\xa3", "a video: " + _CONVERT),
    (4, b"ftyp", "a video: " + _CONVERT),
    (8, b"AVI ", "a video: " + _CONVERT),
    (0, b"PK\x03\x04", "a zip archive: unpack it first"),
    (0, b"ID3", _SOUND),
    (8, b"WAVE", _SOUND),
)


def what_it_is(start: bytes) -> str:
    if not start:
        return "it is empty: copy it again"
    for at, mark, kind in _MARKS:
        if start[at : at + len(mark)] == mark:
            return "it is " + kind
    if b"<?xml" in start or b"<xsequence" in start:
        return "it is XML, as an .xsq is: render and save it in xLights, which makes the .fseq"
    if b"<!doctype" in start.lower() or b"<html" in start.lower():
        return "it is a web page: download the file itself"
    return (
        f"it is {binary_kind(start) or 'not a recorded show'}: give an .fseq from xLights or Vixen"
    )
