from random import Random

import pytest

from core.clock import time_of
from core.contact import Contact
from core.entrant import Entrant
from core.modes import usual_report
from core.practice.callers import Callers
from core.practice.log import first_minute, practice_settings
from core.rules.catalogue import all_editions
from core.scoring.scorer import Scorer


@pytest.mark.parametrize("edition", all_editions()[0], ids=lambda edition: edition.id)
def test_every_contests_callers_give_what_its_rules_want(edition):
    entrant = Entrant(practice_settings(edition, {}))
    callers, scorer, mode = Callers(entrant, Random(1)), Scorer(entrant), entrant.usual_mode
    for _ in range(20):
        call, exchange = callers.new()
        received = {"rst": usual_report(mode)} | exchange
        hz = next(iter(edition.rules.bands)).low
        verdict = scorer.judge(
            Contact(time_of(first_minute(entrant)), hz, mode, call, entrant.own_exchange(1), received)
        )
        assert verdict.status == "ok", verdict.reason
