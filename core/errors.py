"""The one error that an operator is meant to read."""

from collections.abc import Iterable


class CooeeError(Exception):
    """Something the operator can mend. Its text is one plain line that names the cause."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The tail of an error about an unknown word, or nothing where no known word is near it."""
    from difflib import get_close_matches

    near = get_close_matches(word, list(known), n=1)
    return f"; did you mean {near[0]}?" if near else ""
