from effects_lib._checks import check_whole
from effects_lib._clips.header import MOST_CHANNELS, Header
from effects_lib._clips.placing import Placing, check_order
from effects_lib._clips.reading import IS_A_HOST, checked_header, open_reader
from effects_lib.effect import Effect
from effects_lib.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import FilePath, LayoutLike, Value

_MOST_CYCLES = 5040  # as for laps(), so that 65536 times it is a small int


def _timekeeper(header: Header, sound: "Value") -> "Value":
    if sound is False or sound is None:
        return None
    if sound is True or isinstance(sound, str) or hasattr(sound, "__fspath__"):
        if IS_A_HOST:
            from effects_lib._clips.speaker import Speaker

            return Speaker(header, None if sound is True else sound)
        if sound is True:
            return None
    from effects_lib._clips.following import Follower  # a silent clip needs none of it

    return Follower(sound)


class Clip(Effect):
    """Plays a recorded show from an `.fseq` file, such as xLights, Vixen and `convert` make.

    A cycle is the whole file. It begins again each time it comes on. A bad file raises
    ``ValueError``, which names the file and the cause. To change the file or a keyword that is
    listed here, make another ``Clip``.

    :param start_channel: The first LED's first channel, counted from 1 as xLights shows it.
    :param layout: The shape that the file's LEDs are in, which is stretched to fit. Without it,
        they fill the frame row by row.
    :param pixel_order: The channels of one LED in the file, such as ``"RGBW"``. This is the
        model's string type in xLights, and not the order on your strip's wire.
    :param sound: On a computer, ``True`` plays the sound that the file names, a path plays
        another, and ``False`` plays none. On a board, give the ``MP3Decoder`` or the open WAV file
        that the sketch plays. The lights then keep time with the sound.
    """

    buffer_names = ("_placing",)
    _reader: "Value" = None
    _place_ms = _cycles = 0

    def __init__(
        self,
        path: "FilePath",
        *,
        start_channel: int = 1,
        layout: "LayoutLike | None" = None,
        pixel_order: str = "RGB",
        sound: "Value" = True,
        **settings: "Value",
    ) -> None:
        super().__init__(**settings)
        self._first = check_whole("start_channel", start_channel, 1) - 1
        self._layout, self._order = layout, check_order(pixel_order)
        if layout is not None:
            from effects_lib.layouts.layout import check_layout

            check_layout(layout)
        self.draws_in_3d = layout is None or getattr(layout, "_is_3d", False)
        self._header = checked_header(path)
        self._header.pieces(self._first, 2 * MOST_CHANNELS)  # to refuse a start that is past them
        self._timekeeper = _timekeeper(self._header, sound)

    @property
    def seconds(self) -> float:
        """The length of the file."""
        return self._header.length_ms / 1000

    def start(self, frame: Frame) -> None:
        self._header = Header(self._header.path)  # as it may have been rendered again
        self._placing = Placing(frame, self._layout, self._order)
        self._reader = open_reader(self._header, self._first, self._placing.channels)
        self.rewind(frame)

    def rewind(self, frame: Frame) -> None:
        self._place_ms = self._cycles = 0
        self._shown_number, self._is_backwards = -1, False
        self._stop_sound()

    def stop(self) -> None:
        self._stop_sound()
        reader, self._reader = self._reader, None
        if reader:
            reader.close()

    def _stop_sound(self) -> None:
        if self._timekeeper:
            self._timekeeper.stop()

    def cycles_played(self) -> int:
        length_ms, cycles, place_ms = self._header.length_ms, self._cycles, self._place_ms
        if cycles < 0:
            return -_as_cycles(-cycles - 1, length_ms - place_ms, length_ms)
        return _as_cycles(cycles, place_ms, length_ms)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        header, ms = self._header, self.scaled_ms(elapsed_ms)
        self._is_backwards = ms < 0 if ms else self._is_backwards or self._starts_backwards()
        if self._timekeeper and self.cycles_left() != 0:
            ms = self._timekeeper.step_for(self, ms)
        cycles, self._place_ms = divmod(self._place_ms + ms, header.length_ms)
        self._cycles += cycles
        if abs(self._cycles) >= _MOST_CYCLES:
            self._cycles = 0 if self._cycles > 0 else -1
        # Going backwards, a frame is entered at its end.
        number = (self._place_ms - self._is_backwards) // header.step_ms % header.frame_count
        if self.cycles_left() == 0:  # it may still show, as it fades out
            number = 0 if self._is_backwards else header.frame_count - 1
            self._stop_sound()
        if number != self._shown_number:
            self._show(number)

    def _show(self, number: int) -> None:
        try:
            self._reader.read(number)
        except OSError as error:
            raise self._header.fault(
                f"it can no longer be read ({error}): check its card or its drive"
            ) from None
        self._placing.show()
        self._shown_number = number

    def _starts_backwards(self) -> bool:
        return self._shown_number < 0 and self.net_speed() < 0


def _as_cycles(whole: int, ms: int, length_ms: int) -> int:
    """65536 * (whole + ms / length_ms), rounded down, in steps of 4 so that the ints stay small."""
    parts = whole
    for _ in range(8):
        more, ms = divmod(4 * ms, length_ms)
        parts = 4 * parts + more
    return parts
