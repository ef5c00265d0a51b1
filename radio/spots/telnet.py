"""A telnet server's bytes as harmless lines of text."""

import re

from core.text import plain

_LONGEST_LINE = 300
_REFUSALS = {b"\xfb": b"\xff\xfe", b"\xfd": b"\xff\xfc"}  # DONT for WILL, and WONT for DO
_COMMAND = re.compile(
    rb"\xff(?:(?P<verb>[\xfb-\xfe])(?P<option>.)|\xfa.{0,64}?\xff\xf0|(?P<unfinished>[\xfb-\xfe]?\Z|\xfa.{0,65}\Z)|.)",
    re.DOTALL,
)
_COLOUR_OR_BELL = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|[\0\a]")


class Telnet:
    def __init__(self) -> None:
        self._unfinished_command = b""
        self._unfinished_line = b""

    @property
    def prompt(self) -> str:
        """What has come since the last line ended."""
        return _text_of(self._unfinished_line)

    def take(self, data: bytes) -> tuple[list[str], bytes]:
        """The lines that these bytes complete, and the answer that declines each option they offer."""
        data = self._unfinished_command + data
        commands = list(_COMMAND.finditer(data))
        self._unfinished_command = commands[-1][0] if commands and commands[-1]["unfinished"] is not None else b""
        answer = b"".join(_REFUSALS[each["verb"]] + each["option"] for each in commands if each["verb"] in _REFUSALS)
        *lines, rest = (self._unfinished_line + _COMMAND.sub(b"", data)).replace(b"\r", b"\n").split(b"\n")
        self._unfinished_line = rest[:_LONGEST_LINE]
        return [_text_of(line) for line in lines if line], answer


def _text_of(line: bytes) -> str:
    try:
        text = line[:_LONGEST_LINE].decode()
    except UnicodeDecodeError:
        text = line[:_LONGEST_LINE].decode("latin-1")
    return plain(_COLOUR_OR_BELL.sub("", text)).strip()
