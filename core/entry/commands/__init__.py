"""The `:commands`. Every action is one, since phones have no F-keys, and a key is only a way to type one."""

from functools import partial

from core.entry.commands import aids, corrections, crew, files, keying, pages, paper, places, station, theme, times
from core.entry.commands.command import Command
from core.entry.commands.finding import found_by, most_needed_first
from core.entry.commands.help_page import EQUIPMENT, equipment_page, help_lines
from core.entry.commands.prompt import Suggester, label_of
from core.entry.desk import Desk
from core.entry.keys import key_for
from core.entry.overlay import Choice, Menu, Page, Prompt
from core.errors import CooeeError, did_you_mean
from core.text import plain


def _help(desk: Desk, _: str) -> None:
    how = "Pick a number, or type : and a name."
    desk.overlay = _menu(desk, "Help", [how, "Typing a call leaves this page."], most_needed_first(offered(desk)))


def _keys(desk: Desk, _: str) -> None:
    commands = [each for each in offered(desk) if key_for(each.name, desk.keys)]
    desk.overlay = Page("Keys", lambda width: help_lines(desk, commands, width))


COMMANDS = {
    command.name: command
    for command in (
        *corrections.COMMANDS,
        *station.COMMANDS,
        *places.COMMANDS,
        *times.COMMANDS,
        *paper.COMMANDS,
        *keying.COMMANDS,
        *aids.COMMANDS,
        *crew.COMMANDS,
        *pages.COMMANDS,
        *files.COMMANDS,
        *theme.COMMANDS,
        Command("keys", "", "how to log, and what each key does", _keys),
        Command("help", "", "list every command", _help),
    )
}
_SHORT = {"q": "quit", "exit": "quit", "h": "help", "?": "help", "del": "delete", "sp": "search", "shires": "mults"}
_SHORT |= {"sheet": "export sheet", "sheets": "export sheet", "pdf": "export pdf"}
_ANSWERS = {
    "save": "Each contact is saved as you log it. To get a file:",
    "send": "To send the log in:",
    "print": "To get sheets to print:",
}


def command_in(line: str) -> tuple[Command, str]:
    name, _, rest = line.strip().removeprefix(":").strip().partition(" ")
    name, _, rest = f"{_SHORT.get(name.lower(), name.lower())} {rest}".partition(" ")
    if name not in COMMANDS:
        raise CooeeError(f"there is no command :{name}{did_you_mean(name, COMMANDS) or '; :help lists them'}")
    return COMMANDS[name], rest.strip()


def run_command(desk: Desk, line: str) -> None:
    command, rest = command_in(line)
    if rest and not command.usage:
        raise CooeeError(f":{command.name} takes nothing after it")
    if not rest and command.usage and not command.usage.startswith("["):
        raise CooeeError(f"write it as :{command.name} {command.usage}")
    command.run(desk, rest)


def offered(desk: Desk, start: str = "") -> list[Command]:
    """The commands that mean something in this contest, at this station."""
    return [each for name, each in COMMANDS.items() if name.startswith(start.lower()) and each.applies(desk)]


def open_prompt(desk: Desk, text: str = "") -> None:
    """Open the line on which a command is typed, with the commands listed above it."""
    desk.overlay = Prompt(partial(_run_typed, desk), Suggester(desk, offered(desk)), text)


def _run_typed(desk: Desk, line: str) -> None:
    """A word that is no command here brings those that it may mean. None is run on a guess."""
    word, _, rest = line.strip(": ").lower().partition(" ")
    if word == "set" and (thing := rest.replace("=", " ").partition(" ")[0]) in EQUIPMENT:
        desk.overlay = equipment_page(thing)
        return
    commands = offered(desk)
    is_command = word in _SHORT or word in COMMANDS
    if word == "send" and not desk.sender and rest in ("", "log", "it", "file"):  # With no keyer, the log is meant.
        is_command, commands = False, [each for each in commands if each.name != word]
    if is_command or not (found := found_by(word, commands)):
        run_command(desk, line)
        return
    said = _ANSWERS.get(word, f"There is no command :{plain(word)}. Perhaps you mean:")
    desk.overlay = _menu(desk, "Commands", [said], found)


def _menu(desk: Desk, title: str, lines: list[str], commands: list[Command]) -> Menu:
    def choice(command: Command) -> Choice:
        """One that takes words is left at the prompt, and so is one that may transmit: Enter may have been a slip."""
        takes_words = command.usage and command.name not in ("export", "import", "mults", "set")
        if takes_words or command in keying.COMMANDS:
            return Choice(label_of(command), partial(open_prompt, desk, f"{command.name} "), command.summary)
        return Choice(label_of(command), partial(run_command, desk, command.name), command.summary)

    return Menu(title, lambda _: lines, choices=[choice(command) for command in commands], verb="do it")
