"""Making a new log."""

import os
from collections.abc import Sequence
from contextlib import closing
from datetime import datetime
from pathlib import Path

from core.clock import minute_of
from core.entrant import Entrant, settings_for
from core.errors import CooeeError
from core.files import make_folder, write_atomically
from core.formats.sections import file_names
from core.log.autosave import save_cabrillo
from core.log.changes import Change, Ids, Value
from core.log.database import FILE_NAME, first_bytes, is_log
from core.log.log import Log
from core.log.rows import require_fit
from core.log.snapshots import SNAPSHOTS
from core.log.stored import encode
from core.rules.catalogue import Edition
from core.settings import Settings, overridden


def settings_of_new_log(edition: Edition, given: Settings, now: datetime) -> Settings:
    """With no date given, it is for the contest that is on or next, until an import shows otherwise."""
    calendar = edition.rules.calendar
    assumed = settings_for(calendar.next_running(minute_of(now)), calendar) | {"dates_assumed": "yes"}
    return overridden(edition.settings | assumed, {key: value for key, value in given.items() if value})


def create_log(folder: Path, settings: Settings, now: datetime) -> list[str]:
    """Make a log in a folder. Returns what the operator must be told of names that other files had taken."""
    entrant = Entrant(settings)
    entrant.require_own_exchange()
    for key, text in settings.items():
        require_fit(text, f"the setting {key}")
    if is_log(folder):
        raise CooeeError(f"{folder} already holds a log")
    for name in (*file_names(entrant), f"{FILE_NAME}-wal", SNAPSHOTS):
        if os.path.lexists(folder / name):
            raise CooeeError(f"{folder} already holds {name}, which a new log would replace: use another folder")
    return _write_log(folder, settings, now)


def copy_from_memory(log: Log, folder: Path) -> None:
    """All that an open log knows, less its history, for when its own folder has gone."""
    ids, contents = Ids(), log.contents
    ids.saw(contents.ids.newest)
    values = [
        *(Value("contact", contact.id, encode(contact)) for contact in log.contacts),
        *(Value("note", ids.next(), encode(note)) for note in contents.notes),
        *(Value("serial", band, str(serial)) for band, serial in contents.last_serials.items()),
    ]
    _write_log(folder, contents.settings, log.clock(), values)


def _write_log(folder: Path, settings: Settings, now: datetime, values: Sequence[Value] = ()) -> list[str]:
    ids, at = Ids(), f"{now:%Y-%m-%dT%H:%M:%SZ}"
    changes = [
        Change(value.subject if value.kind == "contact" else ids.next(), "", "", "", at, *value)
        for value in (*(Value("setting", key, text) for key, text in settings.items() if text), *values)
    ]
    make_folder(folder)
    write_atomically(folder / FILE_NAME, first_bytes(changes))
    with closing(Log(folder)) as log:
        return save_cabrillo(log)
