"""Position and time, from a line of NMEA 0183 or of gpsd's JSON."""

import re
from datetime import UTC, datetime, timedelta
from functools import reduce
from operator import xor
from typing import Annotated, NamedTuple

import msgspec
from msgspec import Meta, Struct

GPSD_WATCH = b'?WATCH={"enable":true,"json":true};\n'
_LONGEST_LINE = 8192
_SENTENCE = re.compile(rb"\$([^$*]*)\*([0-9A-Fa-f]{2})")
_RMC = re.compile(
    rb"[A-Z]{2}RMC,(?P<time>\d{6})(?P<fraction>\.\d{1,6})?,A,"
    rb"(?P<latitude>[0-8]\d[0-5]\d\.\d{1,9},[NS]),(?P<longitude>(?:0\d|1[0-7])\d[0-5]\d\.\d{1,9},[EW]),"
    rb"[^,]*,[^,]*,(?P<date>\d{6}),"
)
# GPS counts weeks in ten bits, so an old receiver gives a date that is a whole turn of the count too early.
_WEEK_ROLLOVER = timedelta(weeks=1024)
_EARLIEST = datetime(2026, 1, 1, tzinfo=UTC)


class Fix(NamedTuple):
    latitude: float
    longitude: float
    time: datetime | None


class _Tpv(Struct, tag_field="class", tag="TPV"):
    mode: Annotated[int, Meta(ge=2)]
    lat: Annotated[float, Meta(ge=-90, le=90)]
    lon: Annotated[float, Meta(ge=-180, le=180)]
    time: Annotated[datetime, Meta(tz=True)] | None = None


def whole_lines(heard: bytes) -> tuple[list[bytes], bytes]:
    """The lines that have ended, and the start of the next."""
    *lines, rest = heard.split(b"\n")
    return lines, rest[-_LONGEST_LINE:]


def gpsd_fix(line: bytes) -> Fix | None:
    try:
        report = msgspec.json.decode(line, type=_Tpv)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return None
    return Fix(report.lat, report.lon, report.time and _unrolled(report.time))


def is_nmea(line: bytes) -> bool:
    return bool(_checked(line))


def nmea_fix(line: bytes) -> Fix | None:
    if not (rmc := _RMC.match(_checked(line))):
        return None
    try:
        time = datetime.strptime((rmc["date"] + rmc["time"]).decode(), "%d%m%y%H%M%S").replace(tzinfo=UTC)
    except ValueError:
        return None
    time += timedelta(seconds=float(rmc["fraction"] or 0))
    return Fix(_degrees(rmc["latitude"]), _degrees(rmc["longitude"]), _unrolled(time))


def _checked(line: bytes) -> bytes:
    match = _SENTENCE.search(line)
    return match[1] if match and reduce(xor, match[1], 0) == int(match[2], 16) else b""


def _degrees(field: bytes) -> float:
    number, side = field.split(b",")
    degrees, minutes = divmod(float(number), 100)
    return (degrees + minutes / 60) * (-1 if side in b"SW" else 1)


def _unrolled(time: datetime) -> datetime:
    while time < _EARLIEST:
        time += _WEEK_ROLLOVER
    return time
