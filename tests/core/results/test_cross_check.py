import pytest

from core.results.copying import slips
from tests.core.results.folder import Folder, entry, outcomes, scores


@pytest.fixture
def folder(home):
    return Folder(home)


@pytest.mark.parametrize(
    ("ours", "outcome", "their_outcome"),
    [
        ("15 7150 FM 12 VK3ABC/P 007", "confirmed", "confirmed"),
        ("16 7100 PH 12 VK3ABC 7", "not in log", "not in log"),
        ("10 3600 PH 12 VK3ABC 7", "not in log", "not in log"),
        ("10 7100 CW 12 VK3ABC 7", "not in log", "not in log"),
        ("10 7100 PH 12 VK3ABC 8", "miscopied exchange", "confirmed"),
        ("10 7100 PH 12 VK3ACB 7", "miscopied call", "confirmed"),
        ("10 7100 PH 12 VK3ABD 8", "miscopied call", "confirmed"),
        ("10 7100 PH 12 VK4/VK3ABC 7", "miscopied call", "confirmed"),
        ("10 7100 PH 12 VK3AXY 8", "no log", "not in log"),
        ("10 7100 PH 12 VK2XYZ 12", "not in log", "not in log"),
    ],
)
def test_each_outcome_costs_only_the_station_that_erred(folder, ours, outcome, their_outcome):
    folder.log("VK2XYZ", ours)
    folder.log("VK3ABC", "10 7100 PH 7 VK2XYZ 12")
    results = folder.judged()
    for name, expected in (("VK2XYZ", outcome), ("VK3ABC", their_outcome)):
        assert outcomes(results, name) == [expected]
        assert entry(results, name).checked == (expected in ("confirmed", "no log"))


def test_both_stations_miscopy_the_call(folder):
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABD 7")
    folder.log("VK3ABC", "10 7100 PH 7 VK2XY 12")
    results = folder.judged()
    assert outcomes(results, "VK2XYZ") == outcomes(results, "VK3ABC") == ["miscopied call"]


def test_a_like_call_that_others_worked_too_is_no_miscopy(folder):
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABD 30", "11 7100 PH 12 VK5ONE 3")
    folder.log("VK3ABC", "10 7100 PH 7 VK2XYZ 12", "50 7100 PH 7 VK3ABD 30")
    lines = entry(folder.judged(), "VK2XYZ").lines
    assert [(line.outcome, line.unique, line.lost) for line in lines] == [
        ("no log", False, False),
        ("no log", True, False),
    ]


def test_a_dupe_counts_once_the_contact_before_it_is_lost(folder):
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABC 7", "60 7100 PH 12 VK3ABC 7")
    folder.log("VK3ABC", "60 7100 PH 7 VK2XYZ 12")
    assert [line.checked.status for line in entry(folder.judged(), "VK2XYZ").lines] == ["invalid", "ok"]


def test_one_line_confirms_one_contact(home):
    folder = Folder(home, "vk-shires")
    folder.log("VK2XYZ", "239 7100 PH PS2 VK4ABC BU4", "240 7100 PH PS2 VK4ABC BU4")
    folder.log("VK4ABC", "240 7100 PH BU4 VK2XYZ PS2")
    assert outcomes(folder.judged(), "VK2XYZ") == ["not in log", "confirmed"]


def test_a_multiplier_passes_to_the_next_contact_that_has_it(home):
    folder = Folder(home, "ocdx-ssb")
    folder.log("VK2XYZ", "1 7100 PH 1 ZL1AAA 1", "2 7100 PH 2 ZL1BBB 1", "3 7100 PH 3 ZL2CCC 9")
    folder.log("ZL1AAA", "1 7100 PH 1 JA1ZZZ 1")
    folder.log("ZL2CCC", "3 7100 PH 1 VK2XYZ 3")
    assert scores(folder.judged())["VK2XYZ"] == (15 * 2, 5 * 1)


def test_where_everyone_copied_the_same_the_senders_log_is_wrong(folder):
    calls = {"VK3AAA": 21, "VK4BBB": 21, "VK5CCC": 21, "VK6DDD": 27}
    folder.log("VK2XYZ", *(f"10 7100 PH 12 {call} 7" for call in calls))
    for call, years in calls.items():
        folder.log(call, f"10 7100 PH 7 VK2XYZ {years}")
    results = folder.judged()
    assert [entry(results, call).checked for call in calls] == [1, 1, 1, 0]


def test_a_log_in_local_time_is_scored_at_the_true_times(folder):
    # 0300Z and 13 hours is 0200 in Sydney, which triples; ten hours on, the contest is over.
    calls = ("VK3AAA", "VK4BBB", "VK5CCC")
    folder.log("VK2XYZ", *(f"{900 + 600 - at} 7100 PH 12 {call} 7" for at, call in enumerate(calls)))
    for at, call in enumerate(calls):
        folder.log(call, f"{900 - at} 7100 PH 7 VK2XYZ 12")
    results = folder.judged()
    assert scores(results) == {"VK2XYZ": (0, 9)} | dict.fromkeys(calls, (3, 3))
    assert {each.name: each.clock for each in results.entries if each.clock} == {"VK2XYZ": 600}


def test_a_miscopy_is_listed_as_lost_though_a_bad_clock_put_it_outside_the_contest(folder):
    copied = {"VK3AAA": 7, "VK4BBB": 7, "VK5CCC": 8}
    folder.log("VK2XYZ", *(f"-50 7100 PH 12 {call} {years}" for call, years in copied.items()))
    for call in copied:
        folder.log(call, "10 7100 PH 7 VK2XYZ 12")
    assert [line.other for line in entry(folder.judged(), "VK2XYZ").lost] == ["VK5CCC"]


def test_two_logs_cannot_show_whose_clock_is_out_so_neither_is_moved(folder):
    dials = ("7100 PH", "3600 PH", "14200 PH")
    folder.log("VK2XYZ", *(f"{at} {dial} 12 VK3ABC 7" for at, dial in enumerate(dials)))
    folder.log("VK3ABC", *(f"{at + 30} {dial} 7 VK2XYZ 12" for at, dial in enumerate(dials)))
    results = folder.judged()
    assert scores(results) == {"VK2XYZ": (3, 3), "VK3ABC": (3, 3)}
    assert not any(each.clock_is_sure for each in results.entries)


@pytest.mark.parametrize(
    ("copied", "kept"),
    [("59 001 RE79JT", True), ("59 001 RE79JT55", True), ("59 002 RE79JT", False), ("57 001 RE79JT", False)],
)
def test_nz_vhf_clause_9_needs_report_and_number_right_both_ways(home, copied, kept):
    folder = Folder(home, "nz-vhf-dx")
    path = folder.log("ZL2XYZ", "10 144 PH 001,RE78JR ZL2ABC COPIED")
    path.write_text(path.read_text().replace("59 COPIED", copied))
    folder.log("ZL2ABC", "10 144 PH 001,RE79JT ZL2XYZ 001,RE78JR")
    assert scores(folder.judged()) == dict.fromkeys(("ZL2XYZ", "ZL2ABC"), (7, 7 if kept else 0))


def test_a_lost_contact_is_still_a_third_station_between_two_periods(home):
    folder = Folder(home, "nz-vhf-dx")
    lines = (
        "58 144 PH 1,RE78JR ZL2AAA 1,RE79JT",
        "59 144 PH 2,RE78JR ZL2BBB 1,RE79JT",
        "60 144 PH 3,RE78JR ZL2AAA 2,-",
    )
    folder.log("ZL2XYZ", *lines)
    folder.log("ZL2BBB", "5 432 PH 1,RE79JT ZL2CCC 1,RE78JR")
    assert scores(folder.judged())["ZL2XYZ"] == (21, 14)


def test_a_listener_is_checked_and_confirms_nothing(home):
    folder = Folder(home, "ocdx-ssb")
    folder.log("VK2XYZ", "1 7100 PH 1 JA1AAA 5", "2 3600 PH 2 JA1BBB 5")
    heard = ("7100 PH 2026-10-03 0601 VK2XYZ 59 001 JA1AAA", "3600 PH 2026-10-03 0602 VK2XYZ 59 009 JA1BBB")
    folder.log("ZL2-SWL", header=[f"QSO: {line} - -" for line in heard], transmitter="SWL")
    results = folder.judged()
    assert outcomes(results, "ZL2-SWL") == ["confirmed", "miscopied exchange"]
    assert outcomes(results, "VK2XYZ") == ["no log", "no log"]


@pytest.mark.parametrize(
    ("copied", "count"), [("VK2ABC", 0), ("VK2BAC", 1), ("K2ABC", 1), ("VK2ABCD", 1), ("VK3ABD", 2)]
)
def test_slips(copied, count):
    assert slips(copied, "VK2ABC") == count
