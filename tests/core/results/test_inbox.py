from pathlib import Path

import pytest

from core.errors import CooeeError
from core.results.licences import read_licences
from tests.core.results.folder import Folder, entry, outcomes, places, scores


@pytest.fixture
def folder(home):
    return Folder(home)


def test_what_cannot_be_used_is_listed_and_stops_nothing(folder):
    old = folder.scoring("VK2XYZ", 9, file="old.log")
    old.write_text(old.read_text().replace("2020-08-15", "2019-08-17"))
    folder.scoring("VK2XYZ", 2, file="first.log")
    folder.scoring("VK2XYZ/P", 3, file="again.log")
    folder.scoring("VK4ABC", 3)
    folder.scoring("VK5ABC", 3, header=["X-COOEE-REHEARSAL: yes"])
    folder.log("VK6ABC")
    (folder.path / "scan.pdf").write_bytes(b"%PDF-1.4")
    (folder.path / "photos").mkdir()
    results = folder.judged()
    assert scores(results) == {"VK2XYZ/P": (3, 3), "VK4ABC": (3, 3)}
    words = ("rehearsal", "no contacts", "sent twice, and again.log is used", "near this contest", "folder", "PDF")
    assert all(word in reason for word, (_, reason) in zip(words, results.set_aside, strict=True))


def test_of_two_equal_files_the_tenth_is_later_than_the_ninth(folder):
    for file in ("d9.log", "d10.log"):
        folder.scoring("VK5DD", 3, file=file)
    assert [file for file, _ in folder.judged().set_aside] == ["d9.log"]


def test_formats_mix(folder):
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABC 7", "20 7100 PH 12 VK4ABC 9")
    (folder.path / "a.adi").write_text(
        "<CALL:6>VK2XYZ<QSO_DATE:8>20200815<TIME_ON:4>0310<BAND:3>40m<MODE:3>SSB<SRX:2>12<STATION_CALLSIGN:6>VK3ABC<EOR>"
    )
    (folder.path / "b.csv").write_text("Date,Time,Band,Mode,Call,Sent,Rcvd\n2020-08-15,0320,40m,SSB,VK2XYZ,9,12\n")
    assert "give the call in decisions.toml" in dict(folder.judged().set_aside)["b.csv"]
    folder.decide('[files."b.csv"]\nset = { call = "VK4ABC" }')
    assert outcomes(folder.judged(), "VK2XYZ") == ["confirmed", "confirmed"]


@pytest.mark.parametrize(
    ("contest", "expected"),
    [("rd-2010", {"VK2XYZ HF": (4, 4), "VK2XYZ VHF": (3, 3)}), ("rd-2020", {"VK2XYZ": (7, 7)})],
)
def test_hf_and_vhf_logs_are_two_entries_in_2010_and_one_in_2020(home, contest, expected):
    folder = Folder(home, contest)
    folder.scoring("VK2XYZ", 2, dial="7020 CW", file="hf.log", mode="CW")
    folder.scoring("VK2XYZ", 3, dial="144 FM", file="vhf.log", mode="SSB")
    assert scores(folder.judged()) == expected


def test_an_hf_log_says_nothing_of_vhf_contacts_in_2010(home):
    folder = Folder(home, "rd-2010")
    folder.scoring("VK3ABC", 1)
    folder.log("VK2XYZ", "5 144 FM 1 VK3ABC 1")
    assert outcomes(folder.judged(), "VK2XYZ VHF") == ["no log"]


def test_an_entry_cannot_move_the_contest(folder):
    folder.scoring("VK3ABC", 1)
    folder.scoring("VK4ABC", 1)
    folder.log("VK2XYZ", "1500 7100 PH 12 VK5ABC 7", header=["X-COOEE-START: 2020-08-15T12:00"])
    assert scores(folder.judged())["VK2XYZ"] == (1, 0)


def test_the_managers_decisions(folder):
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABC 7", "20 7100 PH 12 VK4ABC 9", "30 7100 PH 12 VK5ABC 1", power="QRP")
    folder.log("VK3ABC", "18 7100 PH 7 VK2XYZ 12", operator="CHECKLOG")
    folder.scoring("VK4ABC", 30)
    folder.log("VK5ABC", "90 7100 PH 1 VK2XYZ 12")
    folder.decide("""
        tolerance_minutes = 8
        [entries.vk2xyz]
        set = { power = "low", home_state = "Tas" }
        reinstate = ["2020-08-15 0320 vk4abc"]
        minimum_waived = true
        [entries.VK4ABC]
        disqualified = "Two calls"
        [entries.VK5ABC]
        clock_minutes = 60
    """)
    results = folder.judged()
    assert places(results, "Overall: Single Operator, Mixed") == [(1, "VK2XYZ", 3, 1), (2, "VK5ABC", 1, None)]
    assert [(state.area, state.points) for state in results.states] == [("VK7", 3), ("VK5", 1)]
    assert entry(results, "VK3ABC").category == "Check log"


def test_the_manuals_decisions_do_as_they_say(home):
    folder = Folder(home, "rd")
    folder.scoring("VK2XYZ", 9, file="vk2xyz-first.log")
    folder.log("VK2XYZ", "72 7100 PH 12 VK3ABC 7")
    folder.scoring("VK3ABC", 1)
    (folder.path / "paper.csv").write_text("Date,Time,Band,Mode,Call,Sent,Rcvd\n2026-08-15,1320,40m,SSB,VK6AA,9,12\n")
    folder.decide((Path(__file__).parents[3] / "docs/results.md").read_text().split("```toml")[1].split("```")[0])
    results = folder.judged()
    assert places(results, "Teams") == [(1, "Reds", 2, 1)]
    assert places(results, "Foundation licensees") == [(1, "VK2XYZ", 1, 1)]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("tolerance = 3", "tolerance: there is no such key"),
        ('[entries.VK2XYZ]\ndisqualify = "x"', r"entries\.VK2XYZ: disqualify: there is no such key"),
        ('[entries.VK2XYZ]\nset = { power = "huge" }', "VK2XYZ.*huge is not high, low or qrp"),
        ('[entries.VK2XYZ]\ndisqualified = ""', "disqualified"),
        ("[entries.VK2XZY]", "there is no entry VK2XZY; did you mean VK2XYZ"),
        ("[entries.VK2XYZ]\n[entries.vk2xyz]", "two tables"),
        ('[entries.VK2XYZ]\nreinstate = ["0300 ZL3QAA"]', "there is no contact"),
        ('[files."gone.log"]\nignore = true', "there is no file gone.log"),
        ('set = { power = "low" }', "power belongs to one entry"),
        ('[[teams]]\nname = "A"\ncalls = ["VK2XYZ"]', "a team has 3 calls"),
        ('[[teams]]\nname = "A"\ncalls = ["VK2XYZ", "VK2AA", "vk2xyz"]', "only one team"),
        ("[entries", "line 1|end of document"),
    ],
)
def test_a_slip_in_the_decisions_is_named(folder, text, fault):
    folder.scoring("VK2XYZ", 1)
    folder.decide(text)
    with pytest.raises(CooeeError, match=rf"decisions\.toml.*({fault})"):
        folder.judged()


@pytest.mark.parametrize(
    "data",
    [
        b"area,licences\nVK1,400\nVK2,4000\n",
        'Callbook\r\n\r\nLicenses;Area\r\n400;ACT\r\n"4,000"; vk2 \r\n4400;Total\r\n;\r\n'.encode("utf-16"),
    ],
)
def test_licences_as_people_save_them(home, data):
    (home / "l.csv").write_bytes(data)
    assert read_licences(home / "l.csv", ["VK1", "VK2"]) == {"VK1": 400, "VK2": 4000}


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ("VK2,4,000", "line 2: it has more values"),
        ("VK2,0", "line 2: VK2 needs a whole number"),
        ("ZL2,9", "ZL2 is not VK1 or VK2"),
        ("VK2,1\nNSW,2", "line 3: VK2 is listed twice"),
        ("", "it needs the headings"),
    ],
)
def test_a_slip_in_the_licences_is_named(home, rows, fault):
    (home / "l.csv").write_text(f"area,licences\n{rows}")
    with pytest.raises(CooeeError, match=fault):
        read_licences(home / "l.csv", ["VK1", "VK2"])
