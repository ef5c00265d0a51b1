"""Where each key goes. A key is one character, or a name such as enter or ctrl+w."""

import re

from core.entry.commanding import command_meant, open_prompt, run_command
from core.entry.conversation import Conversation
from core.entry.desk import Desk
from core.entry.editing import Editor, corrected
from core.entry.keypress import STOP, Origin, origin_of
from core.entry.line import Line
from core.entry.overlay import CwLine, Page, Prompt
from core.entry.paper import is_time
from core.errors import CooeeError

_SCROLL = {"up": -1, "down": 1, "pageup": -10, "pagedown": 10}
_BEFORE_APOSTROPHE = re.compile(r"\b[ODL]$")  # as in O'NEIL
_USUAL_WIDTH = 79
_TAB = {"tab": 1, "shift+tab": -1}
_HINTS = {
    **dict.fromkeys(("ctrl+c", "ctrl+q", "ctrl+d"), "type :quit and Enter to leave"),
    "ctrl+z": "to take back the last change, type :undo; to leave, :quit",
}


def press(desk: Desk, key: str) -> None:
    """Act on a key. Whatever goes wrong becomes a notice, and nothing is raised."""
    origin = origin_of(key)
    was_idle = not (desk.overlay or desk.browser.selected or (desk.sender and desk.sender.sending))
    desk.notices.say("")
    desk.origin = Origin.UNSEEN if desk.log_hidden and not origin.is_blind else origin
    with desk.surviving_faults(), desk.explaining():
        if desk.sender and _stops_sending(desk, key, repeating=desk.sender.repeating):
            desk.sender.stop()
        if key == "escape" and was_idle:
            desk.notices.say("Esc stops sending. Ctrl-W wipes the entry, and : lists the commands")
        if key != STOP:
            _route(desk, key)
    desk.origin = Origin.TYPED
    if len(key) > 1:
        desk.back_to_call.forget()
    if not desk.entry["call"]:
        desk.entry.conversation = Conversation()
    with desk.surviving_faults(), desk.explaining():
        desk.crew.follow()
        desk.follow_dial()


def _stops_sending(desk: Desk, key: str, *, repeating: bool) -> bool:
    """Esc does, and so does Alt, which a terminal sends as Esc. Any key but a speed key ends a repeating CQ."""
    if key in ("escape", STOP) or key.startswith("alt+") or origin_of(key) is Origin.WITH_ESC:
        return True
    return repeating and not desk.keys.get(key, "").startswith("wpm ")


def _route(desk: Desk, key: str) -> None:
    overlay = desk.overlay
    follows_zero, desk.left_with_zero = desk.left_with_zero, False
    if key == "enter" and follows_zero:  # Every other number takes an Enter, and this one must not log or transmit.
        return
    if isinstance(overlay, CwLine):
        _on_cw_line(desk, overlay, key)
    elif isinstance(overlay, Editor):
        _in_editor(desk, overlay, key)
    elif isinstance(overlay, Page | Prompt):
        for passed in overlay.press(desk, "escape" if key.startswith("alt+") and isinstance(overlay, Page) else key):
            _on_logging_screen(desk, passed)
        desk.left_with_zero = key == "0" and not desk.overlay
    elif isinstance(overlay, Line):  # A program has set `desk.prompt`.
        open_prompt(desk, overlay.text)
        _route(desk, key)
    else:
        _on_logging_screen(desk, key)
    if isinstance(page := desk.overlay, Page) and page is not overlay:
        desk.overlay = None
        page.lines(_USUAL_WIDTH)  # A page that cannot be made fails here, and not while it is drawn.
        desk.overlay = page


def _on_cw_line(desk: Desk, line: CwLine, key: str) -> None:
    """Space sends the word, and Enter sends it and leaves. Pasted words wait on the line for a typed key."""
    if key in ("escape", "ctrl+c", "ctrl+w"):
        desk.overlay = None
    elif key in (" ", "enter") and desk.origin is Origin.PASTED:
        line.insert(" ")
        desk.notices.say(f"{Origin.PASTED.value}. Enter sends it, and Esc drops it", "warn")
    elif key in (" ", "enter"):
        desk.overlay = CwLine() if key == " " else None
        if line.text.strip():
            from core.entry.commands.keying import send_text

            send_text(desk, line.text)
    elif len(key) == 1:
        line.insert(key)
    else:
        line.edit(key)


def _in_editor(desk: Desk, editor: Editor, key: str) -> None:
    if key == "enter":
        from core.entry.commands.corrections import save_edits

        desk.log.catch_up()
        if (contact := desk.log.contents.by_id.get(editor.contact.id)) is None:
            raise CooeeError(f"{editor.contact.call} has been deleted elsewhere: Esc leaves")
        save_edits(desk, [corrected(desk.log.entrant, contact, editor.changes)])
    if key in ("enter", "escape", "ctrl+c"):
        desk.overlay = None
        desk.browser.leave()
    elif key == ":" and not editor.takes_colon:
        open_prompt(desk)
    elif key in _TAB or key in _SCROLL:
        editor.go_to(editor.field_after((_TAB | _SCROLL)[key]))
    elif len(key) == 1:
        editor.type(key)
    else:
        editor.edit("ctrl+u" if desk.keys.get(key) == "wipe" else key)


def _on_logging_screen(desk: Desk, key: str) -> None:
    if not _in_log(desk, key):
        _in_entry(desk, key)


def _in_log(desk: Desk, key: str) -> bool:
    browser = desk.browser
    if key in ("up", "down") or (key in _SCROLL and (browser.selected or not desk.sender)):
        browser.move(_SCROLL[key])
    elif (
        key == ":"
        and not desk.entry.takes_colon
        and not (desk.entry.field == "time" and is_time(f"{desk.entry['time']}:00"))
    ):
        open_prompt(desk)
    elif browser.selected and key in ("enter", "delete"):
        run_command(desk, "edit" if key == "enter" else "delete")
    else:
        browser.leave()  # A swipe on a phone sends Up, so typing always returns to the entry line.
        return False
    return True


def _in_entry(desk: Desk, key: str) -> None:
    entry = desk.entry
    if (command := desk.keys.get(key)) and not _is_text(desk, key, command):
        _bound(desk, key, command)
    elif key == "enter" and (line := command_meant(desk)):
        entry.fill({})
        run_command(desk, line)
    elif key == "enter":
        desk.enter()
    elif key in _TAB:
        entry.go_to(entry.field_after(_TAB[key]))
    elif len(key) == 1:
        if not (key == " " and _serial_is_whole(desk) and desk.back_to_call.leave_serial(entry)):
            entry.type(key)
            desk.back_to_call.follow(entry)
    elif key in _HINTS:
        desk.notices.say(_HINTS[key])
    else:
        entry.line.edit(key)


def _is_text(desk: Desk, key: str, command: str) -> bool:
    """Whether a symbol with a command is only punctuation here: in free text, or where it could do nothing."""
    if len(key) > 1:
        return False
    if desk.entry.field == "exch" and not desk.has_exchange:
        return True
    if key == "'" and desk.log.entrant.rules.has_free_text and _BEFORE_APOSTROPHE.search(desk.entry["exch"]):
        return True
    return not desk.sender and (command == "exch" or (command == "tu" and bool(desk.draft().problem)))


def _serial_is_whole(desk: Desk) -> bool:
    entrant = desk.log.entrant
    if desk.entry.field != "exch" or entrant.listening or set(entrant.rules.field_names) - {"rst"} != {"serial"}:
        return False
    return desk.draft().problem is None


def _bound(desk: Desk, key: str, command: str) -> None:
    if command.endswith(" "):
        open_prompt(desk, command)
    else:
        run_command(desk, "help" if key == command == "f1" and not desk.sender else command)
