"""The two calls and exchanges of a Cabrillo line, whose columns are not always all there."""

from functools import lru_cache

from core.calls.callsign import read_callsign
from core.calls.locators import is_locator
from core.contact import Exchange
from core.entrant import Entrant
from core.errors import CooeeError
from core.exchange.fields import NONE_GIVEN, fault_in, is_usual_report, uncut
from core.formats.values import Columns, Sides, read_call
from core.modes import Mode

_TRANSMITTERS = frozenset("0123456789")


def read_sides(
    entrant: Entrant, sides: Sides, words: list[str], mode: Mode, *, exact: bool
) -> tuple[str, str, Exchange, Exchange, int]:
    """The call, the station that it worked if we only listened, what was sent and received, and the transmitter.

    `exact` trusts the columns whatever they hold, since we wrote them.
    """
    second = 1 + sides.width
    transmitter = int(words.pop()) if len(words) == 2 * second + 1 and words[-1] in _TRANSMITTERS else 0
    listening = entrant.listening is not None
    if len(words) == 2 * second and (exact or _in_columns(words, second)):
        first_side, second_side = tuple(words[1:second]), tuple(words[second + 1 :])
    else:
        if listening and words[0] == entrant.call:
            words = words[1:]
        second = _second_call(entrant, words)
        if _ends_in_transmitter(words[second + 1 :], sides.width):
            transmitter = int(words.pop())
        before, after = words[1:second], words[second + 1 :]
        if listening and not before:  # both calls, then both exchanges
            half = len(after) // 2 if entrant.listening and entrant.listening.by == "pair" else len(after)
            before, after = after[:half], after[half:]
        first_side = _side(sides, words[0], before, after, mode)
        second_side = _side(sides, words[second], after, before, mode)
    if listening:
        worked = "" if words[second] == NONE_GIVEN else read_call(words[second])
        return read_call(words[0]), worked, sides.sent(second_side), sides.received(first_side), transmitter
    return read_call(words[second]), "", sides.sent(first_side), sides.received(second_side), transmitter


def _in_columns(words: list[str], second: int) -> bool:
    return _is_report(words[1]) and _is_report(words[second + 1]) and not words[second].isdigit()


@lru_cache(maxsize=256)
def _is_report(word: str) -> bool:
    return word == NONE_GIVEN or not fault_in("rst", word)


def _second_call(entrant: Entrant, words: list[str]) -> int:
    calls = [at for at, word in enumerate(words) if at and read_callsign(word).complete]
    if len(calls) > 1 and "locator" in entrant.rules.field_names:
        calls = [at for at in calls if not is_locator(words[at])]
    if len(calls) != 1:
        raise CooeeError(f"cannot tell which is the other station's call in {' '.join(words)}")
    return calls[0]


def _ends_in_transmitter(words: list[str], width: int) -> bool:
    return len(words) > 1 and words[-1] in ("0", "1") and (len(words) > width or not is_usual_report(uncut(words[0])))


def _side(sides: Sides, call: str, words: list[str], other: list[str], mode: Mode) -> Columns:
    # Where the other side has its report, it is something else that this one lacks.
    has_report = 0 < len(words) < len(other) == sides.width and is_usual_report(uncut(words[0]))
    report, rest = (words[0], words[1:]) if has_report else ("", words)
    columns = sides.columns(sides.names_from(call), report, " ".join(rest), mode)
    if len(words) > sides.width and "_" in "".join(columns):
        raise CooeeError(f"{' '.join(words)} is too many words for this contest's exchange")
    return columns
