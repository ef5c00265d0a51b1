from fractions import Fraction

import pytest

from core.results.states import winners
from tests.core.results.folder import Folder, places


def test_remembrance_day_clause_15(home):
    folder = Folder(home)
    for call, contacts in {"VK2AAA": 28, "VK3FBBB": 27, "VK3CCC": 27, "VK3DDD": 26, "ZL1EEE": 25, "ZL4FFF": 24}.items():
        folder.scoring(call, contacts, mode="SSB")
    folder.scoring("VK4GGG", 3, dial="7020 CW", mode="CW", power="QRP")
    folder.decide("""
        teams = [
            { name = "Reds", club = "Example Club", calls = ["VK2AAA", "VK3FBBB", "VK3CCC"] },
            { name = "Blues", club = "example  club", calls = ["VK3DDD", "ZL1EEE", "VK8ZZZ"] },
        ]
        entries.VK3DDD.set.ww2_equipment = "AT5 and AR8"
    """)
    results = folder.judged()
    assert places(results, "Overall: Single Operator, Phone")[:4] == [
        (1, "VK2AAA", 28, 1),
        (2, "VK3CCC", 27, 2),
        (2, "VK3FBBB", 27, 2),
        (4, "VK3DDD", 26, None),
    ]
    assert places(results, "Call areas: ZL, Single Operator, Phone") == [(1, "ZL1EEE", 25, 1), (2, "ZL4FFF", 24, None)]
    assert places(results, "Overall: Single Operator QRP, CW") == [(1, "VK4GGG", 6, None)]
    assert places(results, "Teams") == [(1, "Reds", 82, 1), (2, "Blues", 51, 2)]
    assert places(results, "Clubs") == [(1, "Example Club", 133, 1)]
    assert places(results, "Foundation licensees") == [(1, "VK3FBBB", 27, 1)]
    assert places(results, "WW2 equipment") == [(1, "VK3DDD", 26, 1)]
    assert results.remarks == ["team Blues: VK8ZZZ has no ranked entry"]


def test_an_award_passes_over_a_higher_score_with_too_few_contacts(home):
    folder = Folder(home)
    folder.scoring("VK2AAA", 24, dial="1825 CW")
    folder.scoring("VK2BBB", 25)
    assert places(folder.judged(), "Overall: Single Operator, Mixed") == [(1, "VK2AAA", 96, None), (2, "VK2BBB", 25, 1)]


@pytest.mark.parametrize(
    ("contest", "vk2", "winner"), [("rd-2020", Fraction(9, 100), "VK7"), ("rd-2010", Fraction(3 * 9, 100), "VK2")]
)
def test_the_winning_state_by_each_editions_formula(home, contest, vk2, winner):
    folder = Folder(home, contest)
    calls = {"VK2AAA": 2, "VK9LA": 3, "VK9NA": 4, "VK0AB": 1, "VK9XA": 5, "ZL1AAA": 9, "P29AA": 9, "VK4/VK2BBB": 6}
    for call, contacts in calls.items():
        folder.scoring(call, contacts, header=["X-COOEE-TIMEZONE: Australia/Hobart"])
    folder.scoring("VK2CCC", 9, operator="CHECKLOG")
    states = folder.judged(VK2=100, VK4=600, VK5=50, VK6=100, VK7=10).states
    expected = {"VK2": vk2, "VK4": Fraction(1, 100), "VK5": 0, "VK6": Fraction(5, 100), "VK7": Fraction(1, 10)}
    assert {state.area: state.score for state in states} == expected
    assert winners(states) == [winner]
    assert winners(folder.judged(VK2=100).states) == []


def test_the_manager_is_told_of_what_only_a_person_can_settle(home):
    folder = Folder(home)
    folder.scoring("VK0AB", 1)
    folder.scoring("VK4/VK2AAA", 1, header=["SOAPBOX: Please credit VK2. Used a WWII set.", "X-COOEE-TEAM: Reds"])
    folder.scoring("VK5BBB", 1, operator="MULTI-OP")
    words = ("time zone", "the team Reds", "home state", "WW2", "no category")
    assert all(word in remark for word, remark in zip(words, folder.judged().remarks, strict=True))


def test_a_listener_brings_no_points_to_a_state(home):
    folder = Folder(home, "rd-2010")
    folder.log("VK2SWL", header=["QSO: 14200 PH 2010-08-14 0801 VK1XXX 59 001 VK2QQ 59 002"], transmitter="SWL")
    results = folder.judged()
    assert (results.entries[0].checked, results.states) == (1, [])


def test_vk_shires_classes_and_overlays(home):
    folder = Folder(home, "vk-shires")
    folder.log("VK2AAA", "0 7100 PH PS2 VK4XX BU4", "1 7020 CW PS2 VK4XX BU4", mode="CW")
    folder.log("ZL1BBB", *(f"{240 * slot} 7100 PH 32 VK4XX BU4" for slot in range(3)), time="8-HOURS")
    results = folder.judged()
    assert {each.title: places(results, each.title)[0][1:3] for each in results.standings} == {
        "Class: VK Single Op": ("VK2AAA", 4),
        "Class: DX Single Op": ("ZL1BBB", 3),
        "Overlay: CW": ("VK2AAA", 1),
        "Overlay: 8-hour": ("ZL1BBB", 2),
    }


def test_oceania_dx_by_continent_country_and_club(home):
    folder = Folder(home, "ocdx-ssb")
    folder.scoring("VK2AAA", 2, header=["CLUB: Example Club"], power="LOW")
    folder.scoring("ZL1BBB", 3, header=["CLUB: EXAMPLE CLUB"], power="LOW")
    folder.scoring("ZL1CCC", 1, header=["CLUB: Example Club"], operator="MULTI-OP")
    folder.scoring("JA1DDD", 1, header=["CLUB: none"], band="40M")
    results = folder.judged()
    assert places(results, "Continents: Oceania, SO LP, all bands") == [(1, "ZL1BBB", 15, 1), (2, "VK2AAA", 10, None)]
    assert places(results, "Countries: Australia, SO LP, all bands") == [(1, "VK2AAA", 10, 1)]
    assert places(results, "Continents: Asia, SO HP, 40m") == [(1, "JA1DDD", 5, 1)]
    assert [[place[2] for place in places(results, title)] for title in ("Clubs", "NZ clubs")] == [[3], [1]]


def test_nz_vhf_by_band_and_overall(home):
    folder = Folder(home, "nz-vhf-dx")
    folder.log("ZL2AAA", "0 144 PH 1,RE78JR ZL2XX 1,RE79JT", "1 432 PH 1,RE78JR ZL2XX 1,RE79JT")
    folder.log("ZL2BBB", "0 144 PH 1,RE78JR ZL2XX 2,RE79JT", "1 144 PH 2,RE78JR ZL2YY 1,RE79JT")
    results = folder.judged()
    assert [each.title for each in results.standings] == ["Overall", "Bands: 2m", "Bands: 70cm"]
    assert places(results, "Overall") == [(1, "ZL2AAA", 17, 1), (2, "ZL2BBB", 14, None)]
    assert places(results, "Bands: 2m") == [(1, "ZL2BBB", 14, 1), (2, "ZL2AAA", 7, None)]
