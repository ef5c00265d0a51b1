import pytest

from core.results.judging import judge
from core.rules.catalogue import find_edition
from tests.core.results.generator import ERRORS, Contest


@pytest.mark.parametrize("contest_id", ["rd", "ocdx-cw"])
def test_planted_errors_are_found_and_no_good_contact_is_lost(home, contest_id):
    contest = Contest(contest_id, logs=70, lines=5000, error_rate=0.2)
    truths = contest.write(home)
    results = judge(home, find_edition(contest_id), {})
    lines = {(entry.name, line.number): line for entry in results.entries for line in entry.lines}
    assert lines.keys() == truths.keys()
    for error in ERRORS:
        found = [lines[key].outcome == error and lines[key].struck for key, truth in truths.items() if truth == error]
        assert len(found) >= 100
        assert sum(found) >= 0.99 * len(found)
    good = {key: truth for key, truth in truths.items() if truth not in ERRORS}
    assert {key: lines[key].outcome for key in good} == good
    assert all(lines[key].checked.status == "ok" for key in good)
    assert {each.name: each.clock for each in results.entries} == {each.call: each.clock for each in contest.entrants}
