"""An outing from a file to its uploads, by the command line."""

import json

import pytest

from tui.cli.main import main

PLACES = "references=VK3/VE-189 VKFF-0959 AU-0002"


@pytest.fixture
def run(home, capsys, monkeypatch):
    monkeypatch.chdir(home)

    def run(*arguments, status=0):
        assert main(arguments) == status
        return "".join(capsys.readouterr())

    return run


def adif(*records):
    return "".join(
        "".join(f"<{name}:{len(value)}>{value}" for name, value in ({"BAND": "40m", "MODE": "SSB"} | each).items())
        + "<EOR>\n"
        for each in records
    )


def worked(call, when, **more):
    return {"CALL": call, "QSO_DATE": when[:8], "TIME_ON": when[9:], **more}


@pytest.fixture
def outing(run, home):
    contacts = [worked(f"VK2A{letter}", "20251221 2355") for letter in "ABC"]
    contacts += [worked("VK2AA", "20251222 0002"), worked("ZL3QX", "20251222 0003", SOTA_REF="ZL3/CB-001")]
    (home / "day.adi").write_text(adif(*contacts, worked("VK3XYZ", "20251222 0004")))
    run("new", "log", "--kind", "activation", "--call", "VK3XYZ/P", "--set", PLACES)
    run("import", "log", "day.adi")


def test_the_json_has_a_row_for_each_thing_that_qualifies(run, outing):
    keys = ("programme", "reference", "date", "count", "needed", "qualified")
    assert [tuple(map(row.get, keys)) for row in json.loads(run("score", "log", "--json"))["activations"]] == [
        ("SOTA", "VK3/VE-189", "2025-12-21", 4, 4, True),
        ("WWFF", "VKFF-0959", "2025-12-21", 5, 44, False),
        ("POTA", "AU-0002", "2025-12-21", 3, 10, False),
        ("POTA", "AU-0002", "2025-12-22", 2, 10, False),
    ]


def test_nothing_speaks_of_points_or_writes_cabrillo(run, outing, home):
    said = (run("score", "log") + run("check", "log", status=1)).replace(str(home), "")
    assert "SOTA VK3/VE-189 on 21 Dec 2025: 4 of 4, qualified" in said
    assert "contact 6: left out of the POTA file: that is your own call" in said
    assert "contact 4: a dupe for SOTA" in said
    assert [word for word in ("point", "score", "sponsor", "organiser", "cabrillo") if word in said.lower()] == []
    assert "has no cabrillo file" in run("export", "log", "--format", "cabrillo", status=2)
    assert not list(home.glob("log/*.log"))


def test_the_uploads_go_into_a_folder_that_is_made(run, outing, home):
    run("export", "log", "--format", "uploads", "-o", "send")
    assert sorted(path.name for path in (home / "send").glob("V*")) == [
        "VK3XYZ-P@AU-0002-20251221.adi",
        "VK3XYZ-P@VK3-VE-189-20251221.csv",
        "VK3XYZ-P@VKFF-0959 20251221.adi",
    ]


def test_a_contest_from_a_park_gives_both_sets_of_files(run, home):
    (home / "rd.adi").write_text(adif(worked("VK2AA", "20250816 0400", SRX_STRING="023")))
    settings = ("--set", "years=12", "--set", "year=2025", "--set", "references=au0002")
    run("new", "log", "--contest", "rd", "--call", "VK3XYZ", *settings)
    run("import", "log", "rd.adi")
    run("export", "log", "--format", "uploads")
    assert "<MY_SIG_INFO:7>AU-0002" in (home / "log/VK3XYZ@AU-0002-20250816.adi").read_text()
    assert "VK2AA" in (home / "log/vk3xyz.log").read_text()


def test_each_upload_is_read_back_as_an_activation_with_no_options(run, outing, home):
    run("export", "log", "--format", "uploads", "-o", "uploads")
    said = "".join(run("score", str(path)) for path in (home / "uploads").iterdir())
    assert "SOTA VK3/VE-189 on 21 Dec 2025: 4 of 4, qualified" in said
    assert "POTA AU-0002 on 22 Dec 2025: 2 of 10" in said
    assert "WWFF VKFF-0959: 5 of 44, and the national award needs 10" in said


def test_a_file_with_only_some_contacts_from_a_park_is_not_taken_for_an_activation(run, home):
    contacts = worked("VK2AA", "20251221 2355", MY_POTA_REF="AU-0002"), worked("VK2AB", "20251222 0900")
    (home / "all.adi").write_text(adif(*contacts))
    assert "does not say which contest" in run("score", "all.adi", "--call", "VK3XYZ", status=2)
