"""The autosaved Cabrillo and ADIF files of a damaged log, read back."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from core.contact import Contact
from core.entrant import Entrant
from core.errors import CooeeError
from core.formats.adif_writer import adif_of, adif_record
from core.formats.cabrillo_line import extras_of, line_of
from core.formats.cabrillo_writer import CabrilloWriter
from core.formats.sections import file_names
from core.formats.source import Source, read_bytes_as_source
from core.log.autosave import adif_name_of
from core.log.damage import by_cooee_in
from core.log.fingerprint import NOTHING
from core.log.own_files import Record, is_name_for
from core.scoring.scorer import Scorer
from core.settings import Settings
from core.text import read_bytes


@dataclass(frozen=True)
class Saved:
    """One entrant's ADIF file, or Cabrillo file with its sections put together."""

    names: tuple[str, ...]
    entrant: Entrant
    contacts: list[Contact]
    whole: bool
    changes: int  # how many the log had when it was saved; 0 if the folder's record does not say

    def __str__(self) -> str:
        return " and ".join(self.names)

    @property
    def is_adif(self) -> bool:
        return self.names[0].endswith(".adi")

    @property
    def kind(self) -> str:
        return "ADIF" if self.is_adif else "Cabrillo"

    def as_written(self, contact: Contact) -> object:
        """All that this kind of file says of a contact."""
        if self.is_adif:
            return adif_record(self.entrant, contact)
        return line_of(self.entrant, contact), *extras_of(self.entrant, contact).items()

    def read_back(self, entrant: Entrant, contacts: Sequence[Contact]) -> Source:
        """What would be read from this kind of file, if it held at most one contact."""
        if self.is_adif:
            data = adif_of(entrant, contacts)
        else:
            files = CabrilloWriter().prepare(Scorer(entrant, list(contacts)))().values()
            data = max(files, key=lambda each: b"QSO:" in each)
        return read_bytes_as_source(data, self.names[0], None, {})


def saved_in(folder: Path, record: Record | None) -> list[Saved]:
    """All that Cooee wrote, for whatever log. The record tells which are this log's, and how new they are."""
    parts = {}
    for path in by_cooee_in(folder):
        with suppress(CooeeError):
            parts[path.name] = _read(path, record)
    return list({each.names: each for each in _put_together(parts)}.values())


def entry_of(settings: Settings) -> tuple[object, ...]:
    entrant = Entrant(settings)
    return entrant.call, entrant.edition.id, entrant.rehearsal


def _read(path: Path, record: Record | None) -> Saved:
    data = read_bytes(path)
    version = record.version_of(path.name, NOTHING.plus(data)) if record else None
    changes = version.changes if version else 0
    if path.suffix == ".adi":  # It has no last line, so only the record can tell that it is whole.
        whole = bool(changes)
        if not data.rstrip().upper().endswith((b"<EOR>", b"<EOH>")):  # Half a record would pass for a correction.
            data = data[: max(data.rfind(end) + len(end) for end in (b"<EOR>\r\n", b"<EOH>\r\n"))]
    elif not (whole := data.rstrip().endswith(b"END-OF-LOG:")):
        data = data[: data.rfind(b"\n") + 1]
    source = read_bytes_as_source(data, path.name, None, {})
    contacts = source.contacts
    if not whole and contacts and source.lines[contacts[-1].id] in {each.line for each in source.problems}:
        contacts = contacts[:-1]  # The cut came in a detail whose text looks like the end of a record.
    if not (whole or contacts or path.suffix == ".adi"):
        raise CooeeError(f"{path} is cut short in its header, so even its settings would be guesses")
    whole = whole and not any(each.lost for each in source.problems)
    return Saved((path.name,), Entrant(source.settings), contacts, whole, changes)


def _put_together(parts: dict[str, Saved]) -> Iterator[Saved]:
    """A file whose name is not its entrant's is a copy that the operator made."""
    for name, part in parts.items():
        if is_name_for(adif_name_of(part.entrant), name):
            yield part
        elif name in (names := file_names(part.entrant)):
            found = [parts[each] for each in names if each in parts]
            yield Saved(
                tuple(each.names[0] for each in found),
                part.entrant,
                [contact for each in found for contact in each.contacts],
                len(found) == len(names) and all(each.whole for each in found),
                min(each.changes for each in found),
            )
