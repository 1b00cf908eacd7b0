"""Joining the Wi-Fi again. CircuitPython tries as it starts, and not while a sketch runs.

Loaded when first used.
"""

import os

import adafruit_ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value

_LOOK_MS = 1000
# The show stands still during a try, so the waits between them double from the one to the other.
_FIRST_WAIT_MS, _LONGEST_WAIT_MS = 5000, 300000
_joiners: "list[Joiner]" = []


def the_joiner() -> "Joiner":
    """There is one radio, so a Remote and a Stream share it."""
    if not _joiners:
        import wifi

        _joiners.append(Joiner(wifi.radio))
    return _joiners[0]


class Joiner:
    #: The port of a page, whose address is printed when it may be new.
    page_port: "int | None" = None

    def __init__(self, radio: "Value") -> None:
        self._radio, self._is_lost = radio, False
        self._wait(0)

    def _wait(self, ms: int) -> None:
        self._since, self._wait_ms = adafruit_ticks.ticks_ms(), ms

    def update(self) -> None:
        radio, ms = self._radio, adafruit_ticks.ticks_diff(adafruit_ticks.ticks_ms(), self._since)
        is_time = not 0 <= ms < self._wait_ms
        if not is_time and not self._is_lost:
            return
        if radio.connected:
            if self._is_lost:
                self._say_where()
            self._is_lost = False
            self._wait(_LOOK_MS)
        elif not getattr(radio, "enabled", True) or getattr(radio, "ap_active", False):
            self._wait(_LOOK_MS)  # the sketch has other plans for the radio
        elif not self._is_lost:
            print(
                "There is no Wi-Fi. The lights stand still for a few seconds at each try to join."
            )
            self._is_lost = True
            self._wait(_FIRST_WAIT_MS)
        elif is_time:
            self._join()
            self._wait(min(2 * max(self._wait_ms, _FIRST_WAIT_MS), _LONGEST_WAIT_MS))

    def _join(self) -> None:
        try:
            name, password = os.getenv("CIRCUITPY_WIFI_SSID"), os.getenv("CIRCUITPY_WIFI_PASSWORD")
            self._radio.connect(name, password or "")
        except (OSError, RuntimeError, ValueError, TypeError, MemoryError) as error:
            print(f"Cannot join the Wi-Fi that settings.toml names ({error}). It will keep trying.")

    def _say_where(self) -> None:
        address, port = self._radio.ipv4_address, self.page_port
        if port is None:
            print(f"Joined the Wi-Fi, as {address}")
        else:
            ending = "" if port == 80 else f":{port}"
            print(f"Joined the Wi-Fi. Open http://{address}{ending}/ on your phone")
