"""What a station would be worth, before its exchange is known."""

from msgspec.structs import replace

from core.contact import Contact
from core.modes import Mode
from core.scoring.scorer import Scorer
from core.scoring.verdict import Verdict
from core.text import number_text


def worth_of(scorer: Scorer, like: Contact, call: str, hz: int | None = None, mode: Mode | None = None) -> Verdict:
    """`like` gives the time and our own side, and the frequency and mode unless others are named."""
    watts = like.watts if hz is None else None  # Another band has its own power.
    contact = replace(like, call=call, hz=hz or like.hz, mode=mode or like.mode, received={}, watts=watts)
    return scorer.judge(contact, whole=False)


def worth_text(verdict: Verdict) -> str:
    """5 + ZL2, or why it scores nothing in a word."""
    if verdict.status != "ok":
        return verdict.status
    return " + ".join([number_text(verdict.points), *verdict.new_multipliers])


def marked(call: str, verdict: Verdict) -> str:
    """A multiplier has a star, and a station that would score nothing is in brackets."""
    return f"({call})" if verdict.status != "ok" else f"{call}*" if verdict.new_multipliers else call
