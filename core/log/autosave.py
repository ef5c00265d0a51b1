"""The Cabrillo file in the log's folder, kept the same as the log."""

from collections.abc import Callable
from contextlib import suppress

from core.files import write_atomically
from core.formats.cabrillo_writer import CabrilloWriter, file_names
from core.log.log import Log


class Autosave:
    def __init__(self, log: Log) -> None:
        self._log = log
        self._writer = CabrilloWriter()
        self._saved: dict[str, int | None] = dict.fromkeys(file_names(log.entrant))

    def prepare(self) -> Callable[[], None]:
        """Quickly note what to save. The result does the writing, and may run on another thread."""
        make_files = self._writer.prepare(self._log.score.settled())
        return lambda: self._write(make_files())

    def _write(self, files: dict[str, bytes]) -> None:
        folder = self._log.folder
        for name, data in files.items():
            if self._saved.get(name) != hash(data) or not (folder / name).exists():
                write_atomically(folder / name, data)
                self._saved[name] = hash(data)
        # After the call is corrected, the file under the old one must not be sent by mistake.
        for name in self._saved.keys() - files.keys():
            with suppress(OSError):
                (folder / name).unlink(missing_ok=True)
                del self._saved[name]


def save_cabrillo(log: Log) -> None:
    Autosave(log).prepare()()
