"""The one way in which other threads and timers reach the desk: in turn, on the event loop, between keys."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

T = TypeVar("T")


class Inbox:
    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed
        self._loop: asyncio.AbstractEventLoop | None = None

    def open(self) -> None:
        self._loop = asyncio.get_running_loop()

    def close(self) -> None:
        self._loop = None

    def to(self, hear: Callable[[T], None]) -> Callable[[T], None]:
        return partial(self.post, hear)

    def post(self, hear: Callable[[T], None], report: T) -> None:
        """From any thread."""
        if loop := self._loop:
            with suppress(RuntimeError):  # The loop has just closed.
                loop.call_soon_threadsafe(self._deliver, partial(hear, report))

    def later(self, seconds: float, action: Callable[[], None]) -> asyncio.TimerHandle:
        return asyncio.get_running_loop().call_later(seconds, self._deliver, action)

    def _deliver(self, action: Callable[[], None]) -> None:
        if self._loop:
            action()
            self._changed()
