"""This position among the others that share its log."""

from typing import TYPE_CHECKING

from core.contact import Contact

if TYPE_CHECKING:
    from core.entry.desk import Desk, Tone


class Crew:
    def __init__(self, desk: "Desk") -> None:
        self._desk = desk

    def serial(self, hz: int) -> int:
        """The one that the contact in hand will be sent."""
        return self._desk.log.next_serial(hz)

    def follow(self) -> None:
        """After every key, and twice a second."""

    def log(self, contact: Contact) -> Contact:
        return self._desk.log.add(contact)

    def labels(self) -> list[tuple[str, "Tone"]]:
        """What the screen says of the other positions and the link to them."""
        return []

    def close(self) -> None:
        pass
