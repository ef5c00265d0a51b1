"""Which files in a folder are a log's own. Cooee replaces or deletes no others unless it is told to.

A file is the log's own while it is just as Cooee wrote it for that log. A hidden record holds the fingerprints.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, count
from pathlib import Path

import msgspec
from msgspec import Struct

from core.errors import CooeeError
from core.log.fingerprint import NOTHING, Fingerprint
from core.log.swapping import SwappedFile
from core.system import disk
from core.system.locks import folder_locked

RECORD = ".written.json"
_VERSIONS_KEPT = 6
_RECORD_STEP = 4096  # A record that keeps its size is cheap to sync, and can be written on a full disk.


class Written(Struct, frozen=True, array_like=True):
    """One version of a file. For an autosave, it also says how far the log had got."""

    fingerprint: Fingerprint
    changes: int = 0
    contacts: int = 0
    version: str = ""  # of Cooee and of the log


class Record(Struct):
    owner: str
    files: dict[str, list[Written]] = {}  # by name, the newest version first
    autosaved: list[str] = []  # the names of those that are kept up to date

    def version_of(self, name: str, fingerprint: Fingerprint | None) -> Written | None:
        return next((each for each in self.files.get(name, ()) if each.fingerprint == fingerprint), None)


def read_record(path: Path, owner: str | None) -> Record | None:
    """None if it is missing, garbled, or kept for another owner than the one given."""
    try:
        record = msgspec.json.decode(path.read_bytes(), type=Record)
    except (OSError, ValueError):
        return None
    return record if owner in (None, record.owner) else None


class OwnFiles:
    """One owner's files in one folder. Use it only inside `held`."""

    def __init__(self, folder: Path, owner: str, vouch: Callable[[Path], bool], record: Path | None = None) -> None:
        """`vouch` says whether a file that the record lacks is the owner's all the same."""
        self.folder = folder
        self.record = Record(owner)
        self.notices: list[str] = []  # what the operator must be told of names that were taken
        self._vouch = vouch
        self._record_path = record or folder / RECORD
        self._recorded = b""
        self._files: dict[str, SwappedFile] = {}
        self._drafts: dict[str, tuple[Fingerprint, bool]] = {}  # and whether another's file is in the way

    @contextmanager
    def held(self) -> Iterator[None]:
        """Has the folder to itself, and knows what other processes have written there."""
        with ExitStack() as holding:
            with _writing(self.folder):
                holding.enter_context(folder_locked(self.folder))
            record = read_record(self._record_path, self.record.owner)
            self._recorded = msgspec.json.encode(record)
            self.record = record or self.record
            self._drafts.clear()
            yield

    def file(self, name: str) -> SwappedFile:
        if name not in self._files:
            self._files[name] = SwappedFile(self.folder / name)
        return self._files[name]

    def version_of(self, name: str) -> Written | None:
        """What the record says of the file that is there."""
        return self.record.version_of(name, self.file(name).fingerprint())

    def may_replace(self, name: str) -> bool:
        """Whether the name is free, or the file with that name is the owner's."""
        path = self.file(name).path
        if self.version_of(name) or not os.path.lexists(path):
            return True
        if self.file(name).fingerprint() and self._vouch(path):
            self.adopt(name)
            return True
        return False

    def adopt(self, name: str) -> None:
        """Take the file that is there for the owner's."""
        if fingerprint := self.file(name).fingerprint():
            self.note(name, Written(fingerprint))

    def start_from(self, names: list[str]) -> None:
        """Forget what was autosaved, and take these files for the owner's autosaves."""
        for name in (*self.record.autosaved, *names):
            self.record.files.pop(name, None)
        self.record.autosaved = names
        for name in names:
            self.adopt(name)
        self._write_record()

    def name_for(self, usual: str) -> str:
        """The usual name, or one like it if another's file has that. A name once given is kept."""
        given = (name for name in sorted(self.record.files, key=len) if is_name_for(usual, name))
        name = next((name for name in given if self.version_of(name)), None)
        name = name or next(filter(self.may_replace, chain([usual], _names_like(usual, "cooee"))))
        if name != usual and name not in self.record.files:
            self.notices.append(f"Saving as {name}: {usual} is not as Cooee wrote it for this log")
        return name

    def draft(
        self, name: str, pieces: Iterable[bytes], written: Callable[[], Written], kept: int = 0, head: bytes = b""
    ) -> None:
        """Make a file's next version ready for `commit`. `written` describes it, once the pieces have been taken."""
        path = self.file(name).path
        with _writing(path):
            if (is_taken := not self.may_replace(name)) and path.exists() and not path.is_file():
                raise CooeeError(f"cannot write {path}: it is not an ordinary file")
            self.file(name).draft(pieces, kept, head=head, through_link=not is_taken)
        self.note(name, version := written())
        self._drafts[name] = (version.fingerprint, is_taken)

    def draft_whole(self, name: str, data: bytes) -> None:
        """As `draft`, but a file that already holds the data is left as it is."""
        written = Written(NOTHING.plus(data))
        if self.file(name).fingerprint() != written.fingerprint:
            self.draft(name, [data], lambda: written)
        elif not self.version_of(name):
            self.note(name, written)

    def commit(self, *, keep_spares: bool = False) -> list[CooeeError]:
        """Put each draft in its place, setting aside another's file that is there. Returns what failed."""
        self._write_record()  # First, so that no power cut leaves a file of ours that the record lacks.
        failures = []
        for name, (fingerprint, is_taken) in self._drafts.items():
            try:
                with _writing(self.folder / name):
                    if is_taken:
                        self._set_aside(name)
                    self.file(name).swap(fingerprint, keep_spare=keep_spares)
            except CooeeError as error:
                failures.append(error)
        self._drafts.clear()
        return failures

    def delete(self, name: str) -> None:
        """Delete a file if it is the owner's, and forget it either way."""
        with _writing(self.folder / name):
            self.file(name).drop_spare()
            if self.may_replace(name):
                disk.patiently(lambda: (self.folder / name).unlink(missing_ok=True))
        self.record.files.pop(name, None)
        self.record.autosaved = [each for each in self.record.autosaved if each != name]
        self._write_record()

    def _set_aside(self, name: str) -> None:
        aside = next(each for each in _names_like(name, "kept") if not os.path.lexists(self.folder / each))
        disk.patiently(lambda: (self.folder / name).rename(self.folder / aside))
        self.notices.append(f"Moved {name} to {aside}: it was not as Cooee wrote it for this log")

    def note(self, name: str, written: Written) -> None:
        """Record a version of a file as the owner's."""
        others = [each for each in self.record.files.get(name, ()) if each.fingerprint != written.fingerprint]
        present = self.file(name).fingerprint()
        others.sort(key=lambda each: each.fingerprint != present)  # Swaps that fail must not push this one out.
        self.record.files[name] = [written, *others][:_VERSIONS_KEPT]

    def _write_record(self) -> None:
        """In place, which spares the disk. Without a record no file is lost, since fewer pass for the owner's."""
        if (data := msgspec.json.encode(self.record)) == self._recorded:
            return
        with suppress(OSError):
            if not (is_there := self._record_path.is_file()):
                self._record_path.parent.mkdir(exist_ok=True, parents=True)
            with self._record_path.open("r+b" if is_there else "xb") as file:
                file.write(data + b" " * (-len(data) % _RECORD_STEP))
                file.truncate()
                file.flush()
                disk.sync(file.fileno())
            self._recorded = data


def is_name_for(usual: str, name: str) -> bool:
    """Whether `name_for` could give this name."""
    stem, _, ending = usual.rpartition(".")
    return name == usual or (name.startswith(f"{stem}-cooee") and name.endswith(f".{ending}"))


def _names_like(usual: str, word: str) -> Iterator[str]:
    stem, _, ending = usual.rpartition(".")
    return (f"{stem}-{word}{f'-{number}' * (number > 1)}.{ending}" for number in count(1))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CooeeError(f"cannot write {path}: {error.strerror}") from error
