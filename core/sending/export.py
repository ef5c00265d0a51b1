"""Writing a log's files where the operator says, or where they would look, and never over the log itself."""

import os
from collections.abc import Callable
from pathlib import Path

from core.entrant import Entrant
from core.errors import CooeeError
from core.files import write_atomically
from core.folders import data_folder, documents_folder
from core.formats.sections import file_names, section_holding
from core.log.database import FILE_NAME, is_log
from core.log.exporting import export_into
from core.scoring.scorer import Scorer
from core.sending.formats import FORMATS, Files, Format, choose_format, format_named
from core.text import one_of


def export_folder(log: Path) -> Path:
    """The log's own folder, where its files are always current; but a visible one if that is hidden."""
    log = log.resolve()
    visible = documents_folder().resolve()
    is_hidden = log.is_relative_to(data_folder().resolve()) or any(part.startswith(".") for part in log.parts)
    return visible / f"{log.name.lstrip('.')}-files" if is_hidden and not log.is_relative_to(visible) else log


def names_folder(path: str) -> bool:
    return path.endswith(("/", os.sep)) or os.path.isdir(path)  # noqa: PTH112 - it never raises


def export_files(scorer: Scorer, file_format: Format, section: str = "", *, one_file: bool) -> Files:
    """Where one file is wanted and only one section has contacts, that is the one."""
    rules = scorer.entrant.rules
    if section and section not in rules.sections:
        choices = f"its sections are {one_of(list(rules.sections))}" if rules.sections else "it has none"
        raise CooeeError(f"{rules.name} has no section {section}: {choices}")
    used = {section_holding(rules, contact) for contact in scorer.contacts}
    return file_format.files(scorer, section or (used.pop() if one_file and len(used) == 1 else ""))


def write_into(folder: Path, files: Files, source: Path, tell: Callable[[str], None]) -> list[Path]:
    """Write files under their own names. `source` is the log's folder, or the file that they were made from."""
    for name in files:
        _check_target(folder / name, source)
    return export_into(folder, files, source, tell)


def format_for(entrant: Entrant, name: str, path: Path | None) -> Format:
    """The format in which to write this file, or a folder's files if there is no path."""
    is_cabrillo_file = path and is_log(path.parent) and path.name.lower() in file_names(entrant)
    if is_cabrillo_file and format_named(name) not in (None, FORMATS["cabrillo"]):
        raise CooeeError(f"{path} is the log's Cabrillo file: choose another name")
    return choose_format(entrant, name, path.name if path else "")


def write_as(path: Path, data: bytes, source: Path) -> None:
    """Write one file under a name that the operator chose."""
    _check_target(path, source)
    write_atomically(path, data)


def _check_target(path: Path, source: Path) -> None:
    """In any letter case, since that makes no other file on Windows, macOS or a stick."""
    try:
        if path.resolve().name.lower().startswith(FILE_NAME) or (path.exists() and path.samefile(source)):
            raise CooeeError(f"{path} is the log itself, and would be lost: choose another name")
        if path.exists() and not path.is_file():
            raise CooeeError(f"{path} is not an ordinary file: choose another name")
    except (OSError, RuntimeError) as error:  # A loop of links is a RuntimeError.
        raise CooeeError(f"cannot write {path}: {error}") from error
