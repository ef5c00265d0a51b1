"""Runs the screen, and says how things stand when it ends."""

import gc
import sys
from collections.abc import Callable
from contextlib import suppress

from core.entry.faults import report_fault
from core.entry.notices import Cause
from core.errors import CooeeError
from core.formats.sections import file_names
from core.text import count_of, plain
from tui.app import Cooee, View
from tui.config import Theme
from tui.logging_view import LoggingView
from tui.system import Device

_YOUNG_OBJECTS = 10_000  # few enough that searching them for garbage never delays a key


def launch(first_view: Callable[[], View], theme: Theme) -> int:
    Device.require()
    app = Cooee(first_view(), theme)
    gc.freeze()  # What has been loaded need never be searched for garbage.
    gc.set_threshold(_YOUNG_OBJECTS)
    sys.setswitchinterval(0.0002)  # so that a key is not kept waiting by a thread that is saving or rescoring
    try:
        app.run(mouse=False)
    finally:
        app.view.close()
    if not Device.takes_output():  # A dead link would never take the last words.
        return 1 if app.failure else 0
    with suppress(OSError):  # After a hang-up there is nobody to tell.
        if app.failure:
            unsaved = app.view.unsaved if isinstance(app.view, LoggingView) else ""
            fate = f"Also, {plain(unsaved)}" if unsaved else "Every logged contact is safe"
            print(f"cooee: a fault in Cooee stopped it. {fate}. {report_fault(app.failure)}", file=sys.stderr)
        elif isinstance(app.view, LoggingView):
            _say_where(app.view)
    return 1 if app.failure else 0


def _say_where(view: LoggingView) -> None:
    log = view.desk.log
    for cause in (Cause.FILES, Cause.SNAPSHOTS, Cause.SECOND_FOLDER):
        if caution := view.desk.notices.cautions.get(cause):
            print(f"cooee: {plain(caution)}", file=sys.stderr)
    if view.unsaved:
        raise CooeeError(view.unsaved)
    files = " and ".join(str(log.folder / name) for name in file_names(log.entrant)) or str(log.folder)
    score = f", score {log.score.scorer.tally.score:,}" if log.entrant.rules.has_points else ""
    said = f"{count_of(len(log.contacts), 'contact')}{score}: {plain(files)}\n"
    with open(1, "wb", buffering=0, closefd=False) as output:  # A buffer that a hang-up left full would fail again.
        output.write(said.encode())
