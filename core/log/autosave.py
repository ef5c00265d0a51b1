"""The Cabrillo and ADIF files in the log's folder, kept the same as the log.

The Cabrillo file always has the name that the sponsor wants, so another's file of that name is set aside. The ADIF
file gives way instead, and takes another name.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from core import __version__
from core.entrant import Entrant
from core.errors import CooeeError
from core.formats.sections import file_name, file_names
from core.formats.so_far import SoFar
from core.log.fingerprint import NOTHING
from core.log.log import Log
from core.log.own_files import OwnFiles, Written
from core.log.snapshots import tag_of

if TYPE_CHECKING:  # The first save imports the writers, on its own thread, so that the start does not wait for them.
    from core.log.adif_text import AdifText
    from core.log.cabrillo_text import CabrilloText, Revision


class Autosave:
    def __init__(self, log: Log, *, keep_spares: bool = False) -> None:
        """Spares make each save after the first a small write. `close` removes them."""
        self._log = log
        self._keep_spares = keep_spares
        self._files = files_of(log.folder, tag_of(log.folder))
        self._first_names = file_names(log.entrant)

    @property
    def notices(self) -> list[str]:
        """What the operator must be told of names that other files had taken."""
        return self._files.notices

    def prepare(self) -> Callable[[], None]:
        """Quickly note what to save. The result does the writing, and may run on another thread.

        If one file fails, the others are saved before the failure is raised.
        """
        log = self._log
        scores = log.score.settled().tally.by_section if file_names(log.entrant) else {}
        state = Written(NOTHING, log.contents.changes, len(log.contacts), f"{__version__} {log.version}")
        return partial(self._save, log.entrant, SoFar.of(log.contacts), scores, state)

    def close(self) -> None:
        with suppress(CooeeError), self._files.held():
            for name in self._files.record.autosaved:
                self._files.file(name).drop_spare()

    @cached_property
    def _cabrillo(self) -> "CabrilloText":
        from core.log.cabrillo_text import CabrilloText

        return CabrilloText()

    @cached_property
    def _adif(self) -> "AdifText":
        from core.log.adif_text import AdifText

        return AdifText()

    def _save(self, entrant: Entrant, contacts: SoFar, scores: dict[str, int], state: Written) -> None:
        files = self._files
        failures: list[Exception] = []

        def attempt(step: Callable[[], object]) -> None:
            try:
                step()
            except Exception as failure:  # noqa: BLE001 - it is raised once the other files are saved
                failures.append(failure)

        def draft_cabrillo() -> None:
            for revision in self._cabrillo.revisions(entrant, contacts, scores) if scores else ():
                attempt(partial(self._draft_cabrillo, revision, state))

        with files.held():
            adif_name = files.name_for(adif_name_of(entrant))
            names = [*file_names(entrant), adif_name]
            outdated = sorted({*files.record.autosaved, *self._first_names}.difference(names))
            files.record.autosaved = [*names, *outdated]
            attempt(draft_cabrillo)
            attempt(partial(self._draft_adif, adif_name, entrant, contacts, state))
            failures += files.commit(keep_spares=self._keep_spares)
            if failures:
                raise failures[0]
            # After the call is corrected, the file under the old one must not be sent by mistake.
            for name in outdated:
                with suppress(CooeeError):
                    files.delete(name)
            self._first_names = []

    def _draft_cabrillo(self, revision: "Revision", state: Written) -> None:
        files, name, written = self._files, revision.name, replace(state, fingerprint=revision.after.whole)
        if (there := files.file(name).fingerprint()) == written.fingerprint:
            files.note(name, written)
        else:
            kept, pieces = revision.from_file(there)
            files.draft(name, pieces, lambda: written, kept, revision.after.head)

    def _draft_adif(self, name: str, entrant: Entrant, contacts: SoFar, state: Written) -> None:
        files, text = self._files, self._adif
        before = text.made
        text.follow(entrant, contacts)
        there = files.version_of(name)
        if there and there.version == state.version:
            text.take_as_made(there.fingerprint)
        elif there and text.is_whole and there.fingerprint == text.made:
            files.note(name, replace(state, fingerprint=text.made))
        else:
            if not (there and (there.fingerprint == before or files.file(name).begins_with(text.made))):
                text.start_again()
            files.draft(name, text.rest(), lambda: replace(state, fingerprint=text.made), text.made.size)


def save_cabrillo(log: Log) -> list[str]:
    """Save the Cabrillo and ADIF files now. Returns what the operator must be told of names that were taken."""
    autosave = Autosave(log)
    try:
        autosave.prepare()()
    except CooeeError as error:
        raise CooeeError(". ".join([str(error), *autosave.notices])) from error
    return autosave.notices


def adif_name_of(entrant: Entrant) -> str:
    """The ADIF file's usual name. It holds every section."""
    return file_name(entrant, "", ".adi")


def files_of(log_folder: Path, owner: str, folder: Path | None = None, record: Path | None = None) -> OwnFiles:
    """A log's own files, in its folder or in another."""

    def vouch(path: Path) -> bool:
        from core.log.vouching import was_saved_from

        return was_saved_from(log_folder, path)

    return OwnFiles(folder or log_folder, owner, vouch, record)


def doubts_about_cabrillo(folder: Path, entrant: Entrant) -> Iterator[str]:
    """A warning for each file that has the name of the log's Cabrillo file, and is not that."""
    files = files_of(folder, tag_of(folder))
    with files.held():
        taken = [name for name in file_names(entrant) if not files.may_replace(name)]
    for name in taken:
        yield f"{folder / name} is not as Cooee wrote it for this log; `cooee export` moves it and writes the log's"
