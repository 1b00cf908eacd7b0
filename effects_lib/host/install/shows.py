"""The recorded shows that a sketch names. A board plays only plain ones, and they are large."""

from collections.abc import Iterable
from pathlib import Path

from effects_lib._clips.header import Header
from effects_lib._clips.reading import too_packed_for_a_board
from effects_lib.host.install.sketch import Sketch

_CARD = "sd/"


def among(names: Iterable[str]) -> list[str]:
    return [name for name in names if name.lower().endswith(".fseq")]


def for_the_card(sketch: Sketch) -> list[str]:
    """As in preview, the folder sd stands for an SD card, if it has a show in it."""
    names = [name for name in sketch.files if name.lower().startswith(_CARD)]
    return names if among(names) else []


def check(sketch: Sketch, folder: Path) -> None:
    for name in among(sketch.files):
        header = Header(folder / name)
        if header.packing != "plain":
            raise too_packed_for_a_board(header)


def cure_for_size(drive: Path, files: dict[str, bytes]) -> str:
    """For a drive that is too full. It is empty if no show is to be copied."""
    names = [name for name in among(files) if not _is_there(drive / name, files[name])]
    if not names:
        return ""
    name = max(names, key=lambda name: len(files[name]))
    cure = f"{name} takes {-(-len(files[name]) // 1024)} KB: "
    if (drive / name).is_file():
        cure += f"delete the {name} that is on the drive, or "
    return cure + (
        f'keep less of it, with effects-lib convert "{name}" --seconds N (or --fps, or '
        f'--channels), or put it on an SD card and play "/sd/{Path(name).name}"'
    )


def _is_there(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data
