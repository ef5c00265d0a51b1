"""A log's contacts at one moment, for a writer on another thread, taken without copying them."""

from itertools import compress, count
from operator import is_not

from msgspec import Struct

from core.contact import Contact


class SoFar(Struct, frozen=True):
    """The start of a list that may be added to, but never changed in any other way."""

    contacts: list[Contact] = []
    length: int = 0

    @classmethod
    def of(cls, contacts: list[Contact]) -> "SoFar":
        return cls(contacts, len(contacts))

    def after(self, skipped: int) -> list[Contact]:
        return self.contacts[skipped : self.length]

    def in_common_with(self, other: "SoFar") -> int:
        """How many contacts both begin with."""
        most = min(self.length, other.length)
        if self.contacts is other.contacts:
            return most
        return min(next(compress(count(), map(is_not, self.contacts, other.contacts)), most), most)
