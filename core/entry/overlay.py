"""What can be open over the entry line, and takes the keys while it is. Only one is open at a time.

Each shape is plain state that takes its own keys. A phone has no Esc, Tab or arrows, so each can be used and left
with letters, digits, Space, punctuation and Enter alone.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, Self

from core.entry.editing import Editor
from core.entry.line import Line
from core.errors import CooeeError

_STEPS = {"up": -1, "down": 1}
_SCREENFULS = {"pageup": -1, "pagedown": 1, " ": 1}
_LEAVE = ("escape", "ctrl+c")
_BACK = (":back", ":b", ":cancel", ":quit", ":q")

Style = Literal["heading", "good", "warn", "bad", "quiet", "address"]
KeyHint = tuple[str, str]  # a key, and what it does


class Styled(str):
    """A line of a page that is more than plain text. An address is to be tapped, and so stands on one line."""

    __slots__ = ("style",)
    style: Style

    def __new__(cls, text: str, style: Style) -> Self:
        line = super().__new__(cls, text)
        line.style = style
        return line


class Choice(NamedTuple):
    """Something that Enter can do."""

    label: str
    run: Callable[[], None]
    detail: str = ""


class Suggestion(NamedTuple):
    """A row under a prompt. Taking it puts `text` on the line."""

    text: str
    label: str
    detail: str = ""


class Holder(Protocol):
    """What an overlay needs of the desk."""

    overlay: "Overlay"


@dataclass(eq=False)
class Page:
    """Text shown in place of the log until a key closes it."""

    title: str
    lines: Callable[[int], list[str]]  # for a screen of this width; any may be `Styled`
    top: int = 0
    then: Choice | None = None  # what Enter does, where it does more than close the page
    screenful: int = 10  # rows that Space moves by; the view sets it, and `top`, from what the operator sees

    @property
    def hints(self) -> list[KeyHint]:
        """The keys to show, most needed first. The screen adds Space where there is more to see."""
        return [("Enter", self.then.label), ("0", "back")] if self.then else [("Enter", "back")]

    def press(self, desk: Holder, key: str) -> Sequence[str]:
        """Take a key, and return those that go on to the entry line.

        Typing closes a page, since a station may be calling. No call begins with 0, so that only closes it.
        """
        if rows := self._rows_for(key):
            self.top = max(self.top + rows, 0)
            return ()
        desk.overlay = None
        if key == "enter" and self.then:
            self.then.run()
        return () if key in ("enter", "0", *_LEAVE) else (key,)

    def _rows_for(self, key: str) -> int:
        return _STEPS.get(key) or _SCREENFULS.get(key, 0) * self.screenful


@dataclass(eq=False)
class QrPage(Page):
    """A page with a QR code, which is drawn only where it fits whole."""

    code: Sequence[Sequence[int]] = ()  # rows of modules, 1 for dark, without the light border


@dataclass(eq=False)
class Menu(Page):
    """Choices numbered from 1, under a page's lines. The screen keeps the selected one in sight."""

    choices: Sequence[Choice] = ()
    selected: int = 0
    verb: str = "choose"
    digits: str = field(default="", init=False)  # the number typed so far

    @property
    def hints(self) -> list[KeyHint]:
        return [("Enter", self.verb), ("0", "back"), *[(f"1-{len(self.choices)}", "pick")] * (len(self.choices) > 1)]

    def press(self, desk: Holder, key: str) -> Sequence[str]:
        last = max(len(self.choices) - 1, 0)
        if rows := self._rows_for(key):
            wraps = key == " " and self.selected == last  # A phone has no key for going up.
            self.selected, self.digits = 0 if wraps else min(max(self.selected + rows, 0), last), ""
        elif (key in tuple("0123456789") and (self.digits or key != "0")) or (key == "backspace" and self.digits):
            self.digits = self.digits[:-1] if key == "backspace" else (self.digits + key)[:9]
            if self.digits and int(self.digits) <= len(self.choices):
                self.selected = int(self.digits) - 1
        elif key == "enter" and self.choices:
            digits, self.digits = self.digits, ""
            if digits and int(digits) > len(self.choices):
                raise CooeeError(f"there is no number {digits}: type one from 1 to {len(self.choices)}")
            desk.overlay = None
            self.choices[self.selected].run()
        elif passed := super().press(desk, key):
            return (*self.digits, key) if key.isalpha() and len(key) == 1 else passed  # 3D2AG is a call.
        return ()


class Prompt(Line):
    """A line to type on, with suggestions that follow the typing. Up and Down select one, and Tab takes it."""

    label = ":"

    def __init__(
        self,
        enter: Callable[[str], None],
        suggest: Callable[[str], Sequence[Suggestion]] = lambda _: (),
        text: str = "",
    ) -> None:
        super().__init__(text)
        self._enter, self._suggest = enter, suggest
        self.selected: int | None = None
        self.suggestions = suggest(text)

    @property
    def hints(self) -> list[KeyHint]:
        return [("Enter", "do it" if self.text.strip() else "back"), *[("Tab", "complete")] * bool(self.suggestions)]

    def suggest_again(self) -> None:
        if (suggestions := self._suggest(self.text)) != self.suggestions:
            self.suggestions, self.selected = suggestions, None

    def press(self, desk: Holder, key: str) -> Sequence[str]:
        if key in (*_LEAVE, "ctrl+w") or (key == "backspace" and not self.text and self.label == ":"):
            desk.overlay = None
        elif key in _STEPS and self.suggestions:
            start = min(-_STEPS[key], 0) if self.selected is None else self.selected
            self.selected = (start + _STEPS[key]) % len(self.suggestions)
        elif key == "enter":
            self._submit(desk, self.text if self.selected is None else self.suggestions[self.selected].text)
        else:
            if key == "tab" and self.suggestions:
                self.set(self.suggestions[self.selected or 0].text)
            elif len(key) == 1:
                self.insert(key)
            else:
                self.edit(key)
            self.selected = None
            self.suggest_again()
        return ()

    def _submit(self, desk: Holder, text: str) -> None:
        desk.overlay = None
        if text.strip():
            self._enter(text)


class Question(Prompt):
    """A question with a typed answer. It is asked again if `answer` raises a `CooeeError`, and `:back` leaves it.

    `answer` is given the text, or `default` if nothing was typed. It may open the next overlay.
    """

    label = ""

    def __init__(self, title: str, lines: Sequence[str], answer: Callable[[str], None], default: str = "") -> None:
        super().__init__(answer)
        self.title, self.lines, self.default = title, lines, default

    @property
    def hints(self) -> list[KeyHint]:
        return [("Enter", "next"), (":back", "cancel")]

    def press(self, desk: Holder, key: str) -> Sequence[str]:
        if key == "ctrl+w":
            self.set("")
            return ()
        return super().press(desk, key)

    def _submit(self, desk: Holder, text: str) -> None:
        desk.overlay = None
        if text.strip().lower() in _BACK:
            return
        try:
            if text.lstrip().startswith(":"):
                raise CooeeError("answer the question, or type :back to leave it")
            self._enter(text.strip() or self.default)
        except CooeeError:
            self.set("")  # Or what is typed next would be added to it.
            desk.overlay = desk.overlay or self
            raise


class CwLine(Line):
    """A prompt whose words are sent as they are typed."""


Overlay = Page | Line | Editor | None
