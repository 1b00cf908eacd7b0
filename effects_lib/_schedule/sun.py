"""When the sun rises and sets, by the almanac's formulas, in a way that short floats can bear."""

from math import acos, asin, cos, degrees, radians, sin

from effects_lib._schedule.calendar import DAY

_SECONDS_A_DEGREE = 240
_HORIZON = radians(-0.789)  # where its middle is as its edge shows, since the air bends light


def _position(day: int, seconds: float) -> "tuple[float, float]":
    """Its declination in radians, and the seconds by which a sundial is fast."""
    # Four years bring each angle almost round, so only the little that is left is added up.
    fours, days_more = divmod(day, 1461)
    days = days_more + seconds / DAY
    mean = radians((280.28161 + 0.030794 * fours + (days - 0.01435264 * days)) % 360)
    anomaly = radians((356.65624 - 0.037988 * fours + (days - 0.01439972 * days)) % 360)
    ahead = 1.9127 * sin(anomaly) + 0.0200 * sin(2 * anomaly)  # degrees, as the orbit is not round
    longitude = mean + radians(ahead - 0.0057)
    # The tilt of the axis is 23.434 degrees now, and nods a little in 18.6 years.
    tilt = 23.43409 - 0.00052 * fours + 0.00256 * cos(radians(71.4 - 0.052954 * day))
    slant = 2.4646 * sin(2 * longitude) - 0.0530 * sin(4 * longitude)  # degrees, from that tilt
    return asin(sin(radians(tilt)) * sin(longitude)), _SECONDS_A_DEGREE * (slant - ahead)


class Sun:
    def __init__(self, latitude: float, longitude: float) -> None:
        self._latitude = radians(max(-89.9, min(latitude, 89.9)))
        self._noon = DAY // 2 - round(_SECONDS_A_DEGREE * longitude)  # on average, in UTC

    def crossing(self, day: int, zone_offset: int, is_setting: bool) -> "tuple[int, bool]":
        """The moment at which it rises or sets on a local day, and whether it stays up all day.

        If it stays up, that is the day's very start or end. If it stays down, both are at noon.
        """
        day -= (self._noon + zone_offset) // DAY  # near the date line, UTC has another day
        way, latitude = 1 if is_setting else -1, self._latitude
        seconds = float(self._noon)
        for is_first_guess in (True, False):
            declination, sundial_lead = _position(day, seconds)
            height = sin(_HORIZON) - sin(latitude) * sin(declination)
            cosine = height / (cos(latitude) * cos(declination))  # of its angle from noon
            if cosine <= -1 and not is_first_guess:
                return day * DAY + self._noon + way * (DAY // 2), True
            if is_first_guess and cosine >= 1:
                return day * DAY + self._noon - round(sundial_lead), False
            half_day = _SECONDS_A_DEGREE * degrees(acos(max(-1.0, min(cosine, 1.0))))
            seconds = self._noon - sundial_lead + way * half_day
        return day * DAY + round(seconds), False
