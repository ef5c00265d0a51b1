"""Dates and times of day as logs and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache

from core.errors import CooeeError
from core.rules.calendar import LOG_YEARS

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NOISE = re.compile(r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(?:st|nd|rd|th)\b|\bof\b")
_CLOCK = re.compile(r"([0-9]{1,2})[:;.h ]([0-9]{2})(?:[:.]([0-9]{2})(?:[.,][0-9]+)?)? ?(?:([ap])\.?m\.?)?")
_DAY_ZERO = date(1899, 12, 30)  # from which a spreadsheet counts days
_DAY_NUMBERS = range(25_569, 109_575)  # 1970 to 2199
_FIRST_SHORT_YEAR = 70  # 70 is 1970, and 69 is 2069
_SECONDS_A_DAY = 86_400


@lru_cache(maxsize=4096)
def read_dates(text: str, year: int | None = None) -> tuple[date, date]:
    """The date if the day comes before the month, and if after; the same twice where only one can be meant.

    `year` serves a date that has none.
    """
    words = re.findall("[0-9]+|[a-z]+", _NOISE.sub(" ", text.lower()))
    dates = []
    for numbers in _orders(words, year) if len(text) < 40 else ():
        with suppress(ValueError, OverflowError):
            if (day := date(*numbers)).year in LOG_YEARS:
                dates.append(day)
    if not dates:
        raise CooeeError(f"{text} is not a date" if text else "the date is missing")
    return dates[0], dates[-1]


def _orders(words: list[str], year: int | None) -> list[tuple[int, int, int]]:
    """Each year, month and day that these words could be."""
    if len(words) == 1 and words[0].isdigit():
        if len(digits := words[0]) == len("20260815"):
            year_last = _orders([digits[:2], digits[2:4], digits[4:]], year)  # No month is 19 or 20.
            return [(int(digits[:4]), int(digits[4:6]), int(digits[6:])), *year_last * (digits[4:6] in ("19", "20"))]
        if len(digits) == len("150826") and year:  # The year shows its own place.
            pairs = re.findall("..", digits)
            orders = [*_orders(pairs, year), *_orders([f"20{pairs[0]}", *pairs[1:]], year)]
            return [order for order in orders if order[0] == year]
        return [(_DAY_ZERO + timedelta(int(digits))).timetuple()[:3]] if int(digits) in _DAY_NUMBERS else []
    if len(words) == 2 and year:
        words = [*words, str(year)]
    numbers = [int(word) if word.isdigit() else _month(word) for word in words]
    if len(numbers) != 3 or not words[2].isdigit():
        return []
    first, second, last = numbers
    if len(words[0]) == len("2026"):
        return [(first, second, last)]
    last += 0 if len(words[2]) > 2 else 2000 if last < _FIRST_SHORT_YEAR else 1900
    return [(last, second, first)] * words[0].isdigit() + [(last, first, second)] * words[1].isdigit()


def _month(word: str) -> int:
    return _MONTHS.index(word[:3]) + 1 if word[:3] in _MONTHS else 0


def read_clock(text: str) -> time:
    """0801, 801, 080130, 08:01, 8.01, 8:01:30 AM, 0801Z, or a spreadsheet's fraction of a day."""
    if len(text) in (4, 6) and text.isdigit():
        try:
            return time.fromisoformat(text)
        except ValueError:
            raise CooeeError(f"{text} is not a time") from None
    return _read_any_clock(text)


@lru_cache(maxsize=4096)
def _read_any_clock(text: str) -> time:
    clock = re.sub(r"(?:z|utc|gmt|hrs|\+00:?00)$", "", text.lower()).strip()
    if re.fullmatch(r"0?[.,][0-9]{3,20}", clock):
        seconds = min(round(float(clock.replace(",", ".")) * _SECONDS_A_DAY), _SECONDS_A_DAY - 1)
        return time(seconds // 3600, seconds // 60 % 60, seconds % 60)
    if match := re.fullmatch(r"([0-9]{1,6})(?:[.,]0)?", clock.replace(",", "", clock[-4:-3] == ",")):
        digits = match[1].zfill(4 if len(match[1]) <= 4 else 6)
        clock = ":".join(re.findall("..", digits))
    if match := _CLOCK.fullmatch(re.sub("^([0-9]{1,2}) ?(?=[ap])", r"\1:00", clock)):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        if match[4] and hour <= 12:
            hour = hour % 12 + (12 if match[4] == "p" else 0)
        with suppress(ValueError):
            return time(hour, minute, second)
    raise CooeeError(f"{text} is not a time" if text else "the time is missing")


def read_utc(day: str, clock: str) -> datetime:
    """For a format whose dates begin with the year."""
    if len(clock) in (4, 6) and clock.isdigit() and (iso_day := _iso_day(day)):
        try:
            return datetime.fromisoformat(f"{iso_day}T{clock}Z")
        except ValueError:
            pass  # It is explained below.
    day_first, month_first = read_dates(day)
    if day_first != month_first:
        raise CooeeError(f"{day} could be {day_first:%d %B} or {month_first:%d %B}: write it as {day_first}")
    return datetime.combine(day_first, read_clock(clock), UTC)


@lru_cache(maxsize=256)
def _iso_day(text: str) -> str:
    """Nothing if it could be either of two days."""
    day_first, month_first = read_dates(text)
    return day_first.isoformat() if day_first == month_first else ""
