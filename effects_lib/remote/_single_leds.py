"""WLED's `seg.i`: LEDs that a client sets one by one, in the place of the effect.

Loaded when first used.
"""

from effects_lib._color.packed import unpack
from effects_lib.frame import Frame
from effects_lib.remote._values import read_whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.player import Player
    from effects_lib.remote._lights import Lights
    from effects_lib.remote._section import Section


def _picture_of(player: "Player") -> Frame:
    """On a Space they are counted along the wire, so that those with no place can be found."""
    return player.frame if player.frame._viewpoint is None else player._leds


def _size_of(player: "Player", section: "Section") -> "tuple[int, int]":
    picture = _picture_of(player)
    return (picture.width, picture.height) if section.region is None else section.size()


def read_runs(lights: "Lights", section: "Section", given: "Value") -> "list[tuple[int, int, int]]":
    """Each is a first LED, the one after its last, and a colour."""
    if not isinstance(given, list) or (given and isinstance(given[-1], int)):
        raise ValueError('i must be like [0, "FF0000", 5, 9, "0000FF"], and end with a colour')
    width, height = _size_of(lights.player, section)
    runs: list[tuple[int, int, int]] = []
    numbers: list[int] = []
    for item in given:
        if isinstance(item, int) and len(numbers) < 2:
            numbers.append(item)
            continue
        start = numbers[0] if numbers else runs[-1][1] if runs else 0
        read_whole("an LED's number in i", start, 0, width * height - 1)
        stop = numbers[1] if len(numbers) == 2 else 0
        read_whole("the end of a run in i", stop, 0, width * height)
        runs.append((start, max(stop, start + 1), lights.inks.read_color("i", item)))
        numbers = []
    return runs


def set_leds(lights: "Lights", section: "Section", runs: "list[tuple[int, int, int]]") -> None:
    if section.region is None:
        lights.cover = lights.cover or Cover(lights.player)
        still = lights.cover.still
    else:
        lights.thaw(lights.whole)
        still = _still_of(section)
    for start, stop, color in runs:
        still._view[3 * start : 3 * stop] = bytes(unpack(color)) * (stop - start)
        if still.alpha is not None:
            still.alpha._view[start:stop] = b"\xff" * (stop - start)


def _still_of(section: "Section") -> Frame:
    """A region's, which is black if the region was not frozen."""
    switch, size = section.region._switch, section.size()
    if switch.still is None or (switch.still.width, switch.still.height) != size:
        switch.still = Frame(*size)
    switch.is_frozen = True
    still: Frame = switch.still
    return still


class Cover:
    """A picture that takes the place of a player's whole scene, on its way to the LEDs."""

    def __init__(self, player: "Player") -> None:
        self._player, self._picture = player, _picture_of(player)
        self.still = Frame(self._picture.width, self._picture.height)
        if player.paused:
            self.still._view[:] = self._picture._data
        self._rearrange, self._hook = player._rearrange, self._put_on
        player._rearrange = self._hook

    def _put_on(self) -> None:
        self._picture._view[:] = self.still._data
        if self._rearrange and self._picture is self._player.frame:
            self._rearrange()

    def is_on(self) -> bool:
        """A new layout takes it off."""
        return self._player._rearrange is self._hook

    def take_off(self) -> None:
        if self.is_on():
            self._player._rearrange = self._rearrange
            self._player._slot.stop()  # its picture is spoilt, so the effect starts afresh
