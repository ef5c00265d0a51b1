"""Keeps the score up with a log that is being added to and edited."""

from collections.abc import Callable

from core.contact import Contact
from core.entrant import Entrant
from core.log.contents import Contents
from core.scoring.scorer import Scorer
from core.scoring.verdict import Verdict

# Runs a job elsewhere, then hands its result to the second argument on the caller's own thread.
Background = Callable[[Callable[[], Scorer], Callable[[Scorer], None]], None]

_AT_ONCE = 500  # contacts that can be scored between two keys


class LiveScore:
    """A contact added at the end is scored alone. Any other change scores the log afresh.

    For a long log that is done in the background, where there is one, and the old score serves meanwhile.
    """

    def __init__(self, contents: Contents, entrant: Entrant) -> None:
        self.background: Background | None = None
        self.behind = False
        self._contents = contents
        self._entrant = entrant
        self._scorer: Scorer | None = None
        self._added_since: list[Contact] = []  # the start of the job that is running
        self._changed_since = False

    @property
    def scorer(self) -> Scorer:
        if self._scorer is None:
            self._scorer = Scorer(self._entrant, self._contents.contacts)
        return self._scorer

    def settled(self) -> Scorer:
        """The score of the log as it is now, even if that means waiting."""
        if self.behind:
            self.behind, self._scorer = False, None
        return self.scorer

    def verdict_of(self, contact: Contact) -> Verdict | None:
        """None for an edit that is still being scored."""
        scorer = self.scorer
        return next(
            (scorer.verdicts[row] for row in scorer.rows_of(contact.call) if scorer.contacts[row] == contact), None
        )

    def added(self, *contacts: Contact) -> None:
        for contact in contacts:
            if self._scorer is None or len(contacts) > _AT_ONCE or not self._scorer.can_add(contact):
                self.changed(self._entrant)
                return
            self._scorer.add(contact)
            if self.behind:
                self._added_since.append(contact)

    def changed(self, entrant: Entrant) -> None:
        self._entrant, self._changed_since = entrant, True
        if not (self.background and self._scorer and len(self._contents.contacts) > _AT_ONCE):
            self.behind, self._scorer = False, None
        elif not self.behind:
            self._start(self.background)

    def _start(self, background: Background) -> None:
        entrant, contacts = self._entrant, list(self._contents.contacts)
        added_since: list[Contact] = []
        self.behind, self._added_since, self._changed_since = True, added_since, False

        def finish(fresh: Scorer) -> None:
            if not self.behind or self._added_since is not added_since:
                return
            # Even one that is out of date is used, or a busy station whose clocks differ would never see a new score.
            self._scorer = fresh
            for contact in added_since:
                if fresh.can_add(contact):
                    fresh.add(contact)
                else:
                    self._changed_since = True
            self.behind = False
            if self._changed_since:
                self._start(background)

        background(lambda: Scorer(entrant, contacts), finish)
