"""The character sets of fonts, by way of Python's codecs. For hosts only."""

import contextlib
import functools
import re

# Fonts of these sets number their glyphs as the codec does, but with the top bit of each byte off.
_SEVEN_BITS = {"JISX0208": "euc_jp", "GB2312": "gb2312", "KSC5601": "euc_kr", "KSX1001": "euc_kr"}
_OTHER_NAMES = {"JISX0201": "shift_jis", "TIS620": "tis_620", "APPLE": "mac_roman"}
_BOTH_TOP_BITS = 0x8080


def _stem(charset: str) -> str:
    """Such as "JISX0208" for "JISX0208.1983-0"."""
    return re.split(r"[-.]", charset)[0]


@functools.cache
def _codec(charset: str) -> str | None:
    stem, encoding = _stem(charset), charset.rpartition("-")[2]
    names = [charset, (_SEVEN_BITS | _OTHER_NAMES).get(stem, stem)]
    if page := re.search(r"\d{3,4}$", encoding):  # as in "MICROSOFT-CP1251" and "IBM-437"
        names.append(f"cp{page[0]}")
    if stem == "KOI8":
        names.append("koi8_u" if encoding.endswith("U") else "koi8_r")
    for name in names:
        with contextlib.suppress(LookupError, ValueError):
            "a".encode(name)
            return name
    return None


def code_of(char: str, charset: str) -> int:
    """The number of its glyph, or 0 for none. An unknown set is taken for Unicode."""
    codec = _codec(charset)
    if not codec:
        return ord(char)
    data = char.encode(codec, "ignore")
    code = int.from_bytes(data, "big") if len(data) <= 2 else 0
    return code & ~_BOTH_TOP_BITS if _stem(charset) in _SEVEN_BITS and charset[-1] == "0" else code


def first_characters(charset: str) -> str:
    """Those whose numbers are from 32 to 255."""
    codec = _codec(charset) or "latin_1"
    return "".join(bytes([code]).decode(codec, "ignore") for code in range(32, 256))
