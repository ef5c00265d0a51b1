"""A contact's mode, call and exchange, as any file may spell them."""

import re
from functools import lru_cache

from core.contact import Exchange
from core.entrant import Entrant
from core.errors import CooeeError
from core.exchange.fields import NONE_GIVEN, fault_in, is_usual_report, uncut
from core.exchange.sides import as_logged, from_columns, to_columns
from core.exchange.spelling import understand
from core.modes import Mode, Sideband, mode_named
from core.text import on_air

_OTHER_MODES: dict[str, Mode] = {"A1A": "CW", "J3E": "SSB", "A3E": "AM", "F3E": "FM", "NFM": "FM", "MORSE": "CW"}
_OTHER_MODES |= {"DIGITALVOICE": "DV", "FREEDV": "DV", "M17": "DV", "VOICE": "SSB"}
_DATA = re.compile(
    r"(JT|FT|FST|JS|Q|MSK|FSK|[BQM8]?PSK|MFSK|MT|WSPR|ISCAT|OLIVIA|CONTESTI|DOMINO|THOR|THRB|HELL|PAC|PAX|ROS|TOR|"
    r"AMTOR|ARDOP|VARA|CHIP|CLO|OPERA|PACKET|DYNAMIC|FAX|MGM)([0-9].*|[A-Z]?)"
)
_SIDEBANDS: dict[str, Sideband] = {"LSB": "LSB", "USB": "USB"}


@lru_cache(maxsize=256)
def read_mode(text: str) -> tuple[Mode, Sideband | None]:
    name = text.upper()
    mode = mode_named(name) or _OTHER_MODES.get(name) or ("DATA" if _DATA.fullmatch(name) else None)
    if mode is None:
        raise CooeeError(f"{text} is not a mode" if text else "the mode is missing")
    return mode, _SIDEBANDS.get(name)


def read_call(text: str) -> str:
    if not (call := "".join(on_air(text).split())):
        raise CooeeError("the call is missing")
    if len(call) > 64:
        raise CooeeError(f"{call} is too long for a call")
    return call


def one_word(text: str) -> str:
    """Readers split on spaces, and some take a backslash for an escape."""
    if text.isalnum() and text.isascii():
        return text
    return "_".join(on_air(text).replace("\\", "/").split()) or NONE_GIVEN


class Sides:
    """Reads exchanges under one entry's rules. Equal ones are shared, which keeps a long log small."""

    def __init__(self, entrant: Entrant) -> None:
        self._rules = entrant.rules
        self._entrant = entrant
        self.width = 1 + len(self._rules.exchange)
        self.in_columns = lru_cache(maxsize=8192)(self._in_columns)

    def _in_columns(self, words: tuple[str, ...], *, received: bool) -> Exchange:
        values = from_columns(self._rules, words)
        return as_logged(self._rules, values) if received else values

    def spelt(self, call: str, report: str, text: str, mode: Mode, *, received: bool) -> Exchange:
        """An exchange in any spelling. Its text may hold the report, whether or not that is also given apart."""
        words = text.split()
        if len(words) == self.width and (is_usual_report(uncut(words[0])) or words[0] in (report, NONE_GIVEN)):
            return self.in_columns(tuple(words), received=received)
        if len(words) == self.width - 1 and not self._holds_report(words, report):
            return self.in_columns((report or NONE_GIVEN, *words), received=received)
        names = self._entrant.fields_from(self._entrant.stations[call]) or [self._rules.exchange[0].field]
        values = ({"rst": report} if report else {}) | understand(text, names, mode).values
        return self.in_columns(tuple(to_columns(self._rules, values)), received=received)

    def _holds_report(self, words: list[str], report: str) -> bool:
        """Whether these words may begin with a report. Beside a report of 59, 5912 is a serial."""
        word, last = words[0], self._rules.exchange[-1].field
        if len(words) > 1 and words[-1] != NONE_GIVEN and fault_in(last, words[-1]):
            return True
        longest_alone = 4 if report and self._rules.exchange[0].field == "serial" else 3
        return len(word) > longest_alone and (uncut(word).startswith(uncut(report)) or not uncut(word).isdigit())
