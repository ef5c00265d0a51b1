"""The Cabrillo and ADIF files in a log's folder: current, whole, cheap, and never written over another's."""

import errno
import os
import shutil
from contextlib import closing
from pathlib import Path
from random import Random

import pytest
from msgspec.structs import replace

from core.errors import CooeeError
from core.formats.adif_writer import adif_of
from core.formats.cabrillo_writer import CabrilloWriter
from core.log import adif_text
from core.log.autosave import Autosave, doubts_about_cabrillo, save_cabrillo
from core.log.damage import require_sound
from core.log.log import Log
from tests.core.log.test_recovery import make_log, work


@pytest.fixture
def log(home):
    with closing(make_log(home / "log")) as log:
        work(log, "JA1AA", "JA1BB")
        save_cabrillo(log)
        yield log


def files_in(log):
    return {path.name: path.read_bytes() for path in log.folder.glob("vk*")}


def current(log):
    adif = {f"{log.entrant.call.lower()}.adi": adif_of(log.entrant, log.contacts)}
    return CabrilloWriter().prepare(log.score.settled())() | adif


def grow(log, count):
    log.change(added=[replace(log.contacts[-1], call=f"K{number}A") for number in range(count)])


def refuse(*_):
    raise OSError(errno.EPERM, "Operation not permitted")


@pytest.mark.parametrize("has_links", [True, False])
def test_two_positions_keep_both_files_current_through_any_changes(log, monkeypatch, has_links):
    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    grow(log, 120)
    chance = Random(1)
    with closing(Log(log.folder, "mult")) as other:
        positions = [(each, Autosave(each, keep_spares=True)) for each in (log, other)]
        for turn in range(120):
            here, autosave = positions[chance.random() < 0.3]
            here.catch_up()
            contact = chance.choice(here.contacts)
            match chance.choice(["log", "log", "log", "edit", "delete", "note", "set", "remove", "nothing"]):
                case "log":
                    work(here, f"W{turn}A")
                case "edit":
                    here.change(edited=[replace(contact, call=f"N{turn}A")])
                case "delete":
                    here.change(deleted=[contact])
                case "note":
                    here.note("gusty")
                case "set":
                    here.change(settings=chance.choice([{"watts": str(turn + 1)}, {"call": f"VK{turn % 2 + 2}XYZ"}]))
                case "remove":
                    chance.choice(sorted(log.folder.glob("*vk*"))).unlink()
            autosave.prepare()()
            assert (files_in(here), autosave.notices) == (current(here), [])
    autosave.close()
    assert not list(log.folder.glob(".vk*"))


def test_the_cabrillo_file_stays_right_as_its_header_grows_and_shrinks(log):
    autosave = Autosave(log, keep_spares=True)
    for number in range(40):  # The claimed score gains two digits.
        work(log, f"W{number}A")
        if number % 7 == 3:
            log.change(edited=[replace(log.contacts[-2], watts=5)])  # This needs a line in the header.
        if number % 14 == 4:
            log.undo()
            log.undo()
        autosave.prepare()()
        assert files_in(log) == current(log)
    assert b"X-COOEE-QSO" in files_in(log)["vk2xyz.log"]


def test_a_save_holds_the_log_as_it_was_when_it_was_prepared(log):
    autosave = Autosave(log, keep_spares=True)
    for change in (lambda: work(log, "JA1CC"), lambda: log.change(deleted=log.contacts[:1]), log.undo):
        work(log, f"K{len(log.contacts)}A")
        save, then = autosave.prepare(), current(log)
        change()
        save()
        assert files_in(log) == then


def test_a_contact_costs_a_few_pages_and_one_record_however_long_the_log(log, monkeypatch):
    def moved():
        """The bytes that this process has read, and written."""
        return [int(word) for word in Path("/proc/self/io").read_text().split()[1:4:2]]

    if not Path("/proc/self/io").exists():
        pytest.skip("this system does not count what a process writes")
    grow(log, 2000)
    save_cabrillo(log)
    records, make = [], adif_text.adif_record
    monkeypatch.setattr(adif_text, "adif_record", lambda *given: records.append(given[1].call) or make(*given))
    autosave = Autosave(log, keep_spares=True)
    autosave.prepare()()
    for call in ("JA1CC", "JA1DD", "JA1EE"):
        work(log, call)
        before = moved()
        autosave.prepare()()
    read, written = (now - then for now, then in zip(moved(), before, strict=True))
    assert written < 4 * 4096
    assert read < min(map(len, files_in(log).values())) / 2
    assert (records, files_in(log)) == (["JA1CC", "JA1DD", "JA1EE"], current(log))


@pytest.mark.parametrize("name", ["vk2xyz.log", "vk2xyz.adi"])
def test_a_reader_and_a_hard_link_keep_the_version_that_they_had(log, home, name):
    autosave = Autosave(log, keep_spares=True)

    def save_thrice():
        for call in ("K1A", "K1B", "K1C"):
            work(log, call)
            autosave.prepare()()

    before = files_in(log)[name]
    with (log.folder / name).open("rb") as reader:
        save_thrice()
        assert reader.read() == before
    before = files_in(log)[name]
    (home / "backup").hardlink_to(log.folder / name)
    save_thrice()
    assert ((home / "backup").read_bytes(), files_in(log)) == (before, current(log))


def test_files_edited_just_after_a_save_survive(log):
    autosave = Autosave(log, keep_spares=True)
    work(log, "JA1CC")
    autosave.prepare()()
    edited = {name: data.replace(b"JA1AA", b"JA1AB") for name, data in files_in(log).items()}
    for name, data in edited.items():
        (log.folder / name).write_bytes(data)
    assert len(list(doubts_about_cabrillo(log.folder, log.entrant))) == 1
    for call in ("K1A", "K1B", "K1C"):
        work(log, call)
        autosave.prepare()()
    assert files_in(log) == {
        "vk2xyz.log": current(log)["vk2xyz.log"],
        "vk2xyz-cooee.adi": current(log)["vk2xyz.adi"],
        "vk2xyz-kept.log": edited["vk2xyz.log"],
        "vk2xyz.adi": edited["vk2xyz.adi"],
    }
    assert [notice.partition(":")[0] for notice in autosave.notices] == [
        "Saving as vk2xyz-cooee.adi",
        "Moved vk2xyz.log to vk2xyz-kept.log",
    ]
    assert not list(doubts_about_cabrillo(log.folder, log.entrant))


def test_a_friends_files_survive_a_change_of_call_and_its_undo(log, home):
    with closing(make_log(home / "friend", call="VK2ABC")) as friend:
        work(friend, "K1A", "K1B", "K1C")
        save_cabrillo(friend)
        theirs = files_in(friend)
    for name in theirs:
        shutil.copy(home / "friend" / name, log.folder)
    log.change(settings={"call": "VK2ABC"})
    require_sound(log.folder)
    assert "vk2abc-kept.log" in " ".join(save_cabrillo(log))
    assert sorted(files_in(log)) == ["vk2abc-cooee.adi", "vk2abc-kept.log", "vk2abc.adi", "vk2abc.log"]
    log.undo()
    save_cabrillo(log)
    kept = {"vk2abc-kept.log": theirs["vk2abc.log"], "vk2abc.adi": theirs["vk2abc.adi"]}
    assert files_in(log) == current(log) | kept


def test_an_edited_file_under_the_old_call_is_not_deleted(log):
    (log.folder / "vk2xyz.log").write_text("my own work")
    log.change(settings={"call": "VK2ABC"})
    save_cabrillo(log)
    assert files_in(log) == current(log) | {"vk2xyz.log": b"my own work"}


@pytest.mark.parametrize("is_edited", [False, True])
def test_with_no_record_a_file_is_known_by_the_logs_history(log, is_edited):
    (log.folder / ".written.json").unlink()
    path = log.folder / "vk2xyz.log"
    if is_edited:
        path.write_bytes(path.read_bytes().replace(b"CREATED-BY", b"SOAPBOX: Windy\r\nCREATED-BY"))
    kept = {"vk2xyz-kept.log": path.read_bytes()} if is_edited else {}
    log.change(edited=[replace(log.contacts[0], call="JA1AB")], settings={"power": "QRP"})
    work(log, *(f"K{number}A" for number in range(30)))
    save_cabrillo(log)
    assert files_in(log) == current(log) | kept


def test_a_cabrillo_file_that_fails_does_not_stop_the_adif_file(log):
    (log.folder / "vk2xyz.log").unlink()
    (log.folder / "vk2xyz.log").mkdir()
    work(log, "JA1CC")
    with pytest.raises(CooeeError, match=r"vk2xyz\.log: it is not an ordinary file"):
        save_cabrillo(log)
    assert (log.folder / "vk2xyz.adi").read_bytes() == current(log)["vk2xyz.adi"]


def test_an_adif_file_that_fails_does_not_stop_the_cabrillo_file_and_is_made_good(log, monkeypatch):
    autosave, before = Autosave(log, keep_spares=True), files_in(log)
    autosave.prepare()()
    grow(log, 120)
    make = adif_text.adif_record
    with monkeypatch.context() as patch:
        patch.setattr(adif_text, "adif_record", lambda *given: refuse() if given[1].call == "K99A" else make(*given))
        with pytest.raises(CooeeError, match=r"cannot write .*vk2xyz\.adi"):
            autosave.prepare()()
    assert files_in(log) == current(log) | {"vk2xyz.adi": before["vk2xyz.adi"]}
    autosave.prepare()()
    assert files_in(log) == current(log)


@pytest.mark.parametrize("is_ours", [True, False])
def test_a_symbolic_link_is_written_through_only_to_the_logs_own_file(log, home, is_ours):
    link, target = log.folder / "vk2xyz.log", home / "elsewhere.log"
    target.write_bytes(link.read_bytes() if is_ours else b"a friend's")
    link.unlink()
    link.symlink_to(target)
    work(log, "JA1CC")
    save_cabrillo(log)
    assert link.read_bytes() == current(log)["vk2xyz.log"]
    assert target.read_bytes() == (link.read_bytes() if is_ours else b"a friend's")
