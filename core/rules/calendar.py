"""When a contest is on, in any year."""

import re
from bisect import bisect_right
from calendar import monthrange
from collections.abc import Collection, Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple, get_args

from msgspec import Meta, Struct

from core.clock import date_text, minute_of, time_of, zone_named
from core.errors import CooeeError

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
Moment = Annotated[str, Meta(pattern=r"^(fri|sat|sun|mon) ([01][0-9]:[0-5][0-9]|2[0-3]:[0-5][0-9]|24:00)$")]

_SATURDAY = 5
_WEEK = timedelta(weeks=1)


class Period(NamedTuple):
    """Whole UTC minutes. It includes its first minute and excludes its end."""

    start: int
    end: int


class Running(Struct, frozen=True):
    """One year's contest."""

    periods: tuple[Period, ...]

    @property
    def start(self) -> int:
        return self.periods[0].start

    @property
    def end(self) -> int:
        return self.periods[-1].end

    def period_at(self, minute: int) -> Period | None:
        for period in self.periods:
            if period.start <= minute < period.end:
                return period
        return None

    def next_minute_on(self, minute: int) -> int | None:
        """The first minute from this one at which the contest is on."""
        return next((max(minute, period.start) for period in self.periods if minute < period.end), None)

    def holds(self, minutes: list[int]) -> int:
        """How many of these minutes, in order, fall between its start and its end."""
        return bisect_right(minutes, self.end - 1) - bisect_right(minutes, self.start - 1)

    def __str__(self) -> str:
        return " and ".join(f"{date_text(start)} to {date_text(end)}" for start, end in self.periods)


class Weekend(Struct, frozen=True, forbid_unknown_fields=True):
    """The Saturday nearest a day of the month, or the one on or before its nth weekday (-1 is the last)."""

    month: Annotated[int, Meta(ge=1, le=12)]
    nth: Literal[1, 2, 3, 4, -1] | None = None
    weekday: Weekday = "saturday"
    nearest: Annotated[int, Meta(ge=1, le=28)] | None = None

    def __post_init__(self) -> None:
        if (self.nth is None) == (self.nearest is None):
            raise ValueError("give either `nth` or `nearest`")

    def saturdays(self, year: int) -> list[date]:
        """One Saturday, or two where a Wednesday is as near to one weekend as to the next."""
        if self.nearest:
            day = date(year, self.month, self.nearest)
            before = _saturday_by(day)
            since_sunday, until_saturday = (day - before).days - 1, (before + _WEEK - day).days
            if since_sunday == until_saturday:
                return [before, before + _WEEK]
            return [before if since_sunday < until_saturday else before + _WEEK]
        month = (date(year, self.month, day + 1) for day in range(monthrange(year, self.month)[1]))
        days = [day for day in month if get_args(Weekday)[day.weekday()] == self.weekday]
        assert self.nth
        return [_saturday_by(days[self.nth - 1 if self.nth > 0 else -1])]


class Calendar(Struct, frozen=True, forbid_unknown_fields=True):
    weekends: Annotated[tuple[Weekend, ...], Meta(min_length=1)]
    periods: Annotated[tuple[tuple[Moment, Moment], ...], Meta(min_length=1)]
    timezone: str = "UTC"
    avoid_easter: bool = False
    silence_minutes: Annotated[int, Meta(ge=0)] = 0

    def __post_init__(self) -> None:
        offsets = [_since_saturday(moment) for period in self.periods for moment in period]
        if offsets != sorted(offsets) or any(start == end for start, end in self.periods):
            raise ValueError("`periods` must run forwards")
        try:
            zone_named(self.timezone)
        except CooeeError as error:
            raise ValueError(f"`timezone`: {error}") from error

    def runnings(self, year: int) -> list[Running]:
        """Each time that the contest is, or may be, held in a year. The first is the default."""
        return [_running_on(self, saturday) for weekend in self.weekends for saturday in weekend.saturdays(year)]

    def rival_of(self, running: Running) -> Running | None:
        """The other weekend, in a year when the rule fits two equally well."""
        for weekend in self.weekends:
            rivals = [_running_on(self, saturday) for saturday in weekend.saturdays(time_of(running.start).year)]
            if running in rivals:
                return next((rival for rival in rivals if rival != running), None)
        return None

    def starting(self, start: datetime) -> Running:
        """The same hours from another start, kept by the local clock across a change of daylight saving."""
        origin = start.astimezone(zone_named(self.timezone)) - _since_saturday(self.periods[0][0])
        first, *rest = (
            Period(*(minute_of(origin + _since_saturday(moment)) for moment in period)) for period in self.periods
        )
        # The hour that daylight saving repeats cannot be told from local time alone.
        return Running((Period(minute_of(start), first.end), *rest))

    def next_running(self, minute: int) -> Running:
        """The one that is on, or else the next."""
        return next(running for running in self._around([time_of(minute).year]) if minute < running.end)

    def running_of(self, minutes: list[int]) -> Running:
        """The one that holds most of these minutes, in order, or else the default of the year in which most lie."""
        middle_year = time_of(minutes[len(minutes) // 2]).year
        years = sorted({time_of(minute).year for minute in (minutes[0], minutes[-1])})
        candidates = [*self.runnings(middle_year), *self._around(years)]
        return max(candidates, key=lambda running: running.holds(minutes))

    def _around(self, years: Collection[int]) -> Iterator[Running]:
        for year in years:
            yield from self.runnings(year)
            yield from self.runnings(year + 1)


@lru_cache(maxsize=256)
def _running_on(calendar: Calendar, saturday: date) -> Running:
    if calendar.avoid_easter and saturday + timedelta(days=1) == _easter(saturday.year):
        saturday += _WEEK
    midnight = datetime(saturday.year, saturday.month, saturday.day, tzinfo=zone_named(calendar.timezone))
    return calendar.starting(midnight + _since_saturday(calendar.periods[0][0]))


def _saturday_by(day: date) -> date:
    return day - timedelta(days=(day.weekday() - _SATURDAY) % 7)


def _since_saturday(moment: str) -> timedelta:
    day, hours, minutes = re.split("[ :]", moment)
    return timedelta(days=("fri", "sat", "sun", "mon").index(day) - 1, hours=int(hours), minutes=int(minutes))


def _easter(year: int) -> date:
    from dateutil.easter import easter

    return easter(year)
