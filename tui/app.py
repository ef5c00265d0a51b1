"""The Textual app. It hands each key to the view in the order in which it came, and draws the result."""

import asyncio
import threading
from collections.abc import Callable
from typing import Protocol

from textual import events
from textual.app import App, ComposeResult
from textual.geometry import Offset
from textual.screen import Screen

from core.entry.keypress import unseen
from core.system.leaving import when_told_to_leave
from tui.canvas import Canvas
from tui.config import Theme
from tui.draw.rows import Picture
from tui.styles import styles_of
from tui.terminal import Terminal


class View(Protocol):
    """Set-up, or logging. One that has a `theme` changes the screen's by setting it."""

    def start(self, redraw: Callable[[], None]) -> None: ...

    def press(self, key: str) -> "View | None":
        """Returns what comes next: itself, another view, or None to leave."""

    def picture(self, width: int, height: int) -> Picture: ...

    def close(self) -> None:
        """Stop transmitting, save and let go. It may be called twice."""


class _Screen(Screen[None], inherit_css=False):
    """Textual's own styles would only be parsed, which takes time, and never seen."""

    DEFAULT_CSS = "_Screen { layout: vertical; background: ansi_default; color: ansi_default; }"


class Cooee(App[None], inherit_bindings=False, inherit_css=False):
    DEFAULT_CSS = ""
    ENABLE_COMMAND_PALETTE = False

    def __init__(self, view: View, theme: Theme) -> None:
        super().__init__(driver_class=Terminal, ansi_color=True)
        self._disable_notifications = self._disable_tooltips = True
        self.view = view
        self.failure: BaseException | None = None
        self._theme_shown = theme
        self._canvas = Canvas(styles_of(theme))
        self._due = True  # The first picture is drawn when the app is ready, and none before.
        self._leaving = False
        self._seen = False  # whether the view has been on the screen

    def get_default_screen(self) -> Screen[None]:
        return _Screen(id="_default")

    def compose(self) -> ComposeResult:
        yield self._canvas

    def on_ready(self) -> None:
        if terminal := self._terminal:
            self._take_over(terminal)
        self.view.start(self.redraw)
        self._draw()

    def on_key(self, event: events.Key) -> None:
        """Take a key from Textual's own drivers, as under `run_test`. Our terminal hands its keys over itself."""
        event.prevent_default()
        self._take_keys([event.character if event.character and event.is_printable else event.key])

    def _take_over(self, terminal: Terminal) -> None:
        """Listen to the terminal, and to whatever would end the process."""
        loop = asyncio.get_running_loop()
        when_told_to_leave(loop, self._leave)
        loop.set_exception_handler(lambda _, context: self._fail(context.get("exception")))
        threading.excepthook = lambda failure: loop.call_soon_threadsafe(self._fail, failure.exc_value)
        terminal.listen(self._take_keys, self._leave, self.redraw)

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        """Soon, and once for all that has happened by then."""
        if not self._due:
            self._due = True
            asyncio.get_running_loop().call_soon(self._draw)

    @property
    def _terminal(self) -> Terminal | None:
        """None where the app runs headless."""
        return self._driver if isinstance(self._driver, Terminal) else None

    def _take_keys(self, keys: list[str]) -> None:
        """They go to no widget: focus moves asynchronously, and would misplace keys that arrive in one burst."""
        self._due = True
        for key in keys:
            self._press(key)
        self._draw()

    def _press(self, key: str) -> None:
        if self._leaving:
            return
        if key == "ctrl+l":
            self._canvas.rows = []
            return
        if (view := self.view.press(key if self._seen else unseen(key))) is None:
            self._leave()
        elif view is not self.view:
            self.view, self._seen = view, False
            view.start(self.redraw)

    def _draw(self) -> None:
        self._due = False
        # While a slow link is behind, pictures are skipped, and the newest is sent when it has caught up.
        terminal = self._terminal
        if not self._leaving and not (terminal and terminal.backed_up):
            width, height = self.size
            picture = self.view.picture(width, height)
            if not self._seen and terminal and terminal.read_waiting():
                return  # Those keys were typed blind, and taking them has drawn the picture.
            self._seen = True
            self.cursor_position = Offset(*picture.cursor or (0, 0))
            self._follow_theme()
            changes = self._canvas.changes_to(picture, width, height)
            if terminal:
                terminal.write(changes + getattr(self.view, "take_clipboard", str)())
            else:
                self._canvas.refresh()

    def _follow_theme(self) -> None:
        if (theme := getattr(self.view, "theme", None)) and theme != self._theme_shown:
            self._theme_shown = theme
            self._canvas.restyle(styles_of(theme))

    def _leave(self) -> None:
        self._leaving = True
        try:
            if terminal := self._terminal:  # One with no second screen would print the last words over the entry.
                terminal.write("\x1b[m\r\x1b[J")
            self.view.close()
        finally:
            self.exit()

    def _fail(self, failure: BaseException | None) -> None:
        if failure and not self.failure:
            self.failure = failure
            self._leave()

    def _set_pointer_shape(self, shape: str) -> None:
        """There is no mouse, and some terminals would print the request."""

    def _handle_exception(self, error: Exception) -> None:
        """In place of Textual's traceback, which would fill the screen."""
        self._fail(error)
