"""Which key types which command. Only plain F-keys and Ctrl-letters, which every terminal sends alike."""

import re
from collections.abc import Mapping

from core.errors import CooeeError

# A command that ends in a space is left at the prompt, to be finished.
DEFAULT_KEYS = {
    **{f"f{number}": f"f{number}" for number in range(1, 9)},
    "ctrl+w": "wipe",
    "f12": "wipe",
    "ctrl+y": "accept",
    "ctrl+n": "next",
    "ctrl+f": "find ",
    "ctrl+o": "swap",
    "ctrl+r": "cq",
    "ctrl+k": "send",
    "ctrl+t": "toggle",
    "ctrl+g": "again",
    "=": "mark",
    ">": "up",
    "<": "down",
    "pageup": "wpm +2",
    "pagedown": "wpm -2",
}
# Ctrl-H, I, J and M are Backspace, Tab and Enter.
_BINDABLE = re.compile(r"f([1-9]|1[0-2])|ctrl\+[a-gk-ln-z]|pageup|pagedown|insert|[!\"#$%&'()*+;<=>@\[\\\]^_`{|}~]")


def bound_keys(changes: Mapping[str, str]) -> dict[str, str]:
    """The default keys with the operator's changes. An empty command frees a key."""
    keys = dict(DEFAULT_KEYS)
    for written, command in changes.items():
        key = written.lower().replace("ctrl-", "ctrl+").replace("pgup", "pageup").replace("pgdn", "pagedown")
        if not _BINDABLE.fullmatch(key):
            raise CooeeError(
                f"{written} cannot be bound: use f1 to f12, ctrl+ and a letter, pageup, pagedown or a symbol"
            )
        keys[key] = command.lstrip(": ")
    return {key: command for key, command in keys.items() if command}


def key_for(command: str, keys: Mapping[str, str]) -> str:
    """The first key bound to a command, as the screen names it; nothing if there is none."""
    return next((key.replace("ctrl+", "^").upper() for key, line in keys.items() if line.strip() == command), "")
