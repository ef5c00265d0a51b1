"""A rule file's worked examples, scored by its own rules."""

from collections.abc import Iterator

from core.entrant import Entrant
from core.errors import CooeeError
from core.formats.source import read_bytes_as_source
from core.rules.catalogue import Edition
from core.rules.vocabulary import Example
from core.scoring.scorer import Scorer
from core.settings import read_settings
from core.text import number_text


def example_faults(edition: Edition) -> Iterator[str]:
    """Each is named by its key in the file."""
    for index, example in enumerate(edition.rules.examples):
        try:
            _run(edition, example)
        except CooeeError as error:
            yield f"examples[{index}]: {error}"


def _run(edition: Edition, example: Example) -> None:
    source = read_bytes_as_source(example.log.encode(), "log", edition.id, read_settings(example.settings.items()))
    if source.problems:
        raise CooeeError(f"log: {source.problems[0]}")
    if len(source.contacts) != len(example.points):
        raise CooeeError(f"`points` has {len(example.points)} values for {len(source.contacts)} contacts")
    scorer = Scorer(Entrant(source.settings), source.contacts)
    verdicts = {contact.id: verdict for contact, verdict in zip(scorer.contacts, scorer.verdicts, strict=True)}
    for contact, points in zip(source.contacts, example.points, strict=True):
        if (verdict := verdicts[contact.id]).points != points:
            scored = f"{number_text(verdict.points)}, not {points}"
            raise CooeeError(f"line {source.lines[contact.id]} of its log scores {scored}: {verdict.reason}")
    if scorer.tally.score != example.score:
        raise CooeeError(f"it scores {scorer.tally.score}, not {example.score}")
