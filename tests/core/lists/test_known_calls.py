from datetime import date

import pytest
from msgspec.structs import replace

from core.folders import data_folder, state_folder
from core.lists import earlier_logs, master_scp
from core.lists.history import Heard, Label, imported_folder, write_history
from core.lists.known_calls import KnownCalls
from core.log.log import Log
from tests.core.entries import entrant_in
from tests.core.lists.logs import log_of


@pytest.fixture(autouse=True)
def short_list(home):
    data_folder().mkdir(parents=True)
    master_scp.own_copy().write_text("# Release 2099.01.01\r\n!!Order,1,1\r\nDL1ABC\r\nVER20990101\r\nZL2ABC\r\n")


def known_in(contest, *logs, **settings):
    return KnownCalls(entrant_in(contest, **settings), logs)


def keep_history(*heard):
    write_history(imported_folder() / "kept.jsonl", Label("a file", date(2027, 1, 1), len(heard)), heard)


def test_this_log_comes_first_then_earlier_logs_history_and_the_public_list(home):
    keep_history(Heard("JA1ABC", 2026, {}), Heard("P29ABC", 2026, {}))
    known = known_in("rd", log_of(home / "old", "ocdx-ssb", "1 40m SSB K1ABC 1", "2 40m SSB VK6ABC 1"))
    known.add(["W1ABC", "VK7ABC", "K1ABC"])
    assert known.matching("ABC", 20) == ["VK7ABC", "K1ABC", "W1ABC", "VK6ABC", "P29ABC", "JA1ABC", "ZL2ABC", "DL1ABC"]
    assert known.matching("?L?AB", 1) == ["ZL2ABC"]
    assert known.near("VK7ABC", 5) == ["VK6ABC"]
    assert [known.matching(text, 5) for text in ("", "??", "VER", "Order")] == [[]] * 4


def test_the_bundled_list_serves_unless_another_is_newer(monkeypatch, home):
    monkeypatch.setattr(master_scp, "SYSTEM_COPY", home / "missing")
    master_scp.own_copy().write_text("# Release 2001.01.01\nZL2ABC\n")
    assert known_in("rd").matching("2D0MG", 5) == ["2D0MGV"]


def test_years_advance_and_the_latest_word_wins(home):
    keep_history(Heard("VK3ABC", 2020, {"years": "1"}), Heard("VK4ABC", 2027, {"years": "30"}))
    old = log_of(home / "old", "rd", "1 40m SSB VK3ABC 12", "2 40m SSB VK4ABC 5", "3 40m SSB VK5ABC 0", year=2026)
    known = known_in("rd", old, year=2028)
    assert [known.exchange_of(f"VK{area}ABC") for area in "345"] == [{"years": "014"}, {"years": "031"}, {}]
    assert known_in("rd", old, year=2010).exchange_of("VK3ABC") == {}


def test_an_exchange_reaches_no_other_station_or_place(home):
    keep_history(
        Heard("VK4ABC", 2026, {"shire": "BU4", "zone": "30", "years": "9"}), Heard("ZL2ABC", 2026, {"zone": "32"})
    )
    known = known_in("vk-shires")
    assert (known.exchange_of("VK4ABC"), known.exchange_of("ZL2ABC")) == ({"shire": "BU4"}, {"zone": "32"})
    others = ("VK4AB", "K4ABC", "VK4ABCD", "VK4ABC/2", "VK2/VK4ABC", "ZL/VK4ABC", "VK4ABC/P", "VK4ABC/M", "")
    assert [call for call in others if known.exchange_of(call)] == []
    assert known_in("rd", year=2026).exchange_of("VK4ABC/P") == {"years": "009"}
    assert known_in("ocdx-cw").exchange_of("VK4ABC") == {}


def test_a_call_that_was_corrected_or_deleted_is_not_offered(home):
    log = Log(log_of(home / "old", "rd", "1 40m SSB VK3BAD 12", "2 40m SSB VK4OUT 5", "3 40m SSB VK5ABC 7"))
    first, second, third = log.contacts
    log.change(edited=[replace(first, call="VK3ABC")], deleted=[second])
    log.change(deleted=[third])
    log.undo()
    log.close()
    assert known_in("rd", home / "old").matching("VK", 5) == ["VK3ABC", "VK5ABC"]


def test_rehearsals_and_unreadable_logs_are_passed_over(home):
    rehearsal = log_of(home / "rehearsal", "rd", "1 40m SSB VK3ABC 12", rehearsal="yes")
    damaged = log_of(home / "damaged", "rd", "1 40m SSB VK4ABC 12")
    (damaged / "log.sqlite3").write_bytes(b"damage" * 1000)
    keep_history(Heard("VK5ABC", 2026, {}))
    with (imported_folder() / "kept.jsonl").open("ab") as file:
        file.write(b'["VK6\xff')
    assert known_in("rd", rehearsal, damaged, home / "gone").matching("VK", 5) == ["VK5ABC"]


def test_a_log_is_read_again_only_when_it_changes(home, monkeypatch):
    old = log_of(home / "old", "rd", "1 40m SSB VK3ABC 12")
    known_in("rd", old)
    with monkeypatch.context() as patch:
        patch.delattr(earlier_logs, "Database")
        assert known_in("rd", old).exchange_of("VK3ABC") == {"years": "012"}
    log_of(old, "rd", "2 40m SSB VK4ABC 7")
    assert known_in("rd", old).matching("VK", 5) == ["VK3ABC", "VK4ABC"]


def test_a_state_folder_that_cannot_be_written_costs_nothing(home):
    old = log_of(home / "old", "rd", "1 40m SSB VK3ABC 12")
    state_folder().mkdir(parents=True, exist_ok=True)
    (state_folder() / "earlier-logs").touch()
    assert known_in("rd", old).matching("VK", 5) == ["VK3ABC"]
