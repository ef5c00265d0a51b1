"""Band changes in each clock hour, which some multi-operator categories limit."""

from collections import Counter

from core.bands import Band
from core.contact import Contact


class BandChanges:
    """A change belongs to the hour of the first contact on the new band."""

    def __init__(self, *, by_transmitter: bool) -> None:
        self._by_transmitter = by_transmitter
        self._band_of: dict[int, Band | None] = {}
        self._counts: Counter[tuple[int, int]] = Counter()

    def so_far(self, contact: Contact) -> int:
        """In this contact's hour, for its transmitter."""
        return self._counts[self._transmitter(contact), contact.minute // 60]

    def is_change(self, contact: Contact) -> bool:
        return self._band_of.get(self._transmitter(contact), contact.band) is not contact.band

    def note(self, contact: Contact) -> None:
        transmitter = self._transmitter(contact)
        self._counts[transmitter, contact.minute // 60] += self.is_change(contact)
        self._band_of[transmitter] = contact.band

    def _transmitter(self, contact: Contact) -> int:
        return contact.transmitter if self._by_transmitter else 0
