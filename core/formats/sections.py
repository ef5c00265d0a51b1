"""The separate entries of a contest that has sections, and what their files are called."""

import re

from core.contact import Contact
from core.entrant import Entrant
from core.rules.vocabulary import Rules


def sections_of(rules: Rules) -> list[str]:
    """A contest without sections has one, with no name."""
    return list(rules.sections) or [""]


def section_holding(rules: Rules, contact: Contact) -> str:
    """A contact on none of the contest's bands goes with the bands below it, so that no file leaves it out."""
    if not rules.sections:
        return ""
    if section := rules.section_of(contact.band):
        return section
    below = [band for band in rules.bands if band.low <= contact.hz]
    return rules.section_of(below[-1]) if below else sections_of(rules)[0]


def file_name(entrant: Entrant, section: str, suffix: str) -> str:
    return re.sub("[^a-z0-9]+", "-", f"{entrant.call.lower()} {section}").strip("-") + suffix


def file_names(entrant: Entrant) -> list[str]:
    """Of the Cabrillo files: one for each section, or none where the log is no contest's."""
    return [
        file_name(entrant, section, ".log") for section in sections_of(entrant.rules) if entrant.rules.names.cabrillo
    ]
