"""Whether what one station logged is what the other sent."""

from functools import lru_cache

from core.calls import nz1949
from core.calls.locators import kilometres
from core.exchange.fields import fault_in, locator_of
from core.results.entry import Line

_POSITION_KM = 10  # A position may be given to five minutes of arc.


def miscopied(line: Line, theirs: Line) -> list[str]:
    """The fields that `line` has wrong. What the other log leaves out or cannot have sent is held against nobody."""
    sent = theirs.contact.sent
    if line.received == sent:
        return []
    reports_count = line.entry.entrant.rules.judging.reports_count
    return [
        name
        for name, value in line.received.items()
        if (reports_count or name != "rst")
        and value != sent.get(name, value)
        and not fault_in(name, sent[name])
        and not (name == "locator" and _same_place(value, sent[name]))
    ]


def _same_place(copied: str, sent: str) -> bool:
    if fault_in("locator", copied):
        return False
    shorter, longer = sorted((locator_of(copied), locator_of(sent)), key=len)
    if longer.startswith(shorter):
        return True
    return (nz1949.is_position(copied) or nz1949.is_position(sent)) and kilometres(shorter, longer) <= _POSITION_KM


@lru_cache(maxsize=4096)
def slips(copied: str, call: str) -> int:
    """How many characters were changed, added, dropped or swapped. Leaving out where a station signs from is one."""
    if copied != call and max(copied.split("/"), key=len) == max(call.split("/"), key=len):
        return 1
    before: list[int] = []
    above = list(range(len(call) + 1))
    for i, letter in enumerate(copied):
        row = [i + 1]
        for j, wanted in enumerate(call):
            swapped = i and j and letter == call[j - 1] and copied[i - 1] == wanted
            row.append(
                min(above[j + 1] + 1, row[j] + 1, before[j - 1] + 1 if swapped else above[j] + (letter != wanted))
            )
        before, above = above, row
    return above[-1]


def shortenings(call: str) -> set[str]:
    """Two calls that are one slip apart have one of these in common."""
    return {call, *(call[:at] + call[at + 1 :] for at in range(len(call)))}
