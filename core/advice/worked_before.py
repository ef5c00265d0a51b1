"""Where a station was worked before, and when it may be again."""

from typing import NamedTuple

from core.bands import Band
from core.contact import Contact
from core.modes import Mode
from core.scoring.scorer import Scorer


class Worked(NamedTuple):
    band: Band
    mode: Mode
    minute: int
    again: int | None


def worked_before(scorer: Scorer, contact: Contact) -> list[Worked]:
    """The last contact on each band and mode: this band first, then the latest."""
    latest: dict[object, Worked] = {}
    by_mode = "mode" in scorer.entrant.rules.repeat.per
    for row in scorer.rows_of(contact.call):
        earlier, verdict = scorer.contacts[row], scorer.verdicts[row]
        if verdict.status != "invalid" and (band := earlier.band):
            group = scorer.entrant.group_of(band, earlier.mode) if by_mode else None
            latest[band, group and group.name] = Worked(band, earlier.mode, earlier.minute, verdict.again)
    return sorted(latest.values(), key=lambda each: (each.band is not contact.band, -each.minute))
