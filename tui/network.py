"""The link to the other machines that keep this log, joined to the desk. A log that is not shared loads none of it."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from core.entry.desk import Desk
from core.log.posts import LinkReport
from radio.sync.membership import home_of, is_shared_from_another_folder, recall

if TYPE_CHECKING:
    from radio.sync.link import Link


class Network:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._link: Link | None = None
        self._announced: object = None

    def start(self, changed: Callable[[], None]) -> None:
        crew, log = self._desk.crew, self._desk.log
        home = home_of(log.folder, log.contents.identity)
        if not (membership := recall(home)):
            if is_shared_from_another_folder(log.contents.identity):
                self._desk.caution("copy", "This copy of the log is not the shared one: `cooee join` shares it")
            return
        from radio.sync.courier import Courier
        from radio.sync.link import Link

        crew.machine, crew.key, crew.link = membership.machine, membership.key, LinkReport(catching_up=True)
        self._loop, self._changed = asyncio.get_running_loop(), changed
        self._link = Link(
            crew.post,
            lambda: Courier(log.folder, home, membership, log.position, lambda: log.clock().timestamp()),
            self._post,
        )

    def keep_up(self) -> None:
        """After every key and every other change."""
        if self._link and (now := (self._desk.log.version, self._desk.crew.post)) != self._announced:
            self._announced = now
            self._link.announce(now[1])

    def close(self) -> None:
        if link := self._link:
            self._link = None
            link.close()

    def _post(self, report: LinkReport) -> None:
        with suppress(RuntimeError):  # The screen has closed.
            self._loop.call_soon_threadsafe(self._hear, report)

    def _hear(self, report: LinkReport) -> None:
        if self._link:
            desk = self._desk
            with desk.explaining():
                desk.crew.link = report
                desk.log.catch_up()
                desk.crew.follow()
            self._changed()
