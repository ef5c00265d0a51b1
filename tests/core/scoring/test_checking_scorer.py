from hypothesis import given
from hypothesis import strategies as st

from core.scoring.checking_scorer import CheckingScorer
from core.scoring.scorer import Scorer
from tests.core.entries import contact_of, entrant_in, points, statuses

_LINES = st.tuples(st.integers(0, 600), st.sampled_from(["7100 SSB", "3520 CW"]), st.sampled_from(["VK3AA", "ZL1BB"]))


@given(st.sampled_from(["rd", "john-moyle", "trans-tasman", "ocdx-cw"]), st.lists(st.tuples(_LINES, st.booleans())))
def test_striking_contacts_scores_as_a_log_without_them(contest, rows):
    entrant = entrant_in(contest, time="6")
    contacts = [contact_of(entrant, "{} {} {} 7".format(*line), at) for at, (line, _) in enumerate(rows, 1)]
    struck = {contact.id for contact, (_, is_struck) in zip(contacts, rows, strict=True) if is_struck}
    checked = CheckingScorer(entrant, contacts, struck, CheckingScorer(entrant, contacts).good)
    without = Scorer(entrant, [contact for contact in contacts if contact.id not in struck])
    assert checked.tally.score == without.tally.score
    assert statuses(checked).count("ok") == statuses(without).count("ok")
    assert sum(points(checked)) == sum(points(without))
