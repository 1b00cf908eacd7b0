"""A file that is picked by mistake is called what it is."""

import pytest

from effects_lib.formats.fonts import load_font
from effects_lib.formats.layouts import load_layout
from effects_lib.formats.palettes import load_palette
from sample_files import SAVED

SEQUENCE = '<?xml version="1.0"?>\n<xsequence BaseChannel="0"><head/></xsequence>\n'
FILES = {
    "WLED's presets": '{"0":{},\n"1":{"on":true,"seg":[{"fx":9,"col":[[255,0,0]]}],"n":"Red"}}\n',
    "WLED's settings": '{"rev":[1,0],\n"hw":{"led":{"total":30}},"um":{"x":{"palette":[0,1,2,3]}}}\n',
    "WLED's state": '{"on":true,\n"bri":128,"seg":[{"id":0},],}\n',
    "a Fadecandy server's settings": '{"listen":[null,7890],\n"devices":[{"map":[[0,0,0,512]]}]}\n',
    "LedFx's settings": '{"devices":[],\n"virtuals":[{"segments":[["a",0,9,false]]}]}\n',
    "a Pixelblaze pattern": '{"name":"Blink",\n"id":"a","sources":{"main":"x = 1"}}\n',
    "an xLights sequence": SEQUENCE,
    "xLights' list of controllers": '<?xml version="1.0"?>\n<Networks computer="a"/>\n',
}


@pytest.mark.parametrize("way", ["clean", "bom", "utf-16", "comments"])
@pytest.mark.parametrize("kind", FILES)
def test_it_is_named_by_convert_and_by_each_loader(kind, way, saved, command, tmp_path):
    path = saved(SAVED[way](FILES[kind]))
    for output in ("a.py", "a.fseq"):
        status, _, error = command("convert", path, "-o", tmp_path / output)
        assert status == 1 and error.startswith(f"effects-lib: {path}: it is {kind}")
    for load in (load_font, load_layout, load_palette):
        with pytest.raises(ValueError, match=f"name: it is {kind}"):
            load(path)


@pytest.mark.parametrize("text", ['{"wifi": 1}', "<settings/>", "Dear Santa"])
def test_an_unknown_file_is_not_called_a_palette(text, saved, command, tmp_path):
    error = command("convert", saved(text), "-o", tmp_path / "a.py")[2]
    assert "not a picture, palette, layout, font" in error


def test_a_file_of_ours_may_have_their_keys_too(saved):
    assert load_layout(saved('{"seg":1,"map":[1,0]}')).led_count == 2
    assert load_layout(saved('<xrgb><networks/><model CustomModel="1,2"/></xrgb>')).led_count == 2
