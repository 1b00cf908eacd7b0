"""The built-in palettes, as text until one is asked for."""

from effects_lib._checks import suggestion

# name, then "o" if cyclic, "=" if stepped or "-", then stops as position and colour in hex.
_RECIPES = """
aurora - 00c8ffd0 2820ff70 7000d890 b03050e0 ffb020c0
autumn o 00ff9c10 40d83c08 8078140c c0b8701c
berry o 00ff1860 508c10c8 90301ca0 d0e040a0
candle - 00000000 30481000 80e05800 c8ffa428 ffffecb0
candy o 00ff50a0 40fff0f0 8040d8ff c0b070ff
christmas = 00ff0000 4000d020 80ffc030 c0f0f0ff
citrus o 00ff7000 55ffe810 aa70e810
coral o 00ff5848 48ffb078 8818c8b8 c80870a8
cyberpunk o 00ff0090 40500090 8000e8ff c01820a0
desert - 00501830 50b84820 a8f09838 ffffe8a8
dusk - 000c0838 58502080 a8d04878 ffffa860
ember - 00000000 70700400 d0e83000 ffff7810
fairy o 00ffb040 50fff0c8 90ff8830 d0a8d0ff
fire - 00000000 38600400 70e02400 a8ff7c00 dcffd030 fffff8c8
forest - 00042410 600c6820 b048a820 ffc8e860
greys - 00000000 ffffffff
halloween o 00ff6000 48ff6000 707010c8 b07010c8 d858e010
ice - 00000418 600848b0 b850c0f8 fff0ffff
lagoon o 000048b8 5000b8d0 9860f0b8 d0088890
lava - 00100008 40780018 80f02008 c0ff8810 ffffe070
meter - 0000ff20 8860ff00 b8ffd000 e0ff3000 ffff0000
neon o 00ff00a0 30ff7020 58ffd840 8000e0c0 a81060ff d03800a0
ocean - 00000828 48003888 980088c0 d830d8d0 ffe8ffff
party o 00ff1048 33ff9800 6620e070 991880ff ccb018f0
pastel o 00ff9ca8 33ffdc90 66a0f0a8 9990d0ff ccd0a0ff
peacock o 000818a0 480098a8 8018c050 a8e0b820 d0501898
phosphor - 00000000 60005010 d010e838 ffd8ffe0
primaries = 00ff0000 5500ff00 aa0000ff
rainbow o 00ff0000 2bffff00 5500ff00 8000ffff ab0000ff d5ff00ff
sakura - 00601038 70f05890 c8ffb0c8 fffff4f0
sky - 000828a8 781860e0 ac90b8f4 dcf4f6ff ffffffff
sunrise - 00000000 30380810 70c83010 b8ff9838 fffff0d8
sunset - 00281068 50a01878 98f84830 d0ff9820 ffffe060
waking - 00000000 38400000 70a01c00 a0e06010 d0ffb46e fffff4e8
"""


def names() -> "list[str]":
    # Not by splitting the lines. The names would then lie among garbage, all over a board's heap.
    found, start = [], 1
    while start < len(_RECIPES):
        found.append(_RECIPES[start : _RECIPES.find(" ", start)])
        start = _RECIPES.find("\n", start) + 1
    return found


def recipe(name: str) -> "tuple[list[tuple[int, int]], bool, bool]":
    """Stops, whether it is smooth, and whether it is cyclic."""
    at = _RECIPES.find(f"\n{name.lower()} ") if isinstance(name, str) and " " not in name else -1
    if at < 0:
        raise ValueError(f"there is no palette {name!r}. {suggestion(name, names())}")
    words = _RECIPES[at : _RECIPES.find("\n", at + 1)].split()
    stops = [(int(word[:2], 16), int(word[2:], 16)) for word in words[2:]]
    return stops, words[1] != "=", words[1] != "-"
