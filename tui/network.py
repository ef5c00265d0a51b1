"""The link to the other machines that keep this log, joined to the desk."""

from collections.abc import Callable

from core.entry.desk import Desk


class Network:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def start(self, changed: Callable[[], None]) -> None:
        pass

    def keep_up(self) -> None:
        """After every key and every other change."""

    def close(self) -> None:
        pass
