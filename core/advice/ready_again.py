"""Stations that may be worked again, now or soon."""

from typing import NamedTuple

from msgspec.structs import replace

from core.advice.worth import worth_of
from core.clock import time_of
from core.contact import Contact
from core.scoring.scorer import Scorer
from core.scoring.verdict import Verdict

SOON_MINUTES = 15
# These keep the work the same in a log of any length. A station not heard for so long has probably gone to bed.
_LOOK_BACK, _MOST = 1500, 100


class Ready(NamedTuple):
    last: Contact
    wait: int  # minutes; 0 once it is ready
    verdict: Verdict  # on working it then


def ready_again(scorer: Scorer, like: Contact) -> list[Ready]:
    """Best first: those ready now, multipliers, points, this band, and then the most lately heard."""
    entrant, now = scorer.entrant, like.minute
    rule = entrant.rules.repeat
    if entrant.listening or not (rule.after_minutes or rule.slot_minutes):
        return []
    found: list[Ready] = []
    seen = set()
    for row in range(len(scorer.contacts) - 1, max(len(scorer.contacts) - _LOOK_BACK, 0) - 1, -1):
        last, again = scorer.contacts[row], scorer.verdicts[row].again
        group = entrant.group_of(last.band, last.mode) if "mode" in rule.per else None
        key = (entrant.stations[last.call].name, last.band if "band" in rule.per else None, group and group.name)
        if again is None or key in seen:
            continue
        seen.add(key)
        if again <= now + SOON_MINUTES:
            verdict = worth_of(scorer, replace(like, time=time_of(max(again, now))), last.call, last.hz, last.mode)
            if verdict.status == "ok":
                found.append(Ready(last, max(again - now, 0), verdict))
                if len(found) == _MOST:
                    break
    return sorted(
        found,
        key=lambda each: (
            each.wait,
            -len(each.verdict.new_multipliers),
            -each.verdict.points,
            each.last.band is not like.band,
        ),
    )
