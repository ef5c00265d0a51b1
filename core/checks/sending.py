"""What to send, by when, and where."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from core.clock import time_of, zone_named
from core.formats.sections import file_name, section_holding, sections_of
from core.rules.paperwork import filled_in
from core.scoring.scorer import Scorer


def sending_lines(scorer: Scorer, folder: Path | None, file: Path | None) -> Iterator[str]:
    entrant, rules = scorer.entrant, scorer.entrant.rules
    if file:
        yield f"File: {file}"
    used = {section_holding(rules, contact) for contact in scorer.contacts} or set(sections_of(rules))
    sections = [section for section in sections_of(rules) if section in used]
    names = [file_name(entrant, section, ".log") for section in sections]
    if folder:
        yield from (f"File: {folder.absolute() / name}" for name in names)
    if rules.submission.send == "sheet":
        source = shlex.quote(str(folder.absolute() if folder else file or "LOG"))
        yield "The sponsor wants sheets. This writes them to print, or as plain text if the name ends in .txt:"
        for section in sections:
            option = f" --section {section}" if section else ""
            yield f"  cooee export {source} --format sheet{option} -o {file_name(entrant, section, '.html')}"
    elif file and file.name not in names:
        yield f"The sponsor wants a Cabrillo file named {' or '.join(names)}"
    last_day = time_of(entrant.running.end - 1).astimezone(zone_named(rules.calendar.timezone)).date()
    if deadline := rules.submission.deadline(last_day):
        yield f"Deadline: {deadline:%A} {deadline.day} {deadline:%B %Y}"
    yield from (filled_in(line, entrant.__getitem__) for line in rules.submission.how)
