import subprocess

import pytest
from cabrillo.parser import parse_log_file

from core.entry.overlay import Question
from core.folders import data_folder, documents_folder
from tests.conftest import outside_program
from tests.core.entry.desks import Operator


def shown(operator):
    overlay = operator.desk.overlay
    return "\n".join(overlay.lines if isinstance(overlay, Question) else overlay.lines(80))


def calls_in(path):
    return [qso.dx_call for qso in parse_log_file(path).qso]


class Later:
    """Holds background jobs back, so that a test can type while one is running."""

    def __init__(self, operator):
        self.finished = []
        operator.desk.services.in_background = lambda job, done, **_: self.finished.append((done, job()))

    def deliver(self):
        while self.finished:
            done, result = self.finished.pop(0)
            done(result)


def test_finish_says_what_where_and_when_then_asks_and_writes_a_pdf_with_macrons(sit_down):
    operator = sit_down("nz-vhf-field-day")
    operator.type("144.2\nzl2aaa 1 re79jt\n:finish\n")
    assert "Still needed: your site's name, power, postal address, e-mail address" in shown(operator)
    assert "zl2xyz.pdf" in shown(operator)
    operator.type("\nTe Aroha <B>& Ōtaki\n50 watts\n1 Māori Rd, Whangārei\nnobody\n")
    assert operator.told == "nobody is not an e-mail address"
    operator.type("zl2xyz@example.org\n\n")
    assert "Wrote zl2xyz.pdf" in shown(operator)
    assert operator.log.entrant["email"] == "zl2xyz@example.org"
    pdf = operator.folder / "zl2xyz.pdf"
    text = subprocess.run(
        [outside_program("pdftotext"), "-raw", pdf, "-"], capture_output=True, check=True
    ).stdout.decode()
    assert [
        each for each in ("Te Aroha <B>& Ōtaki", "1 Māori Rd, Whangārei", "50 W", "ZL2AAA") if each not in text
    ] == []


def test_a_question_is_left_with_back_and_keeps_the_answers_so_far(sit_down):
    operator = sit_down("nz-vhf-field-day").type("144.2\nzl2aaa 1 re79jt\n:finish\n\nMt Climie\n:back\n")
    assert (operator.desk.overlay, operator.log.entrant["site"], operator.log.entrant["watts"]) == (
        None,
        "Mt Climie",
        "",
    )


def test_check_asks_for_no_shell_and_names_the_year_in_which_the_contest_ran(sit_down):
    assert "cooee export" not in shown(sit_down("nz-vhf-field-day").type(":check\n"))
    assert "2027" in shown(sit_down(year="2027").type(":check\n")).splitlines()[0]


def test_a_hidden_logs_files_go_to_a_visible_folder(home):
    operator = Operator(data_folder() / "logs" / "old")
    operator.type("vk3abc 7\n:export cabrillo\n").log.close()
    assert calls_in(documents_folder() / "old-files" / "vk2xyz.log") == ["VK3ABC"]


@pytest.mark.parametrize(
    ("typed", "name", "start"),
    [
        ("sheet", "vk2xyz.pdf", b"%PDF-"),
        ("sheet mine.PDF", "mine.PDF", b"%PDF-"),
        ("sheet mine.html", "mine.html", b"<!DOCTYPE"),
        ("mine.pdf", "mine.pdf", b"%PDF-"),
        ('Cabrillo "my entry"', "my entry.log", b"START-OF-LOG"),
    ],
)
def test_a_file_has_the_format_that_its_name_says(sit_down, typed, name, start):
    operator = sit_down().type(f"vk3abc 7\n:export {typed}\n")
    assert (operator.folder / name).read_bytes().startswith(start)


@pytest.mark.parametrize("typed", ["adif x.pdf", "csv x.xlsx", "pdf x.txt", "cabrillo x.adi", "sheet x.csv", "x.docx"])
def test_a_name_that_says_another_format_is_refused(sit_down, typed):
    operator = sit_down().type(f":export {typed}\n")
    assert "end the name in" in shown(operator)
    assert not list(operator.folder.glob("x.*"))


def test_a_file_is_replaced_only_when_the_operator_says_so(sit_down, home):
    (path := home / "mine.log").write_text("precious")
    operator = sit_down().type(f"vk3abc 7\n:export cabrillo {path}\n\n")
    assert path.read_text() == "precious"
    operator.type(f":export cabrillo {path}\n2\n")
    assert calls_in(path) == ["VK3ABC"]


def test_a_contact_logged_during_an_export_is_in_the_file(sit_down, home):
    operator = sit_down()
    later = Later(operator)
    operator.type(f"vk3abc 7\n:export cabrillo {home}/out.log\nvk4def 8\n")
    later.deliver()
    assert calls_in(home / "out.log") == ["VK3ABC", "VK4DEF"]
    assert operator.told.startswith("Wrote out.log")


def test_a_path_is_completed_by_tab_or_picked_by_number_and_an_import_is_undone(sit_down, home):
    (home / "stick").mkdir()
    sit_down().type(f"vk3abc 7\n:export adif {home}/stick/Entry.adi\n")
    operator = sit_down().type(f":import {home}/sti<tab>e<tab>\n")
    assert operator.calls == ["VK3ABC"]
    assert operator.type(":undo\n").calls == []
    assert operator.type(f":import {home}/sti\n1\n1\n").calls == ["VK3ABC"]
    assert "there is no file" in shown(operator.type(":import nothing.adi\n"))


def test_another_contests_file_is_imported_only_on_a_second_word(sit_down):
    other = sit_down("vk-shires").type("vk3abc so3\n:export cabrillo\n")
    operator = sit_down().type(f":import {other.folder}/vk2xyz.log\n")
    assert "--any-contest" not in shown(operator)
    assert operator.calls == []
    assert operator.type("2\n").calls == ["VK3ABC"]


def test_ctrl_w_wipes_an_answer_and_stays_on_the_question(sit_down):
    operator = sit_down("nz-vhf-field-day").type("144.2\nzl2aaa 1 re79jt\n:finish\n\nMt Clime<ctrl+w>Mt Climie\n")
    assert operator.log.entrant["site"] == "Mt Climie"


@pytest.mark.parametrize("page", ["help", "score", "finish"])
def test_the_enter_after_a_zero_that_left_a_page_logs_nothing(sit_down, page):
    operator = sit_down("rd").type(f"7095\nvk3abc 4:{page}\n0\n")
    assert (operator.desk.overlay, operator.calls, operator.desk.entry["exch"]) == (None, [], "4")
    assert operator.type("\n").calls == ["VK3ABC"]
