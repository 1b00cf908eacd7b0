"""Reading frames from a file that is not compressed."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._clips.header import Header


class PlainReader:
    """Fills ``channels`` with those from ``first`` on. Any that the file lacks are left alone."""

    def __init__(self, header: "Header", first: int, channels: bytearray) -> None:
        self._header, view = header, memoryview(channels)
        self._pieces = [
            (stored_at, view[at : at + size])
            for stored_at, at, size in header.pieces(first, len(channels))
        ]
        self._file = header.open()

    def read(self, number: int) -> None:
        header, file = self._header, self._file
        frame_at = header.data_start + number * header.channel_count
        for stored_at, piece in self._pieces:
            file.seek(frame_at + stored_at)
            if file.readinto(piece) != len(piece):  # type: ignore[attr-defined]
                raise header.fault("it has got shorter while it was playing: play it again")

    def close(self) -> None:
        self._file.close()
