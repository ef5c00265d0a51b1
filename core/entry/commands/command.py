"""What a command is."""

from collections.abc import Callable
from dataclasses import dataclass

from core.entry.desk import Desk


@dataclass(frozen=True)
class Command:
    name: str
    usage: str  # in brackets where it may be left out
    summary: str
    run: Callable[[Desk, str], None]
    applies: Callable[[Desk], bool] = lambda _: True
