from hypothesis import given
from hypothesis import strategies as st

from core.scoring.scorer import Scorer
from tests.core.entries import contact_of, entrant_in, scored, statuses

CONTESTS = {
    "rd-2010": ("40m 2m", "1 2 000"),
    "vk-shires": ("40m 20m", "BU4 SC4 32"),
    "ocdx-cw": ("40m 20m 30m", "1 -"),
    "nz-vhf-dx": ("2m 3cm", "1 3 1RE79JT 2RE79JT55 3RF73HC"),
}


@st.composite
def logs(draw):
    contest = draw(st.sampled_from(sorted(CONTESTS)))
    bands, exchanges = CONTESTS[contest]
    columns = ("-1 0 58 59 60 61 120 240", bands, "SSB CW", "VK4AAA VK4AAA/P ZL1BBB", exchanges)
    lines = draw(st.lists(st.tuples(*(st.sampled_from(each.split()) for each in columns)), max_size=15))
    entrant = entrant_in(contest)
    return entrant, [contact_of(entrant, " ".join(line), number) for number, line in enumerate(lines, 1)]


@given(logs())
def test_adding_contacts_one_by_one_gives_the_verdicts_of_the_whole_log(log):
    entrant, contacts = log
    live = Scorer(entrant)
    for contact in contacts:
        if live.can_add(contact):
            assert live.judge(contact) == live.add(contact)
        else:
            live = Scorer(entrant, [*live.contacts, contact])
    whole = Scorer(entrant, contacts)
    assert (live.verdicts, live.tally.score) == (whole.verdicts, whole.tally.score)


def test_contacts_are_judged_by_time_and_then_by_order_of_entry():
    scorer = scored("rd", "5 40m SSB VK3AAA 3", "0 40m SSB VK3AAA/P 3", "0 40m SSB VK3AAA/M 3")
    assert [contact.call for contact in scorer.contacts] == ["VK3AAA/P", "VK3AAA/M", "VK3AAA"]
    assert statuses(scorer) == "ok dupe dupe"


def test_a_call_alone_is_judged_with_what_the_station_gave_before():
    scorer = scored("vk-shires", "0 40m SSB VK4AAA BU4")
    same, other = (
        scorer.judge(contact_of(scorer.entrant, f"1 {band} SSB VK4AAA"), whole=False) for band in ("40m", "20m")
    )
    assert (same.status, other.status, other.new_multipliers) == ("dupe", "ok", ("BU4",))
    assert len(scorer.contacts) == 1


def test_a_call_with_no_locator_yet_has_no_points_yet():
    scorer = scored("nz-vhf-dx")
    verdict = scorer.judge(contact_of(scorer.entrant, "0 2m SSB ZL1AAA"), whole=False)
    assert (verdict.status, verdict.points, verdict.reason) == ("ok", 0, "the points depend on the locator")
