"""Time. Scoring counts whole UTC minutes since 1970, so that a log and its Cabrillo file always score alike."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import repeat
from operator import sub
from zoneinfo import ZoneInfo, available_timezones

from core.errors import CooeeError

Clock = Callable[[], datetime]
_EPOCH, _MINUTE = datetime(1970, 1, 1, tzinfo=UTC), timedelta(minutes=1)


def system_clock() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def minute_of(time: datetime) -> int:
    if time.tzinfo is not UTC:
        return int(time.timestamp()) // 60
    since = time - _EPOCH  # in half the time that a timestamp takes
    return since.days * 1440 + since.seconds // 60


def minutes_of(times: list[datetime]) -> list[int]:
    """The `minute_of` each, more quickly."""
    try:
        return [since.days * 1440 + since.seconds // 60 for since in map(sub, times, repeat(_EPOCH))]
    except TypeError:  # A program has given a time with no zone.
        return list(map(minute_of, times))


def time_of(minute: int) -> datetime:
    return _EPOCH + minute * _MINUTE  # Windows has no timestamps before 1970.


def nearest(time: datetime, to: datetime) -> datetime:
    """This time of day, on whichever of its day and the two beside it is nearest `to`."""
    return min((time + timedelta(days=days) for days in (0, -1, 1)), key=lambda each: abs(each - to))


def utc_of(local: datetime, after: datetime | None = None) -> datetime:
    """A local time in UTC. One that daylight saving repeats is the first, unless only the second follows `after`."""
    first, second = (local.replace(fold=fold).astimezone(UTC) for fold in (0, 1))
    if first > second:
        raise CooeeError(f"there was no {local:%H%M on %Y-%m-%d} in {local.tzinfo}: daylight saving skipped it")
    return second if after and first < after.astimezone(UTC) else first


def hour_text(minute: int) -> str:
    return f"{minute // 60 % 24:02}:{minute % 60:02}Z"


def date_text(minute: int) -> str:
    return f"{time_of(minute):%Y-%m-%d} {hour_text(minute)}"


def wait_text(minutes: int) -> str:
    """A wait as people say it: 41 min, 1 h 48 min, 3 h, 12 days."""
    if minutes >= 48 * 60:
        return f"{minutes // (24 * 60)} days"
    return f"{minutes // 60} h {minutes % 60} min".removeprefix("0 h ").removesuffix(" 0 min")


@cache
def zone_named(text: str) -> ZoneInfo:
    """A time zone from its name in any letter case, or from its city alone (perth)."""
    if text == "UTC" or "/" in text:
        with suppress(KeyError, ValueError, OSError):  # Listing every zone is slow, so it is only the second try.
            return ZoneInfo(text)
    names = sorted(
        {"UTC", *(name for name in available_timezones() if "/" in name)},
        key=lambda name: name.startswith(("Australia/", "Pacific/")),
    )
    # Later names win, so a city that several zones end in is the one in our part of the world.
    known = {key.lower(): name for name in names for key in (name.rpartition("/")[2], name)}
    key = text.lower().replace(" ", "_")
    if key not in known:
        # No guess is offered: the nearest to AEST is EST, on the other side of the world.
        raise CooeeError(f"{text} is not a time zone or its city, such as Australia/Perth")
    return ZoneInfo(known[key])
