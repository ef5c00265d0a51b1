"""What can be sent as Morse, and how long it takes."""

import re
from collections import deque

from core.text import on_air

_CODES = {
    word[0]: word[1:]
    for word in """
        A.- B-... C-.-. D-.. E. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. Q--.- R.-. S... T- U..- V...-
        W.-- X-..- Y-.-- Z--.. 0----- 1.---- 2..--- 3...-- 4....- 5..... 6-.... 7--... 8---.. 9----.
        /-..-. ?..--.. ..-.-.- ,--..-- =-...- +.-.-.
    """.split()  # noqa: SIM905
}
# Each element has a dit of silence after it, a letter two more, and a word four more again.
_DITS = {character: 2 * code.count(".") + 4 * code.count("-") + 2 for character, code in _CODES.items()} | {" ": 4}
_DIT_SECONDS_AT_1_WPM = 1.2


def sendable(text: str) -> str:
    """Only what every keyer reads as Morse. To one keyer or another, most other characters are commands."""
    return "".join(character for character in on_air(text) if character in _DITS)


def first_piece(text: str, length: int) -> str:
    """As much as fits, ending at a word if it can, since a keyer may pause between pieces."""
    words = re.match(rf".{{0,{length - 1}}}\S(?= )", text)
    return words[0] if words and len(text) > length else text[:length]


class Backlog:
    """Reckons what a keyer has yet to send of the text that it was given, since few can say."""

    def __init__(self, wpm: int) -> None:
        self.wpm = wpm
        self._ends: deque[float] = deque()  # when each character will have gone

    def add(self, text: str, now: float) -> None:
        end = now + self.seconds(now)
        for character in text:
            end += _DITS[character] * _DIT_SECONDS_AT_1_WPM / self.wpm
            self._ends.append(end)

    def characters(self, now: float) -> int:
        while self._ends and self._ends[0] <= now:
            self._ends.popleft()
        return len(self._ends)

    def seconds(self, now: float) -> float:
        return self._ends[-1] - now if self.characters(now) else 0

    def set_speed(self, wpm: int, now: float) -> None:
        self._ends = deque(now + (end - now) * self.wpm / wpm for end in self._ends)
        self.wpm = wpm

    def clear(self) -> None:
        self._ends.clear()
