"""One contact or note, as it happened. What a contact is worth is derived, and never stored."""

from collections.abc import Iterable
from datetime import datetime
from operator import attrgetter

from msgspec import Struct

from core.bands import Band, band_of
from core.clock import minute_of, minutes_of
from core.modes import Mode, Sideband

Exchange = dict[str, str]
Details = dict[str, str]  # by ADIF name, in capitals; no value is empty


class Contact(Struct, frozen=True, omit_defaults=True, gc=False):
    time: datetime
    hz: int
    mode: Mode
    call: str
    sent: Exchange  # in a listener's log, what `worked` was heard to send
    received: Exchange
    id: str = ""  # given by the log; ids sort in order of entry
    claimed: bool = True
    sideband: Sideband | None = None
    receive_hz: int | None = None
    watts: float | None = None
    operator: str = ""
    transmitter: int = 0
    site: int = 0  # how many times the station had moved, where a move restarts the score
    worked: str = ""  # in a listener's log, the station that `call` was working
    details: Details = {}  # all else that it was given, such as NAME, COMMENT, MODE and SUBMODE
    later_fields: str = ""  # as a JSON object, the stored fields that only a later Cooee understands

    @property
    def minute(self) -> int:
        return minute_of(self.time)

    @property
    def band(self) -> Band | None:
        return band_of(self.hz)


class Note(Struct, frozen=True):
    """For the operator alone: a note never goes to the sponsor."""

    time: datetime
    text: str


def log_order(contact: Contact) -> tuple[int, str]:
    """By the minute, then in order of entry."""
    return contact.minute, contact.id


def in_log_order(contacts: Iterable[Contact]) -> tuple[list[Contact], list[int]]:
    """Sorted by `log_order`, and the minute of each. Most come in that order already, which is quick to see."""
    by_id = sorted(contacts, key=attrgetter("id"))
    minutes = minutes_of([contact.time for contact in by_id])
    if (in_order := sorted(minutes)) == minutes:
        return by_id, minutes
    return [by_id[at] for at in sorted(range(len(by_id)), key=minutes.__getitem__)], in_order
