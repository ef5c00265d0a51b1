"""Undo and redo. Each is one more step, which puts back what an earlier step changed."""

from collections.abc import Iterable

import msgspec

from core.contact import Contact
from core.log.changes import Value
from core.log.contents import Contents
from core.text import count_of


def undoable_and_redoable(steps: Iterable[tuple[str, str]]) -> tuple[list[str], list[str]]:
    """From each step with the step that it undid. The last of each list is the next to go."""
    done: list[str] = []
    undone: list[str] = []
    for step, undoes in steps:
        if not undoes:
            done.append(step)
            undone.clear()
        elif undoes in done[-1:]:
            done.pop()
            undone.append(step)
        else:
            del undone[-1:]
            done.append(step)
    return done, undone


def effect_of(values: list[Value], contents: Contents) -> str:
    """What putting these values back will do, for the operator to check."""
    effects: dict[str, list[str]] = {}
    others = []
    for kind, subject, body in values:
        if kind == "contact":
            now = contents.by_id.get(subject)
            contact = msgspec.json.decode(body, type=Contact) if body else now
            effect = "removed" if body is None else "changed back" if now else "restored"
            effects.setdefault(effect, []).append(contact.call if contact else "a contact")
        elif kind == "setting":
            others.append(
                f"the site is {int(body or 0) + 1}" if subject == "moves" else f"{subject} is {body or 'as it was'}"
            )
        else:
            others.append("the serial is put back" if kind == "serial" else f"note {'restored' if body else 'removed'}")
    contacts = [
        f"{calls[0] if len(calls) == 1 else count_of(len(calls), 'contact')} {effect}"
        for effect, calls in effects.items()
    ]
    return ", ".join(dict.fromkeys([*contacts, *others]))
