"""The sections of `effects-lib serve`, which clients make, resize, rename and delete."""

import json
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from effects_lib.compose.regions import Region, Regions
from effects_lib.compose.sequence import Sequence
from effects_lib.frame import Frame
from effects_lib.remote._lights import Lights
from effects_lib.remote._obeying import obey
from effects_lib.remote._values import check_name, read_whole
from effects_lib.saved import Saved

MOST_SECTIONS = 16
_RECORD = "sections"
_EDGES = ("start", "stop", "startY", "stopY")


class Place(NamedTuple):
    """Where a section is. As in WLED, each stop is one past the last LED."""

    key: int  # which stays as it is renamed and as others come and go, so that it keeps its look
    name: str
    start: int
    stop: int
    top: int
    bottom: int


def in_a_row(lengths: list[tuple[str, int]], frame: Frame) -> list[Place]:
    """From each name and its number of LEDs, or on a matrix its number of columns."""
    places: list[Place] = []
    for name, length in lengths:
        start = places[-1].stop if places else 0
        places.append(Place(len(places), check_name(name), start, start + length, 0, frame.height))
    if places and places[-1].stop > frame.width:
        unit = "columns" if frame.height > 1 else "LEDs"
        raise ValueError(
            f"the sections come to {places[-1].stop} {unit}, and there are {frame.width}: make "
            "them shorter"
        )
    _check_all(places)
    return places


def _check_all(places: list[Place]) -> None:
    if len(places) > MOST_SECTIONS:
        raise ValueError(f"there can be {MOST_SECTIONS} sections at most: take one away")
    names = [place.name for place in places]
    for name in names:
        if names.count(name) > 1:
            raise ValueError(f"there is a section named {name} already: choose another name")


def _free_key(places: list[Place]) -> int:
    return min(set(range(len(places) + 1)) - {place.key for place in places})


def _with_keys(places: list[Place], keys: dict[str, int]) -> list[Place]:
    """Those that have a name from before get its key, and so its look."""
    taken = {keys[place.name] for place in places if place.name in keys}
    free = (key for key in range(2 * MOST_SECTIONS) if key not in taken)
    return [one._replace(key=keys[one.name] if one.name in keys else next(free)) for one in places]


def _give_name(region: Region, place: Place) -> None:
    region.name = place.name
    region._section_key = f"section {place.key}"  # so that Saved knows it by any name


def _places_in(rows: Any) -> list[Place]:
    places = [Place(*row) for row in rows]
    for key, name, *edges in places:
        check_name(name)
        for number in (key, *edges):
            read_whole("a number", number, 0, 1 << 20)
    if len({place.key for place in places}) < len(places):
        raise ValueError("a key comes twice")
    _check_all(places)
    return places


class Arranger:
    """Each section has a playlist of its own. With no sections, the first has all the LEDs.

    :param holder: The player or the layer whose effect is that first playlist.
    :param given: From the command's options. They count whenever they differ from last time's.
    """

    most = MOST_SECTIONS

    def __init__(
        self,
        holder: Any,
        frame: Frame,
        new_playlist: Callable[[], Sequence],
        saved: Saved,
        given: list[Place],
    ) -> None:
        self._holder, self._frame, self._saved = holder, frame, saved
        self._first_playlist, self._new_playlist = holder.effect, new_playlist
        self._regions: dict[int, Region] = {}
        self._places: list[Place] = []
        self._given, stored = self._read()
        if given and given != self._given:
            keys = {place.name: place.key for place in stored}
            self._given = given
            self._arrange(_with_keys(given, keys))
            self._keep()
        else:
            self._arrange(stored)

    def _read(self) -> tuple[list[Place], list[Place]]:
        try:
            record = json.loads(self._saved._read_record(_RECORD) or '{"given": [], "now": []}')
            return _places_in(record["given"]), _places_in(record["now"])
        except (ValueError, TypeError, KeyError):
            self._saved.problem = "its sections cannot be read: make them again on the page"
            return [], []

    def _keep(self) -> None:
        record = json.dumps({"given": self._given, "now": self._places})
        self._saved._keep_record(_RECORD, record.encode())

    def room(self) -> tuple[int, int]:
        return self._frame.width, self._frame.height

    def _region_for(self, place: Place) -> Region:
        region = self._regions.get(place.key)
        if region is None:
            region = Region(self._new_playlist() if place.key else self._first_playlist)
            _give_name(region, place)
        return region

    def _arrange(self, places: list[Place]) -> None:
        are_the_same = [one.key for one in places] == [one.key for one in self._places]
        self._places = places
        self._regions = {place.key: self._region_for(place) for place in places}
        if not are_the_same:
            regions = self._regions.values()
            self._holder.effect = Regions(*regions) if regions else self._first_playlist
            # Now, since a name or a place that it restores is not to win over ours.
            self._saved._follow_scene()
        width, height = self.room()
        for place, region in zip(places, self._regions.values()):
            _give_name(region, place)
            # There may be fewer LEDs than when it was stored.
            region.x, region.y = min(place.start, width), min(place.top, height)
            region.width = max(min(place.stop, width) - region.x, 1)
            region.height = max(min(place.bottom, height) - region.y, 1)

    def obey(self, lights: Lights, command: Any) -> Iterator[bool]:
        """New sections come first, so that the rest of the command can speak to them."""
        segments = command.get("seg") if isinstance(command, dict) else None
        entries = segments if isinstance(segments, list) else [segments]
        before, regions = self._places, self._regions
        places, leaving = list(before), set()
        for entry in entries:
            # marimapper gives no id as it stretches one segment over all and deletes the next.
            if isinstance(entry, dict) and "id" in entry and entry.keys() & {"n", *_EDGES}:
                leaving |= self._take_in(entry, places, len(lights.player.pixels))
        _check_all(places)
        if places == before and not leaving:
            yield from obey(lights, command)
            return
        self._arrange(places)
        try:
            list(obey(lights, command))  # with no turn for another client before the rest is done
        except (ValueError, TypeError):
            self._regions = regions
            self._arrange(before)
            raise
        self._arrange([place for place in places if place.key not in leaving])
        self._keep()
        lights.follow_scene()

    def _take_in(self, entry: dict[str, Any], places: list[Place], led_count: int) -> set[int]:
        """It changes the list, and makes the id a place in that. It gives any key to delete."""
        which, names = entry["id"], [place.name for place in places]
        if isinstance(which, str):
            number = names.index(which) if which in names else len(places)
        else:
            number = min(read_whole("id", which, 0, MOST_SECTIONS - 1), len(places))
        is_new = number == len(places)
        if entry.get("stop") == 0:
            entry.clear()
            entry["stop"] = 0  # which is passed over
            return set() if is_new else {places[number].key}
        is_the_whole = which == 0 and (entry.get("start", 0), entry.get("stop")) == (0, led_count)
        if is_new and ("stop" not in entry or (is_the_whole and "n" not in entry)):
            return set()
        width, height = self.room()
        if is_new:
            key = _free_key(places)
            name = which if isinstance(which, str) else f"Section {key + 1}"
            places.append(Place(key, name, 0, width, 0, height))
        old = places[number]
        name = check_name(entry.get("n", old.name))
        start, stop = _read_span(entry, "start", "stop", (old.start, old.stop), width)
        top, bottom = _read_span(entry, "startY", "stopY", (old.top, old.bottom), height)
        places[number], entry["id"] = Place(old.key, name, start, stop, top, bottom), number
        return set()


def _read_span(
    entry: dict[str, Any], first: str, last: str, now: tuple[int, int], size: int
) -> tuple[int, int]:
    reported = (min(now[0], size), max(min(now[1], size), min(now[0], size) + 1))
    start, stop = entry.get(first, reported[0]), entry.get(last, reported[1])
    if (start, stop) == reported:
        return now
    return read_whole(first, start, 0, size - 1), read_whole(last, stop, start + 1, size)
