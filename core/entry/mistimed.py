"""Which contacts were timed by a clock that has since been put right."""

from datetime import timedelta

from msgspec.structs import replace

from core.contact import Contact
from core.log.log import Log


class Mistimed:
    def __init__(self, log: Log, timed_here: list[str], offsets: dict[str, int]) -> None:
        self._log = log
        # The first and last contact timed since the machine started. A kill loses the last, but the log has it.
        self.timed_here = [timed_here[0], max(log.contents.by_id, default="")] if timed_here else []
        self.offsets = offsets  # seconds to add, by contact

    def timed(self, contact: Contact) -> None:
        self.timed_here = [*(self.timed_here[:1] or [contact.id]), contact.id]

    def clock_moved(self, seconds: int) -> None:
        first, last = self.timed_here or ("", "")
        ours = self._log.contents.by_id.keys() - self._log.contents.from_elsewhere
        offsets = {key: 0 for key in ours if first <= key <= last} | self.offsets
        self.offsets = {key: offset + seconds for key, offset in offsets.items() if abs(offset + seconds) >= 30}
        self.timed_here = []

    def mended(self) -> list[Contact]:
        by_id = self._log.contents.by_id
        return [
            replace(by_id[key], time=by_id[key].time + timedelta(seconds=offset))
            for key, offset in self.offsets.items()
            if key in by_id
        ]
