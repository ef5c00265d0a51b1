"""Understanding an exchange in any spelling: 12, 59 012, 59012, 5nn012, 599BU4, 5932, 001RF73HC."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec import Struct

from core.calls import nz1949
from core.calls.locators import LOCATOR
from core.contact import Exchange
from core.errors import CooeeError
from core.exchange.fields import FIELDS, NONE_GIVEN, Field, fault_in, is_usual_report, stored_form, uncut
from core.exchange.reports import tidy_report
from core.modes import VOICE, Mode, usual_report

_NOT_IN_5NN = r"(?!(?<=\b5)NN)"  # 5NN12 holds no locator, though NN12 is one
_TIDIED = (
    (r"[.,;]+(?= |$)|(?<!\S)(?:NR|#)(?=[ 0-9])|(?<=[0-9 ])(?:YEARS?|YRS?)\b", " "),  # NR 12, 12 YEARS.
    (r"(?<=[0-9])Y[\]\\']*$|(?<=\w)[\]\\']+$", ""),  # 12Y, and a key beside Enter
    (r"^([^ ,]+),([^ ,]+)$", r"\1 \2"),  # 59,12
    (r"^ +| +$| (?= )", ""),
    (r"^(?:(?:RR?|TU|QSL|UR) )+(?=\S{2})", ""),  # R 5NN 12
    (r"^ENN|^5NNN(?= )", "5NN"),
    (r"^(5) ([1-9])(?= \S{2,}$)", r"\1\2"),  # 5 9 12
    (r"^([1-5][1-9N]{1,2})/(\w+)/", r"\1 \2 "),  # 59/001/RF72JX
    (r"^([1-5][1-9N]{1,2}) ?/ ?|^(5[1-9N]{1,2})\.(?=[0-9]+$)", r"\1\2 "),  # 59/12, 59.12
    (r"^([A-Z]{2}[0-9]) ([3-5][1-9N]{1,2})$", r"\2 \1"),  # BU4 59
    (r"\b([A-Z]{2})[ -]([0-9])$", r"\1\2"),  # BU 4
    (rf"(?<![A-Z]){_NOT_IN_5NN}([A-R]{{2}}) ?([0-9]{{2}}) ?([A-X]{{2}})\b", r"\1\2\3"),  # RE66 HL
    (r"(?: (?:TU|QSL|TNX))+$", ""),
    (rf"(?<!\S)(?:{LOCATOR}) (?={LOCATOR}$)|\b[A-Z]{{2}}[0-9] (?=[A-Z]{{2}}[0-9]$)", ""),  # typed again
    (rf"(?<!\S)(?=[A-R]{{2}}[0-9]{{2}}[A-X]{{2}})({LOCATOR}) ([0-9 ]+)$", r"\2 \1"),  # the serial last
)


class Understood(Struct, frozen=True):
    values: Exchange  # only what was given; an impossible value as it was typed, and `-` where none was sent
    problem: str = ""


def understand(text: str, names: Sequence[str], mode: Mode) -> Understood:
    """Read text in capitals as the fields `names`, which follow a report that may be left out."""
    understood = _understand(text, tuple(names), mode)
    return Understood(dict(understood.values), understood.problem)


@lru_cache(maxsize=256)  # While a call is typed, each key asks the same again.
def _understand(text: str, names: tuple[str, ...], mode: Mode) -> Understood:
    fields = [FIELDS[name] for name in names]
    if mode in VOICE:  # where these are words, and not cut numbers
        text = re.sub(r"\bTEN\b", "10", re.sub(r"\bONE\b", "1", text))
    spelt = tidy_report(text, may_be_negative=names[0] == "temperature")
    text = spelt if " " in spelt.strip() else text  # Alone, 3-4 is no more a report than a number.
    for spelling, usual in _TIDIED if text else ():
        text = re.sub(spelling, usual, text)
    try:
        words, values = _take_from_the_end(text, fields)
    except CooeeError as error:
        return Understood({names[-1]: "_".join(text.split())}, str(error))
    first = None if fields[0].name in values or (fields[0].ending and _is_report(words, mode)) else fields[0]
    values = _report_and_first(words, first, mode) | values
    given = {name: value for name, value in values.items() if value != NONE_GIVEN}
    problem = next(filter(None, (fault_in(name, value) for name, value in given.items())), "")
    if "_" in "".join(given.values()):
        problem = f"too many words for a report and {', '.join(field.noun for field in fields)}"
        problem += "; a position is as in 41 15S 174 45E" if "locator" in names else ""
    return Understood(values | {name: stored_form(name, value) for name, value in given.items()}, problem)


def _take_from_the_end(text: str, fields: list[Field]) -> tuple[list[str], Exchange]:
    """Take each field that can be told apart from a report. What remains is a report, the first field, or both."""
    values: Exchange = {}
    words = text.split()
    for field in reversed(fields):
        rest = " ".join(words)
        if field.name == "locator" and (found := nz1949.split_position(rest)):
            words, values[field.name] = found[0].split(), found[1]
        elif field.ending and (match := re.search(f"{_NOT_IN_5NN}(?:{field.ending})$", rest)):
            words, values[field.name] = rest[: match.start()].split(), match[0]
        elif field is not fields[0] and len(words) > 1 and not (field.ending and uncut(words[-1]).isdigit()):
            values[field.name] = words.pop()
    return words, dict(reversed(values.items()))


def _is_report(words: list[str], mode: Mode) -> bool:
    return len(words) == 1 and is_usual_report(uncut(words[0])) and uncut(words[0]).startswith(usual_report(mode)[0])


def _report_and_first(words: list[str], first: Field | None, mode: Mode) -> Exchange:
    if not words:
        return {}
    if first is None:
        return {"rst": "_".join(words)}
    if not first.ending and mode != "DATA":
        words = _without_first_tries(words)
    if len(words) > 1:
        return {"rst": words[0], first.name: "_".join(words[1:])}
    readings = list(_readings(words[0], first, mode))
    return next((reading for reading in readings if _is_likely(reading, first)), readings[0])


def _without_first_tries(words: list[str]) -> list[str]:
    """Leave out a number that was corrected by typing it again: `12 13` and `59 12 13` both give 13."""
    if len(words) == 1 or not all(word.isdigit() for word in words[1:]):
        return words
    first, *numbers = words
    is_odd_report = first[0] == "5" or (len(first) > 1 and (first[-1] == "9" or len(first) != len(numbers[-1])))
    if first.isdigit() and (first[0] == "1" or not (is_usual_report(first) or is_odd_report)):
        return words[-1:] if all(len(word) > 1 for word in words) or len(words) == 2 else words
    return [first, numbers[-1]] if all(len(word) > 1 for word in numbers) else words  # 59 1 2 may be 12.


def _readings(word: str, field: Field, mode: Mode) -> Iterator[Exchange]:
    """The ways in which one word could be meant, the best first."""
    if not word.startswith("5NN"):  # which can only be a report
        yield {field.name: word}
    # A tone below 7 is rarer than an operator who types 59 in CW.
    first = 3 if word.startswith("5NN") or (len(usual_report(mode)) == 3 and uncut(word[2:3]) >= "7") else 2
    for length in (first, 5 - first)[: 1 if word.startswith("5NN") else 2]:
        if is_usual_report(uncut(word[:length])) and len(word) >= length:
            yield {"rst": word[:length]} | ({field.name: word[length:]} if word[length:] else {})


def _is_likely(reading: Exchange, field: Field) -> bool:
    value = reading.get(field.name)
    if value is None:
        return reading["rst"].startswith("5")
    # 000 is likely too: 59000 must be refused, and not read as serial 59,000.
    return value == NONE_GIVEN or (
        uncut(value).isdigit() and len(value) < 9 and int(uncut(value)) <= field.likely_up_to
    )
