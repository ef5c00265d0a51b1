"""The logging screen. Its parts keep their places whatever is typed, so that the eye need not hunt."""

from core.entry.desk import Desk, Page
from core.formats.score_table import band_table
from tui.draw.advice import advice_rows
from tui.draw.contacts import contact_rows
from tui.draw.entry_line import editor_form, entry_line, prompt_line
from tui.draw.rows import BAR, DIM, PLAIN, TONES, Picture, Row, beside, fitted, row_of, rule, wrapped
from tui.draw.status import key_row, score_row, state_rule
from tui.draw.top import band_strip, top_bar

_ROOMY = 20  # lines, from which the screen has its lower rule and its row of keys
_WITH_PANEL = 120  # columns, from which the score by band stands beside the contacts
_PANEL = 44


class LoggingScreen:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._listed: tuple[object, list[Row]] = (None, [])

    def picture(self, width: int, height: int, saving: str) -> Picture:
        desk = self._desk
        if desk.page:
            return _page(desk.page, width, height)
        draft = desk.draft()
        if desk.editor:
            typing = editor_form(desk.editor, width)
        else:
            typing = prompt_line(desk, desk.prompt, width) if desk.prompt else entry_line(desk, draft, width)
        roomy = height >= _ROOMY
        above = [top_bar(desk, draft.contact, saving, width), band_strip(desk.log.entrant, desk.tuning.dial, width)]
        crew = [(text, TONES[tone]) for text, tone in desk.crew.labels()]
        foot = [score_row(desk, draft.contact.minute, width)]
        foot = (
            [rule(width, *crew), *foot, key_row(desk, width)]
            if roomy
            else [rule(width, *crew), *foot]
            if crew
            else foot
        )
        advice = advice_rows(desk, draft, width, max((6 if roomy else 5) - len(typing.rows), 1))
        room = height - len(above) - 1 - len(typing.rows) - len(advice) - len(foot)
        above += [*self._contacts(width, room), state_rule(desk, draft, width)]
        cursor = None if desk.browser.selected and not (desk.editor or desk.prompt) else typing.cursor
        return Picture([*above, *typing.rows, *advice, *foot], cursor and (cursor[0], cursor[1] + len(above)))

    def _contacts(self, width: int, height: int) -> list[Row]:
        """Drawn afresh only when it has changed, which typing does not do."""
        desk = self._desk
        scorer = desk.log.score.scorer
        key = (desk.log.version, desk.log.score.behind, desk.browser.selected, desk.browser.wanted, width, height)
        if key != self._listed[0]:
            rows = contact_rows(desk, width - _PANEL if width >= _WITH_PANEL else width, height)
            if width >= _WITH_PANEL:
                table = band_table(scorer) + [""] * height
                panel = (
                    fitted(row_of(("│ ", DIM), (line, PLAIN if y else DIM)), _PANEL) for y, line in enumerate(table)
                )
                rows = [beside(row, right, width) for row, right in zip(rows, panel, strict=False)]
            self._listed = (key, rows)
        return self._listed[1]


def _page(page: Page, width: int, height: int) -> Picture:
    rows = [row for line in page.lines(width - 1) for row in wrapped(line, PLAIN, width)]
    room = max(height - 1, 1)
    page.top = max(min(page.top, len(rows) - room), 0)
    more = "Down: more  " if page.top + room < len(rows) else ""
    title = beside(row_of((f" {page.title}", BAR)), row_of((f" {more}Esc: back ", BAR)), width, BAR)
    return Picture([title, *rows[page.top : page.top + room]])
