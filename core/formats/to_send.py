"""Which files a log has to send, and where each goes. `check`, `:finish` and `:link` all ask here."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from core.clock import time_of
from core.entrant import Entrant
from core.formats.sections import file_name, section_holding, sections_of
from core.formats.uploads import uploads_of
from core.rules.paperwork import filled_in
from core.scoring.scorer import Scorer


@dataclass(frozen=True)
class Destination:
    """Who takes a file, how, and by when. Whatever is not known is empty."""

    name: str
    upload: str = ""
    email: str = ""
    site: str = ""
    how: tuple[str, ...] = ()
    deadline: date | None = None

    @property
    def deadline_text(self) -> str:
        return f"{day:%A} {day.day} {day:%B %Y}" if (day := self.deadline) else ""

    @property
    def directions(self) -> list[str]:
        """The rule file's own sentences, after any address that they leave out."""
        ways = {self.upload: f"Upload it at {self.upload}", self.email: f"E-mail it to {self.email}"}
        return [*(way for address, way in ways.items() if address not in " ".join(self.how)), *self.how]


@dataclass(frozen=True)
class LogFile:
    name: str
    format: str  # its name in core/sending/formats.py, which makes it
    section: str = ""
    to: Destination | None = None  # None for a file that is only for the operator


def title_of(entrant: Entrant) -> str:
    """What an operator calls a log: the contest and the year in which it ran, whatever the year of its rules."""
    year = "" if entrant.running.endless else f" {time_of(entrant.running.start).year}"
    return f"{entrant.rules.name}{year}{' (rehearsal)' * entrant.rehearsal}"


def has_cabrillo(entrant: Entrant) -> bool:
    return bool(entrant.rules.names.cabrillo)


def files_to_send(scorer: Scorer) -> list[LogFile]:
    return [*_contest_files(scorer), *_programme_files(scorer)]


def _programme_files(scorer: Scorer) -> list[LogFile]:
    files = []
    for upload in uploads_of(scorer.entrant, scorer.activations) if scorer.entrant.has_uploads else ():
        programme = upload.programme
        to = Destination(programme.name, upload=programme.upload, site=programme.site, how=(programme.send,))
        files.append(LogFile(upload.name, "uploads", to=to))
    return files


def _contest_files(scorer: Scorer) -> list[LogFile]:
    """A contest takes one file for each section that has contacts."""
    entrant, rules = scorer.entrant, scorer.entrant.rules
    if not has_cabrillo(entrant):
        return []
    used = {section_holding(rules, contact) for contact in scorer.contacts}
    wanted, ending = ("pdf", ".pdf") if rules.submission.send == "sheet" else ("cabrillo", ".log")
    sections = [section for section in sections_of(rules) if section in used or not used]
    return [LogFile(file_name(entrant, each, ending), wanted, each, _organiser_of(entrant)) for each in sections]


def files_to_keep(entrant: Entrant) -> list[LogFile]:
    """What the operator may want besides: the whole log, for another program."""
    return [LogFile(file_name(entrant, "", ".adi"), "adif")]


def by_destination(files: Iterable[LogFile]) -> dict[Destination, list[LogFile]]:
    grouped: dict[Destination, list[LogFile]] = {}
    for file in files:
        if file.to:
            grouped.setdefault(file.to, []).append(file)
    return grouped


def _organiser_of(entrant: Entrant) -> Destination:
    submission = entrant.rules.submission
    how = tuple(filled_in(line, entrant.__getitem__) for line in submission.how)
    return Destination(entrant.rules.name, submission.upload, submission.email, submission.site, how, entrant.deadline)
