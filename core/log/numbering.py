"""The last serial sent on each band. It comes out the same whatever the order in which the changes arrive."""

from bisect import insort
from collections import defaultdict


def renumbered(last: int, *, was: int) -> str:
    """The body of a change that may lower a serial. It names the one that it replaces, and so spares any higher."""
    return f"{last} {was}"


def turned_back(body: str) -> str:
    return " ".join(reversed(body.split()))


def _after(last: int, body: str) -> int:
    new, _, was = body.partition(" ")
    return int(new) if was and last <= int(was) else max(last, int(new))


class Numbering:
    def __init__(self) -> None:
        self.last: dict[str, int] = {}  # by band
        self._changes: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)  # ids and bodies, in order
        self._renumbered: set[str] = set()

    def take(self, change_id: str, band: str, body: str) -> None:
        changes = self._changes[band]
        insort(changes, (change_id, body))
        if " " in body:
            self._renumbered.add(band)
        if changes[-1][0] == change_id or band not in self._renumbered:
            self.last[band] = _after(self.last.get(band, 0), body)
            return
        self.last[band] = 0
        for _, each in changes:
            self.last[band] = _after(self.last[band], each)
