"""Latitude and longitude in the New Zealand 1949 datum, as people say them: 41 15S 174 45E."""

import math
import re

from core.errors import CooeeError

_INTERNATIONAL_1924 = (6_378_388.0, 1 / 297)  # semi-major axis in metres, and flattening
_WGS84_FLATTENING = 1 / 298.257223563
_SHIFT_TO_WGS84 = (54.4, -20.1, 183.1)

_SPOKEN = r"(?P<before>(?:.* )?[0-9]+) ?S ?(?P<east>[0-9][0-9 ]*?) ?(?P<side>[EW])"
_HEMISPHERE = "SOUTH|EAST|WEST"
_LETTER_FIRST = r"\bS ?([0-9][0-9 ]*?) ?([EW]) ?([0-9][0-9 ]*)$"
_DECIMAL = r"(?<![0-9.])[0-9]+\.[0-9]+(?![0-9.])"
_WRITTEN = re.compile(r"([0-9]{2})([0-9]{2})([0-9]{2})?S([0-9]{3})([0-9]{2})([0-9]{2})?([EW])")
_NEW_ZEALAND = range(25, 56)  # degrees south


def split_position(text: str) -> tuple[str, str] | None:
    """What comes before a position at the end of the text, and that position as one word: 4115S17445E."""
    spaced = " ".join(re.sub(r"""[.,:'"/]""", " ", re.sub(_HEMISPHERE, lambda word: word[0][0], text)).split())
    if not (match := re.fullmatch(_SPOKEN, re.sub(_LETTER_FIRST, r"\1S \3\2", spaced))):
        return None
    if re.search(_DECIMAL, text):  # 41.25 could be 41 25, or 41 15.
        raise CooeeError("write a position with no decimal point, such as 41 15S 174 45E or 41 15 30S 174 45 10E")
    words, east = match["before"].split(), match["east"].split()
    # A serial may come just before, so the latitude is taken to have as many parts as the longitude if it can.
    for parts in (1,) if len(words[-1]) >= 4 else (len(east), 2, 3):
        position = f"{_joined(words[-parts:])}S{_joined(east)}{match['side']}"
        if parts <= len(words) and is_position(position):
            return " ".join(words[:-parts]), position
    raise CooeeError("a position is degrees and minutes in New Zealand, such as 41 15S 174 45E")


def _joined(parts: list[str]) -> str:
    return "".join(part.zfill(2) for part in parts)


def is_position(text: str) -> bool:
    if not (match := _WRITTEN.fullmatch(text)):
        return False
    sixtieths = (int(match[group] or 0) for group in (2, 3, 5, 6))
    return int(match[1]) in _NEW_ZEALAND and 160 <= int(match[4]) < 180 and max(sixtieths) < 60


def has_seconds(position: str) -> bool:
    return len(position) == len("411500S1744500E")


def to_wgs84(position: str) -> tuple[float, float]:
    """Latitude and longitude as a GPS would give them, by the three-parameter shift."""
    match = _WRITTEN.fullmatch(position)
    assert match
    south, east = (int(match[n]) + int(match[n + 1]) / 60 + int(match[n + 2] or 0) / 3600 for n in (1, 4))
    point = _from_earths_centre(math.radians(-south), math.radians(east if match[7] == "E" else -east))
    x, y, z = (axis + shift for axis, shift in zip(point, _SHIFT_TO_WGS84, strict=True))
    # Exact on the ellipsoid, and the shifted point is within metres of it.
    latitude = math.atan2(z, (1 - _WGS84_FLATTENING) ** 2 * math.hypot(x, y))
    return math.degrees(latitude), math.degrees(math.atan2(y, x))


def _from_earths_centre(latitude: float, longitude: float) -> tuple[float, float, float]:
    axis, flattening = _INTERNATIONAL_1924
    squashed = (1 - flattening) ** 2
    radius = axis / math.sqrt(1 - (1 - squashed) * math.sin(latitude) ** 2)
    from_axis = radius * math.cos(latitude)
    return from_axis * math.cos(longitude), from_axis * math.sin(longitude), radius * squashed * math.sin(latitude)
