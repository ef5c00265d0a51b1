"""A contact's mode, call and exchange, as any file may spell them."""

import re
from functools import lru_cache

from core.calls.callsign import read_callsign
from core.calls.slips import tidy_call
from core.contact import Exchange
from core.entrant import Entrant, field_from
from core.errors import CooeeError
from core.exchange.fields import NONE_GIVEN, FieldName, fault_in, is_usual_report, uncut
from core.exchange.free_text import read_free_text
from core.exchange.spelling import understand
from core.formats.fields import read_exact_mode
from core.modes import Mode, Sideband
from core.scoring.sides import from_columns, to_columns, with_stand_ins
from core.text import on_air

Names = tuple[FieldName, ...]  # what a station gives for each part of the exchange
Columns = tuple[str, ...]  # a report and a word for each part, with - for what is missing

PLAIN_REPORTS = ("59", "599")
_LONGEST = 200
_THOUSANDS = re.compile(r"(?<![0-9.,])([0-9]{1,3})[,.'`]([0-9]{3})(?![0-9.,])")
_SPACED_THOUSANDS = re.compile(r"^([0-9]) ([0-9]{3})$")
_BESIDE_A_NUMBER = re.compile(r"^(?:#|N[OR]\.? ) ?(?=[0-9]+$)|(?<=[0-9])(?:[.,]00?| ?(?:YEARS?|YRS?)\.?)$")
_SUFFIXES = {"PORTABLE": "P", "MOBILE": "M", "P": "P", "M": "M", "MM": "MM", "QRP": "QRP"}


def read_mode(text: str) -> tuple[Mode, Sideband | None]:
    exact = read_exact_mode(text)
    return exact.mode, exact.sideband


def read_call(text: str) -> str:
    if not (call := text.upper() if text.isalnum() and text.isascii() else tidy_call(on_air(text))):
        raise CooeeError("the call is missing")
    if len(call) > _LONGEST:
        raise CooeeError(f"{call} is too long for a call")
    return call


def split_call(cell: str) -> tuple[str, str]:
    """The call of a cell such as VK3AAA (Kim), and the other words."""
    if cell.replace("/", "").isalnum():
        return read_call(cell), ""
    words = re.sub(r"[(),;]| - ", " ", re.sub(" ?/ ?", "/", " ".join(cell[: 2 * _LONGEST].split()))).split()
    calls = [word for word in words if read_callsign(on_air(word)).complete and any(map(str.isdigit, word))]
    if len(cell) > _LONGEST or not calls:
        return read_call(cell), ""
    words.remove(calls[0])
    if len(words) == 1 and re.fullmatch("[A-Z]{1,2}", words[0].upper()) and words[0].upper() not in _SUFFIXES:
        is_a_name = words[0].istitle() and len(words[0]) > 1  # Al, but not the end of VK3A BC
        return (read_call(calls[0]), words[0]) if is_a_name else (read_call(cell), "")
    suffixes = [_SUFFIXES[word.upper()] for word in words if word.upper() in _SUFFIXES]
    return read_call("/".join([calls[0], *suffixes])), " ".join(word for word in words if word.upper() not in _SUFFIXES)


def tidy_number(text: str) -> str:
    """A number without what a spreadsheet or a writer adds: 2,310, 2 310, 23.00, #23, 23 YRS."""
    if text.isdigit():
        return text
    return _THOUSANDS.sub(r"\1\2", _SPACED_THOUSANDS.sub(r"\1\2", _BESIDE_A_NUMBER.sub("", text)))


def one_word(text: str) -> str:
    """Readers split on spaces, and some take a backslash for an escape."""
    if text.isalnum() and text.isascii():
        return text
    return "_".join(on_air(text).replace("\\", "/").split()) or NONE_GIVEN


def report_and_serial(report: str, serial: str) -> Exchange | None:
    """A short cut for the plainest exchange, since the serials that we send never recur and no cache helps."""
    if report in PLAIN_REPORTS and serial.isdigit() and serial.isascii() and len(serial) < 7 and serial.strip("0"):
        return {"rst": report, "serial": serial.lstrip("0").zfill(3)}
    return None


class Sides:
    """Reads exchanges under one entry's rules. Equal ones are shared, which keeps a long log small."""

    def __init__(self, entrant: Entrant) -> None:
        self._rules = rules = entrant.rules
        self._entrant = entrant
        self._by_place = any(part.sent_from for part in rules.exchange)
        self._usual_names = tuple(part.field for part in rules.exchange)
        self.width = 1 + len(rules.exchange)
        self.is_only_a_serial = rules.field_names == ("serial",)
        self._sent = lru_cache(maxsize=64)(lambda words: entrant.as_sent(from_columns(rules, words)))
        self.received = lru_cache(maxsize=16384)(lambda words: with_stand_ins(rules, from_columns(rules, words)))

    def sent(self, words: Columns) -> Exchange:
        return (self.is_only_a_serial and report_and_serial(*words)) or self._sent(words)

    def names_from(self, call: str) -> Names:
        if not self._by_place:
            return self._usual_names
        return tuple(field_from(part, self._entrant.stations[call]) or part.field for part in self._rules.exchange)

    def columns(self, names: Names, report: str, text: str, mode: Mode) -> Columns:
        """An exchange in any spelling. Its text may hold the report, whether or not that is also given apart."""
        if len(text) > _LONGEST:
            raise CooeeError(f"{text} is too long for an exchange")
        if not names:
            return (report or NONE_GIVEN,)
        if self._rules.has_free_text:
            values = {"rst": report, "text": text} if report else read_free_text(text, mode, len(text.split()))
            return tuple(word or NONE_GIVEN for word in to_columns(self._rules, values))
        words = text.split()
        if len(words) == self.width - 1 and not _holds_report(names, words, report):
            return (report or NONE_GIVEN, *words)
        if len(words) == self.width and (is_usual_report(uncut(words[0])) or words[0] in (report, NONE_GIVEN)):
            return tuple(words)
        values = ({"rst": report} if report else {}) | understand(text, names, mode).values
        return tuple(to_columns(self._rules, values))


def _holds_report(names: Names, words: list[str], report: str) -> bool:
    """Whether these words may begin with a report. Beside a report of 59, 5912 is a serial."""
    if len(words) > 1 and words[-1] != NONE_GIVEN and fault_in(names[-1], words[-1]):
        return True
    word, longest_alone = words[0], 4 if report and names[0] == "serial" else 3
    return len(word) > longest_alone and (not word.isdigit() or word.startswith(uncut(report)))
