"""What is typed after the call where there is no exchange: reports, @name, a locator, references and a comment."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from core.calls.locators import is_locator
from core.contact import Details
from core.exchange.fields import is_usual_report, uncut
from core.exchange.references import ProgrammeName, Reference, References, read_reference, with_references
from core.modes import VOICE, ExactMode, usual_report
from core.text import on_air

# A reference with a space before its number, as in VKFF 0619 or VK3/VE 001. Alone, 0619 would be a POTA park.
_SPACED = r"(?:(?:VK|ZL)FF|AU|NZ|ZL[LB]|(?:VK[0-9]|ZL[0-9HIPV])[/ ]?[A-Z]{2,3})(?: ?- | -?)[0-9]{3,5}\b"
_WORD = rf"(?i)<[^>]*>?|\[[^\]]*\]?|\S+/ \S+-\S+|{_SPACED}|\S+"
_NEARLY_A_REFERENCE = r"(?i)\b(?:(?:VK|ZL)(?:[0-9]/?[A-Z]{1,3}|F{1,3})|AU|NZ)-?[0-9]+\b"
_UNIT = r"(?i)(w|watts?|m|km|k?m/?h|ft|deg(rees)?|c|min(ute)?s?|years?|ele?|points?|pts?)[.,]?"
# Shaped like references or a locator, but far more often a radio or a farewell.
_EVERYDAY_WORDS = r"(IC|ID|FT|FTDX|FTM|TS|TM|TH|TX|KX|MTR|QCX)-?[0-9]{2,4}|RR73"
_IN_DECIBELS = ("FT8", "MFSK", "JT65", "JT9", "JT4", "MSK144", "WSPR")
_SQUARE_LENGTH = 8


class FreeLine(NamedTuple):
    sent: str  # this and `received` are the usual report where none was typed
    received: str
    name: str = ""
    locator: str = ""
    references: References = ()
    comment: str = ""
    qsl_message: str = ""

    @property
    def details(self) -> Details:
        details = {
            "NAME": self.name,
            "GRIDSQUARE": self.locator[:_SQUARE_LENGTH],
            "GRIDSQUARE_EXT": self.locator[_SQUARE_LENGTH:],
            "COMMENT": self.comment,
            "QSLMSG": self.qsl_message,
        }
        return with_references({name: text for name, text in details.items() if text}, self.references, ours=False)

    @property
    def doubts(self) -> list[str]:
        """About words of the comment that were probably meant for something else."""
        return [
            f"{word} is not a reference, so it is a comment" for word in re.findall(_NEARLY_A_REFERENCE, self.comment)
        ]

    @property
    def parts(self) -> list[tuple[str, str]]:
        """How each part was understood, as a label and a value."""
        parts = [("Sent", self.sent), ("Received", self.received), ("Name", self.name), ("Locator", self.locator)]
        parts += [(reference.programme, reference.code) for reference in self.references]
        return [part for part in (*parts, ("Comment", self.comment), ("QSL message", self.qsl_message)) if part[1]]


def read_free_line(text: str, mode: ExactMode, nation: str = "", short: Collection[ProgrammeName] = ()) -> FreeLine:
    """The parts come in any order. Whatever is none of the others is the comment, as is anything in <brackets>."""
    reports: list[str] = []
    references: list[Reference] = []
    words: dict[str, list[str]] = {"name": [], "locator": [], "comment": [], "qsl_message": []}
    for word, following in _with_following(re.findall(_WORD, text)):
        bare = on_air(word).rstrip(".,;").replace(" ", "")
        if word[0] in "<[":
            words["comment" if word[0] == "<" else "qsl_message"].append(word.strip("<>[] "))
        elif word[0] == "@":
            words["name"].append(word[1:].rstrip(".,"))
        elif len(reports) < 2 and (report := _report(bare, mode, following, in_comment=bool(words["comment"]))):
            reports.append(report)
        elif re.fullmatch(_EVERYDAY_WORDS, bare):
            words["comment"].append(word)
        elif not words["locator"] and is_locator(bare.removeprefix("#")):
            words["locator"].append(bare.removeprefix("#"))
        elif not re.fullmatch(_UNIT, following) and (places := _references_in(bare, nation, short)):
            references += places
        else:
            words["comment"].append(word)
    usual = "-10" if mode.adif_mode in _IN_DECIBELS else usual_report(mode.mode)
    sent, received, *_ = *reports, usual, usual
    texts = {part: " ".join(filter(None, each)) for part, each in words.items()}
    return FreeLine(sent, received, references=tuple(dict.fromkeys(references)), **texts)


def _references_in(word: str, nation: str, short: Collection[ProgrammeName]) -> list[Reference]:
    """The word's reference, or several with commas between. None unless it is nothing else."""
    places = [read_reference(part, nation, short) for part in re.split("[,;]", word)]
    return list(filter(None, places)) if all(places) else []


def _with_following(words: list[str]) -> Iterator[tuple[str, str]]:
    return zip(words, [*words[1:], ""], strict=False)


def _report(word: str, mode: ExactMode, following: str, *, in_comment: bool) -> str:
    """As on paper, one digit is the strength, and on CW two leave out a tone of 9."""
    if re.fullmatch(_UNIT, following):
        return ""
    if decibels := re.fullmatch(r"([+-])([0-9]{1,2})", word):
        return f"{decibels[1]}{decibels[2]:0>2}"
    word = re.sub(r"(?<=^59)\+(?:[0-9]{1,2}(?:DB)?)?$", "", word)
    digits = re.sub("(?<=^[1-5])[/X](?=[1-9]$)", "", uncut(word) if word[:1].isdigit() else word)
    if len(digits) == 1 and not in_comment:
        digits = f"5{digits}"
    if not is_usual_report(digits):
        return ""
    return digits if mode.mode in VOICE else digits.ljust(3, "9")
