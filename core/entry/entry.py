"""The entry line: its fields, and how the cursor goes between them."""

import re

from core.entrant import Entrant
from core.entry.conversation import Conversation
from core.entry.line import Form, Line
from core.text import on_air

_CALL_KEYS = re.compile(r"[A-Z0-9/?.,-]+")
_LIMITS = {"time": 32, "call": 32, "worked": 32, "exch": 48, "reply": 48, "sent": 3}


def fields_of(entrant: Entrant, *, on_paper: bool) -> list[str]:
    """A listener logs the station heard, the one that it `worked`, and perhaps that one's `reply`."""
    fields = ["call", "exch", "sent"]
    if entrant.listening:
        fields = ["call", "worked", "exch", *(["reply"] if entrant.listening.by == "pair" else [])]
    return ["time", *fields] if on_paper else fields


class Entry(Form):
    def __init__(self, fields: list[str], typed: dict[str, str] | None = None) -> None:
        super().__init__({field: Line((typed or {}).get(field, ""), _LIMITS[field]) for field in fields})
        self.wiped: dict[str, str] = {}
        self.conversation = Conversation()
        self._guessed_for = ""

    @property
    def typed(self) -> dict[str, str]:
        return {field: line.text for field, line in self.lines.items() if line.text}

    @property
    def guessing(self) -> bool:
        """What a station gave before is filled in on moving to its exchange, and for that call alone."""
        return self._guessed_for == self["call"] != ""

    def go_to(self, field: str) -> None:
        super().go_to(field)
        if field == "exch":
            self._guessed_for = self["call"]

    def type(self, character: str) -> None:
        if character == " ":
            self._space()
        elif self.field in ("exch", "reply"):
            self.line.insert(on_air(character))
        elif character == ":" and self.field == "time":
            self.line.insert(character)
        elif _CALL_KEYS.fullmatch(text := on_air(character)):
            if self.field == "time" and text.isalpha() and not self.line.text:  # A call, in the same minute.
                self.go_to("call")
            self.line.insert(text)

    def _space(self) -> None:
        if self.field not in ("exch", "reply"):
            self.go_to(self.field_after(1))
        elif not self.line.text:
            self.go_to("call")
        elif not self.line.text[: self.line.cursor].endswith(" "):
            self.line.insert(" ")

    def fill(self, typed: dict[str, str]) -> None:
        """Begin another contact, in which nothing has been sent."""
        self.conversation = Conversation()
        for field, line in self.lines.items():
            line.set(typed.get(field, ""))
        self._guessed_for = ""
        self.go_to("call" if self["call"] else next(iter(self.lines)))

    def wipe(self) -> None:
        """Wiping an empty line brings back what was last wiped."""
        if typed := self.typed:
            self.wiped = typed
        self.fill({} if typed else self.wiped)
