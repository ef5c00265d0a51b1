"""Follows one radio from a thread of its own, so that typing never waits for it."""

import threading
from collections import deque
from collections.abc import Callable

from core.dial import Dial, RadioReport
from core.errors import CooeeError
from core.modes import Mode, Sideband, usual_sideband
from radio.cat.dialect import Emission, NoAnswerError, RefusedError
from radio.cat.icom import Icom
from radio.cat.models import model_for
from radio.cat.wire import Wire
from radio.link import Bell, Link, LinkError
from radio.settings import RadioSettings

POLL_SECONDS = 0.1
REOPEN_SECONDS = 1.0
_TRIES = 2


class Rig:
    """`report` is called from the rig's thread and must not wait for the caller's: post a message and return."""

    def __init__(self, settings: RadioSettings, report: Callable[[RadioReport], None]) -> None:
        self.model = model_for(settings)
        if not settings.port:
            raise CooeeError(f"the {self.model.name} needs a port, such as /dev/ttyUSB0")
        self._port = settings.port
        self._dialect = Icom(self.model)
        self._report = report
        self._lock = threading.RLock()
        self._tunes: deque[tuple[int | None, Mode | None, Sideband | None]] = deque()
        self._last: RadioReport | None = None
        self._silent = False
        self._closing = False
        self._bell = Bell()
        self._thread = threading.Thread(target=self._run, name="radio", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def tune(self, hz: int | None, mode: Mode | None, sideband: Sideband | None = None) -> None:
        with self._lock:
            self._last = None
            if not self._silent:
                self._tunes.append((hz, mode, sideband))
        self._bell.ring()

    def is_current(self, report: RadioReport) -> bool:
        """False for a report that waited in the caller's queue while a tune, or a newer report, overtook it."""
        return report is self._last

    def close(self) -> None:
        self._closing = True
        self._bell.ring()
        if self._thread.is_alive():
            self._thread.join(3)

    def _run(self) -> None:
        while not self._closing:
            try:
                wire = Wire(Link(self._port, self.model), self._bell, self.model.answer_ms / 1000)
                try:
                    self._follow(wire)
                finally:
                    wire.close()
            except LinkError as error:
                self._tell(None, str(error))
                self._bell.wait(REOPEN_SECONDS)

    def _follow(self, wire: Wire) -> None:
        misses = 0
        while not self._closing:
            try:
                if misses:
                    wire.run(self._dialect.greet())
                problem = self._obey(wire)
                self._tell(wire.run(self._dialect.read()), problem)
                misses = 0
            except (NoAnswerError, RefusedError) as error:
                misses += 1
                if misses >= _TRIES:
                    self._tell(None, str(error) or "refuses to be read")
            self._bell.wait(POLL_SECONDS)

    def _obey(self, wire: Wire) -> str:
        problem = ""
        while self._tunes:
            hz, mode, sideband = self._tunes[0]
            try:
                if hz is not None:
                    wire.run(self._dialect.set_frequency(hz))
                if mode is not None:
                    now = wire.run(self._dialect.read())
                    emission: Emission = (mode, sideband or usual_sideband(now.hz)) if mode == "SSB" else (mode, None)
                    if emission != (now.mode, now.sideband):
                        wire.run(self._dialect.set_mode(emission))
            except RefusedError as refusal:
                problem = str(refusal) or "refused to tune"
            self._tunes.popleft()
        return problem

    def _tell(self, dial: Dial | None, problem: str) -> None:
        with self._lock:
            self._silent = dial is None
            if self._silent:
                self._tunes.clear()
            if self._tunes or (self._last and self._last.dial == dial and problem in ("", self._last.problem)):
                return
            self._last = RadioReport(self.model.name, dial, problem)
            self._report(self._last)
