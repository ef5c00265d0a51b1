"""Making a new log."""

from datetime import datetime
from pathlib import Path

from core.clock import minute_of
from core.entrant import Entrant, settings_for
from core.errors import CooeeError
from core.files import write_atomically
from core.formats.cabrillo_writer import file_names
from core.log.autosave import save_cabrillo
from core.log.changes import Change, Ids
from core.log.database import FILE_NAME, first_bytes, is_log
from core.log.log import Log
from core.rules.catalogue import Edition
from core.settings import Settings, overridden


def settings_of_new_log(edition: Edition, given: Settings, now: datetime) -> Settings:
    """With no date given, it is for the contest that is on or next, until an import shows otherwise."""
    calendar = edition.rules.calendar
    assumed = settings_for(calendar.next_running(minute_of(now)), calendar) | {"dates_assumed": "yes"}
    return overridden(edition.settings | assumed, {key: value for key, value in given.items() if value})


def create_log(folder: Path, settings: Settings, now: datetime) -> None:
    entrant = Entrant(settings)
    entrant.require_own_exchange()
    if is_log(folder):
        raise CooeeError(f"{folder} already holds a log")
    try:
        for name in (*file_names(entrant), f"{FILE_NAME}-wal"):
            if (folder / name).exists():
                raise CooeeError(f"{folder} already holds {name}, which a new log would replace: use another folder")
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CooeeError(f"cannot make the folder {folder}: {error.strerror}") from error
    ids, at = Ids(), f"{now:%Y-%m-%dT%H:%M:%SZ}"
    changes = [Change(ids.next(), "", "", "", at, "setting", key, value) for key, value in settings.items() if value]
    write_atomically(folder / FILE_NAME, first_bytes(changes))
    log = Log(folder)
    try:
        save_cabrillo(log)
    finally:
        log.close()
