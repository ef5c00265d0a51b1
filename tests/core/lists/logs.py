from core.clock import time_of
from core.log.creating import create_log
from core.log.log import Log
from tests.core.entries import contact_of, entrant_in


def log_of(folder, contest, *lines, **settings):
    """A log's folder with these contacts, made if it is not there."""
    entrant = entrant_in(contest, **settings)
    if not folder.exists():
        create_log(folder, entrant.settings, time_of(entrant.running.start))
    log = Log(folder)
    log.change(added=[contact_of(entrant, line) for line in lines])
    log.close()
    return folder
