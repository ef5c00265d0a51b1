"""The framing that Kenwood and Yaesu share: two letters, fields and a semicolon. Most commands differ."""

from radio.cat.dialect import Emission, KeyingDialect, Request, Talk

MODES: dict[bytes, Emission] = {
    b"1": ("SSB", "LSB"),
    b"2": ("SSB", "USB"),
    b"3": ("CW", None),
    b"4": ("FM", None),
    b"5": ("AM", None),
    b"6": ("RTTY", None),
    b"7": ("CW", None),
    b"9": ("RTTY", None),
}
_REFUSAL = rb"(?P<refused>(?<![A-Z0-9 ])[?EO];)"


class SemicolonDialect(KeyingDialect):
    def greet(self) -> Talk[None]:
        yield self.ask("ID", r"\d{3,4};")

    def set_speed(self, wpm: int) -> Talk[None]:
        yield self.order(f"KS{wpm:03};")

    def order(self, command: str) -> Request:
        # An order that succeeds is not answered, so a question follows it to show that it was heard.
        return Request(f"{command}ID;".encode(), rb"(?:%s.*?)?ID\d{3,4};" % _REFUSAL)

    def ask(self, command: str, value: str) -> Request:
        return Request(f"{command};".encode(), f"{command}(?P<value>{value})|".encode() + _REFUSAL)

    def digit(self, command: str) -> Talk[int]:
        return int((yield self.ask(command, r"\d;"))[:1])
