import csv
import json

import pytest

from tests.core.results.folder import Folder
from tui.cli.main import main

PRIVATE = ["NAME: Test Operator", "EMAIL: test@example.org", "ADDRESS: 1 Example Street", "Exampleton 2000"]


@pytest.fixture
def folder(home):
    folder = Folder(home)
    folder.log("VK2XYZ", "10 7100 PH 12 VK3ABC 8", "20 7100 PH 12 VK4ABC 9", "30 3600 PH 12 VK3ABC 7", header=PRIVATE)
    folder.log("VK3ABC", "10 7100 PH 7 VK2XYZ 12", "31 14200 PH 7 VK2XYZ 12")
    (folder.path / "licences.csv").write_text("area,licences\nVK2,4\nVK3,2\n")
    return folder


def results(folder, *options):
    licences = ("--licences", folder.path / "licences.csv")
    return main(["results", *map(str, (folder.path, "--contest", folder.edition.id, *licences, *options))])


def test_json(folder, capsys):
    assert results(folder, "--json") == 0
    found = json.loads(capsys.readouterr().out)
    assert [(e["callsign"], e["claimed"], e["checked"]) for e in found["entries"]] == [
        ("VK2XYZ", 3, 1),
        ("VK3ABC", 2, 1),
    ]
    assert [(state["area"], state["score"]) for state in found["states"]] == [("VK3", 0.5), ("VK2", 0.25)]
    assert found["set_aside"] == []


def test_tables_and_then_what_was_set_aside(folder, capsys):
    (folder.path / "scan.pdf").write_bytes(b"%PDF")
    assert results(folder) == 0
    output = capsys.readouterr()
    assert "VK3 1 1 2 0.5000 winner" in " ".join(output.out.split())
    assert "scan.pdf is set aside: it is a PDF" in output.err


def test_a_report_shows_each_lost_contact_beside_the_other_line(folder, home):
    results(folder, "-o", home / "out")
    report = " ".join((home / "out/reports/vk2xyz.txt").read_text().split())
    assert (
        "line 7: the years licensed sent was 007 "
        "yours 7100 SSB 2020-08-15 0310 VK2XYZ 59 012 VK3ABC 59 008 "
        "theirs 7100 SSB 2020-08-15 0310 VK3ABC 59 007 VK2XYZ 59 012 "
        "line 9: not in the log of VK3ABC "
        "yours 3600 SSB 2020-08-15 0330 VK2XYZ 59 012 VK3ABC 59 007 "
        "nearest 14200 SSB 2020-08-15 0331 VK3ABC 59 007 VK2XYZ 59 012"
    ) in report
    assert "nobody else worked it 7100 SSB 2020-08-15 0320" in report
    rows = csv.DictReader((home / "out/results.csv").read_text().splitlines())
    assert [(row["callsign"], row["checked"], row["not_in_log"]) for row in rows] == [
        ("VK2XYZ", "1", "1"),
        ("VK3ABC", "1", "1"),
    ]


def test_entrants_text_stays_text_and_their_addresses_private(home, capsys):
    folder = Folder(home, "ocdx-ssb")
    folder.scoring("VK4/VK2XYZ", 2, header=[*PRIVATE, "CLUB: <script>\x1b[2J & Co test@example.org"])
    assert results(folder, "-o", home / "out") == 0
    files = {path.name: path.read_text() for path in (home / "out").rglob("*.*")}
    assert files.keys() == {"index.html", "results.csv", "vk4-vk2xyz.txt"}
    assert "&lt;script&gt;" in files["index.html"]
    assert "<svg" in files["index.html"]
    assert not any(word in files["index.html"] for word in ("<script", "http", "src="))
    published = "".join([*files.values(), capsys.readouterr().out])
    assert not any(word in published for word in ("Test Operator", "example.org", "Example", "\x1b"))


def test_a_second_run_gives_the_same_files_and_withdraws_old_reports(folder, capsys):
    output = folder.path / "out"
    results(folder, "-o", output)
    page = (output / "index.html").read_bytes()
    results(folder, "-o", output)
    assert (output / "index.html").read_bytes() == page
    assert "set aside" not in capsys.readouterr().err
    (output / "reports/notes.txt").write_text("mine")
    folder.decide('files."VK3ABC.log".ignore = true')
    results(folder, "-o", output)
    assert sorted(path.name for path in (output / "reports").iterdir()) == ["notes.txt", "vk2xyz.txt"]


def test_mistakes_exit_2(folder, home, capsys):
    (home / "empty").mkdir()
    assert results(folder, "-o", folder.path) == 2
    assert results(folder, "-o", folder.path / "licences.csv") == 2
    assert [main(["results", str(home / name), "--contest", "rd"]) for name in ("empty", "missing")] == [2, 2]
    words = ("a folder of its own", "cannot write", "it is empty", "cannot read the folder")
    assert all(word in line for word, line in zip(words, capsys.readouterr().err.splitlines(), strict=True))
