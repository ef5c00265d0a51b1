"""What a sponsor's robot looks at in a file that another program may have written."""

import re
from collections.abc import Iterator

from core.checks.finding import Finding, InLog
from core.checks.header import blank_for
from core.entrant import Entrant
from core.formats.header import CABRILLO_TAGS, contest_name


def file_findings(entrant: Entrant, text: str, place: InLog) -> Iterator[Finding]:
    if entrant.rules.submission.send != "cabrillo":
        return
    if not _tag(text, "START-OF-LOG").startswith("3"):
        mend = "begin it with START-OF-LOG: 3.0, or `cooee import` it into a new log and send that log's file"
        yield Finding("the file does not say that it is Cabrillo 3", mend)
    name, wanted = _tag(text, "CONTEST"), contest_name(entrant)
    if name.upper() != wanted:
        fault = f"the file names the contest {name}, not {wanted}" if name else "the file does not name the contest"
        known = name.upper() in entrant.rules.names.also_read
        yield Finding(fault, f"write CONTEST: {wanted} in the header", objection=not known)
    # Cooee takes a usual value for these, or was told one, but the sponsor has only the file.
    for key in ("call", *entrant.rules.submission.needs):
        if key in CABRILLO_TAGS and entrant[key] and not _tag(text, CABRILLO_TAGS[key]):
            value = entrant.settings.get(key) or blank_for(key)
            yield Finding(f"the header has no {CABRILLO_TAGS[key]}", place.setting(key, value))


def _tag(text: str, tag: str) -> str:
    match = re.search(rf"(?:^|\r)[ \t]*{tag}[ \t]*:([^\r\n]*)", text, re.IGNORECASE | re.MULTILINE)
    return match[1].strip() if match else ""
