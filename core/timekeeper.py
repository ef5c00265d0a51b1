"""Cooee's clock. A Pi has no battery clock, so the operator or a GPS can correct this one, with no need for root."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from core.errors import CooeeError
from core.files import write_atomically
from core.folders import state_folder
from core.system.uptime import boot_id as boot_id
from core.system.uptime import has_time_service, since_boot

_FILE_NAME = ".clock"
_JUMP_SECONDS = 20


def system_is_synchronised() -> bool:
    """Whether something keeps the system's clock right. Where that cannot be asked, there is no cause to warn."""
    return has_time_service() is not False


class Timekeeper:
    """Call it for the time. A correction counts from boot: it outlives Cooee and the system's jumps, but no restart."""

    def __init__(
        self,
        system: Callable[[], float] = time.time,
        uptime: Callable[[], float] = since_boot,
        synchronised: Callable[[], bool] = system_is_synchronised,
        kept_in: Path | None = None,
    ) -> None:
        self._system, self._uptime, self._synchronised = system, uptime, synchronised
        self._path = (kept_in or state_folder()) / _FILE_NAME
        self._booted: float | None = None  # the true time of boot, once told
        self._gps_booted: float | None = None
        self.recall()
        self._last_seen = self.booted

    def __call__(self) -> datetime:
        return datetime.fromtimestamp(int(self.booted + self._uptime()), UTC)

    @property
    def booted(self) -> float:
        return self._system() - self._uptime() if self._booted is None else self._booted

    @property
    def vouched_for(self) -> bool:
        return self._booted is not None or self._gps_booted is not None or self._synchronised()

    @property
    def ahead_of_system(self) -> float:
        return self.booted - (self._system() - self._uptime())

    @property
    def ahead_of_gps(self) -> float | None:
        return None if self._gps_booted is None else self.booted - self._gps_booted

    def hear_gps(self, system_is_fast_by: float | None) -> None:
        if system_is_fast_by is not None:
            self._gps_booted = self._system() - self._uptime() - system_is_fast_by

    def keep_to(self, folder: Path) -> None:
        """From now on a correction holds for this log alone, and not for the machine."""
        self._path = folder / _FILE_NAME
        self.recall()
        self._last_seen = self.booted

    def recall(self) -> None:
        """Take up a correction, which another position may have made."""
        with suppress(OSError, ValueError):
            boot, _, booted = self._path.read_text("utf-8").partition(" ")
            self._booted = float(booted) if booted and boot == boot_id() else None

    def correct(self, seconds: float | None) -> None:
        """Move the clock on by this much; with None, follow the system's again."""
        self._booted = None if seconds is None else self.booted + seconds
        with suppress(OSError, CooeeError):  # It holds for this run all the same.
            self._path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path, f"{boot_id()} {'' if self._booted is None else self._booted}".encode())

    def jump(self) -> int:
        """Seconds by which the clock has been moved since this was last asked."""
        moved, self._last_seen = self.booted - self._last_seen, self.booted
        return round(moved) if abs(moved) > _JUMP_SECONDS else 0
