"""Naming the files that lie beside those that we read, and are picked in error. For hosts only."""

import json
import re

from effects_lib.formats._text import TextFile

_FROM_WLED = (
    "From WLED, you can use a ledmap.json, a 2d-gaps.json or a palette0.json, "
    "which are on its /edit page"
)
_FROM_XLIGHTS = "For the places of the LEDs, give an .xmodel file or xlights_rgbeffects.xml"
# By the tag at the root.
_XML = {
    b"xsequence": (
        "an xLights sequence (.xsq), which lists effects and has no frames: render and save it in "
        "xLights, which makes the .fseq"
    ),
    b"networks": f"xLights' list of controllers. {_FROM_XLIGHTS}",
    b"keybindings": f"xLights' list of keys. {_FROM_XLIGHTS}",
}
_SPARE_COMMA = re.compile(rb",(?=\s*[]}])")
_OUR_KEYS = {"map", "segments", "palette", "colors"}
# By the keys at the top.
_JSON = (
    ({"hw"}, f"WLED's settings (cfg.json). {_FROM_WLED}"),
    ({"nw", "ota"}, f"WLED's settings. {_FROM_WLED}"),
    ({"seg"}, f"WLED's state, or one of its presets. {_FROM_WLED}"),
    ({"state", "info"}, f"WLED's state. {_FROM_WLED}"),
    ({"virtuals"}, "LedFx's settings, which cannot be used here"),
    (
        {"listen", "devices"},
        'a Fadecandy server\'s settings: give the layout, which has a "point" for each LED',
    ),
    ({"sources", "name"}, "a Pixelblaze pattern (.epe): only its map can be used, from Mapper"),
)


def _json_kind(text: bytes) -> str | None:
    try:
        top = json.loads(_SPARE_COMMA.sub(b"", text[text.find(b"{") :]))
    except (ValueError, RecursionError):
        return None
    if not isinstance(top, dict) or not top or top.keys() & _OUR_KEYS:
        return None
    if all(key.isdigit() and isinstance(preset, dict) for key, preset in top.items()):
        return f"WLED's presets (presets.json), which name effects of its own. {_FROM_WLED}"
    return next((kind for keys, kind in _JSON if keys <= top.keys()), None)


def foreign_cause(file: TextFile) -> str | None:
    """What the file is, and what to give instead, if it is one of these."""
    start = file.start().lstrip()
    kind = None
    if start.startswith(b"<"):
        root = re.search(rb"<(\w+)", start)
        kind = _XML.get(root[1]) if root else None
    elif b"{" in start.partition(b"[")[0]:
        kind = _json_kind(file.whole())
    return kind and f"it is {kind}"
