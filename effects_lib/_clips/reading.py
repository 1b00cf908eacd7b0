"""Opening a recorded show, whichever way its frames are stored."""

import sys

from effects_lib._clips.header import Header
from effects_lib._clips.plain import PlainReader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import FilePath

IS_A_HOST = sys.implementation.name == "cpython"


def checked_header(path: "FilePath") -> Header:
    """The file is refused for any fault that can be found quickly."""
    header = Header(path)
    if header.packing != "plain":
        if IS_A_HOST:
            from effects_lib._clips.packed import check_blocks

            check_blocks(header)
        else:
            raise too_packed_for_a_board(header)
    return header


def open_reader(header: Header, first: int, channels: bytearray) -> PlainReader:
    """Its ``read(number)`` fills ``channels`` with those of that frame, from ``first`` on."""
    if header.packing == "plain":
        return PlainReader(header, first, channels)
    if IS_A_HOST:
        from effects_lib._clips.packed import PackedReader

        return PackedReader(header, first, channels)
    raise too_packed_for_a_board(header)


def too_packed_for_a_board(header: Header) -> ValueError:
    name = header.path.split("/")[-1]
    return header.fault(
        f"it is compressed with {header.packing}, and a board plays only plain files. On a "
        + f'computer, run: effects-lib convert "{name}" --output plain.fseq'
    )
