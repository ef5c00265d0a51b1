"""Commands for a station with several positions."""

from core.entry.commands.command import Command

COMMANDS: tuple[Command, ...] = ()
