"""The formats that a log can be exported in, and which of them a path names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from pathlib import PurePath

from core.contact import Contact
from core.entrant import Entrant
from core.errors import CooeeError, did_you_mean
from core.formats.adif_writer import adif_of
from core.formats.cabrillo_writer import CabrilloWriter
from core.formats.csv_writer import csv_of
from core.formats.sections import file_name, section_holding, sections_of
from core.formats.to_send import LogFile, has_cabrillo
from core.formats.uploads import uploads_of
from core.scoring.scorer import Scorer
from core.scoring.verdict import Verdict
from core.sheets.as_html import as_html
from core.sheets.as_text import as_text
from core.sheets.page import Page
from core.sheets.pages import pages_of
from core.text import one_of

Files = dict[str, bytes]  # by name


@dataclass(frozen=True)
class Format:
    name: str
    summary: str
    endings: tuple[str, ...]  # of a path that names it; its own files have the first
    files: Callable[[Scorer, str], Files]  # of one section, or of all if that is empty
    applies: Callable[[Entrant], bool] = lambda _: True


def _sections(scorer: Scorer, section: str) -> list[str]:
    return [section] if section else sections_of(scorer.entrant.rules)


def _judged(scorer: Scorer, section: str) -> list[tuple[Contact, Verdict]]:
    pairs = zip(scorer.contacts, scorer.verdicts, strict=True)
    return [pair for pair in pairs if section in ("", section_holding(scorer.entrant.rules, pair[0]))]


def _cabrillo(scorer: Scorer, section: str) -> Files:
    files = CabrilloWriter().prepare(scorer)()
    return {
        name: files[name] for each in _sections(scorer, section) if (name := file_name(scorer.entrant, each, ".log"))
    }


def _adif(scorer: Scorer, section: str) -> Files:
    contacts = (contact for contact, _ in _judged(scorer, section))
    return {file_name(scorer.entrant, section, ".adi"): adif_of(scorer.entrant, contacts)}


def _csv(scorer: Scorer, section: str) -> Files:
    return {file_name(scorer.entrant, section, ".csv"): csv_of(scorer.entrant, _judged(scorer, section))}


def _uploads(scorer: Scorer, _: str) -> Files:
    if not (uploads := uploads_of(scorer.entrant, scorer.activations)):
        raise CooeeError("no contact counts for a summit or a park yet, so there is nothing to upload")
    return {upload.name: upload.data for upload in uploads}


def _sheets(ending: str, write: Callable[[Sequence[Page]], bytes], scorer: Scorer, section: str) -> Files:
    return {
        file_name(scorer.entrant, each, ending): write(pages_of(scorer, each)) for each in _sections(scorer, section)
    }


def _as_pdf(pages: Sequence[Page]) -> bytes:
    from core.sheets.as_pdf import as_pdf

    return as_pdf(pages)


def _sheet_format(
    name: str, summary: str, endings: tuple[str, ...], write: Callable[[Sequence[Page]], bytes]
) -> Format:
    return Format(name, summary, endings, partial(_sheets, endings[0], write), lambda each: each.rules.has_points)


FORMATS = {
    each.name: each
    for each in (
        Format("cabrillo", "the file that contests ask for", (".log", ".cbr", ".cab"), _cabrillo, has_cabrillo),
        Format("uploads", "a file for each summit or park programme", (), _uploads, attrgetter("has_uploads")),
        Format("adif", "for other logging programs", (".adi", ".adif"), _adif),
        Format("csv", "for a spreadsheet", (".csv",), _csv),
        _sheet_format("pdf", "summary and log sheets, to print", (".pdf",), _as_pdf),
        _sheet_format("html", "the sheets as a web page", (".html", ".htm"), lambda pages: as_html(pages).encode()),
        _sheet_format("sheet", "the sheets as plain text", (".txt",), lambda pages: as_text(pages).encode()),
    )
}
_BY_ENDING = {ending: each for each in reversed(FORMATS.values()) for ending in each.endings}
_KINDS_OF_SHEET = ("pdf", "html", "sheet")
_OTHER_NAMES = {"adi": "adif", "cab": "cabrillo", "cbr": "cabrillo", "sheets": "sheet", "text": "sheet"}
_NEVER_WRITTEN = frozenset(
    (".adx", ".doc", ".docx", ".edi", ".gz", ".jpeg", ".jpg", ".json", ".ods", ".odt", ".png", ".ps", ".rtf", ".svg",
     ".tsv", ".xls", ".xlsx", ".xml", ".zip")
)  # fmt: skip


def made(scorer: Scorer, files: Sequence[LogFile]) -> Files:
    """The contents of these files, each format and section being written once."""
    kinds = dict.fromkeys((file.format, file.section) for file in files)
    written = {kind: FORMATS[kind[0]].files(scorer, kind[1]) for kind in kinds}
    return {file.name: written[file.format, file.section][file.name] for file in files}


def formats_for(entrant: Entrant) -> list[Format]:
    return [each for each in FORMATS.values() if each.applies(entrant)]


def format_named(name: str) -> Format | None:
    return FORMATS.get(_OTHER_NAMES.get(name.lower(), name.lower()))


def choose_format(entrant: Entrant, name: str, path: str = "") -> Format:
    """The format with this name, or else the one that a file's path names, or else the log's usual one.

    A path that names another format is refused. `.txt` names none against the operator's word: all but PDF are text.
    """
    offered = formats_for(entrant)
    names = [each.name for each in offered]
    asked = format_named(name)
    if name and not asked:
        raise CooeeError(f"there is no format {name}{did_you_mean(name.lower(), names) or f'; use {one_of(names)}'}")
    ending = "".join(PurePath(path).name.lower().rstrip(". ").rpartition(".")[1:])
    if ending in _NEVER_WRITTEN:
        endings = [each.endings[0] for each in offered if each.endings]
        raise CooeeError(f"Cooee does not write {ending} files: end the name in {one_of(endings)}")
    named = _BY_ENDING.get(ending)
    if ending == ".txt" and not (asked and asked.name in ("pdf", "html")):
        named = None
    if asked and asked.name == "sheet" and named and named.name in _KINDS_OF_SHEET:
        asked = named
    if asked and named and asked is not named:
        proper = f"end the name in {asked.endings[0]}" if asked.endings else "name a folder"
        raise CooeeError(f"{PurePath(path).name} is not a name for {asked.name}: {proper}")
    chosen = asked or named or offered[0]
    if chosen not in offered:
        raise CooeeError(f"this kind of log has no {chosen.name} file: use {one_of(names)}")
    return chosen
