import re
from pathlib import Path

import msgspec
import pytest

from core.checks.examples import example_faults
from core.entrant import Entrant
from core.errors import CooeeError
from core.rules.catalogue import all_editions, find_edition, own_folder
from core.rules.vocabulary import Rules
from core.scoring.scorer import Scorer
from tests.core.entries import contact_of, entrant_in, scored, statuses

ROOT = Path(__file__).parents[3]
BUNDLED = sorted(path.stem for path in (ROOT / "core/rules/contests").glob("*.toml"))
MANUAL = ROOT / "docs/rule-files.md"
TWO_HOURS_APART = ("0 7100 SSB VK3AAA 3", "120 7100 SSB VK3AAA 3")


def write(name, text):
    own_folder().mkdir(parents=True, exist_ok=True)
    (own_folder() / name).write_bytes(text if isinstance(text, bytes) else text.encode())


@pytest.mark.parametrize("edition_id", BUNDLED)
def test_every_edition_scores_its_worked_examples(edition_id):
    edition = find_edition(edition_id)
    assert edition.rules.examples
    assert list(example_faults(edition)) == []


def test_the_manuals_whole_example_scores_as_it_says():
    write("club-sprint.toml", max(re.findall(r"```toml\n(.*?)```", MANUAL.read_text(), re.DOTALL), key=len))
    edition = find_edition("club-sprint")
    assert edition.rules.examples
    assert list(example_faults(edition)) == []


def keys_of(kind):
    for field in getattr(kind, "fields", ()):
        yield field.name
        yield from keys_of(field.type)
    for inner in (*getattr(kind, "types", ()), getattr(kind, "item_type", None)):
        yield from keys_of(inner) if inner else ()


def test_the_manual_explains_every_key():
    explained = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", MANUAL.read_text()))))
    assert set(keys_of(msgspec.inspect.type_info(Rules))) - explained == set()


def test_an_undated_id_is_the_newest_edition_in_any_case():
    assert (find_edition("RD").id, find_edition("rd-2026").short_id) == ("rd-2026", "rd")


def test_an_unknown_contest_gets_a_hint():
    with pytest.raises(CooeeError, match="did you mean vk-shires"):
        find_edition("vkshires")


def test_one_value_can_be_overridden():
    write("rd.toml", "[repeat]\nafter_minutes = 120\n")
    assert statuses(scored("rd", *TWO_HOURS_APART)) == "ok ok"
    assert statuses(scored("rd-2020", *TWO_HOURS_APART)) == "ok dupe"


@pytest.mark.parametrize("base", ["rd", "rd-2026"])
def test_next_years_edition_becomes_the_newest(base):
    write("rd-2027.toml", f'extends = "{base}"\n[repeat]\nafter_minutes = 120\n')
    assert find_edition("rd").id == "rd-2027"
    assert statuses(scored("rd", *TWO_HOURS_APART)) == "ok ok"


def test_own_files_can_extend_each_other():
    write("short.toml", 'extends = "rd"\n[repeat]\nafter_minutes = 120\n')
    write("club.toml", 'extends = "short"\nname = "Club"\n')
    rules = find_edition("club").rules
    assert (rules.name, rules.repeat.after_minutes) == ("Club", 120)


@pytest.mark.parametrize(("before", "after", "wanted"), [(120, 180, "ok ok"), (None, 120, "ok dupe")])
def test_a_log_keeps_the_rules_it_was_made_under(before, after, wanted):
    if before:
        write("rd.toml", f"repeat.after_minutes = {before}")
    settings = entrant_in("rd").settings
    write("rd.toml", f"repeat.after_minutes = {after}")
    entrant = Entrant(settings)
    assert statuses(Scorer(entrant, [contact_of(entrant, line) for line in TWO_HOURS_APART])) == wanted


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(encoding):
    write("RD.TOML", 'name = "Café"\r\n[repeat]\r\nafter_minutes = 120\r\n'.encode(encoding))
    assert find_edition("rd").rules.name == "Café"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("repeat.after_minute = 1", "repeat.after_minute: there is no such key"),
        ('repeat.after_minutes = "two"', "repeat.after_minutes: expected `int`"),
        ("repeat.slot_minutes = 60", "repeat: give `after_minutes` or `slot_minutes`"),
        ('bands = ["41m"]', "bands: 41m is not a band"),
        ("points.base = [{ points = -1 }]", "points.base[0]: points and factors are numbers from 0"),
        ('points.base = [{ bands = ["40m"], points = 1 }]', "`points.base` has no row for 160m"),
        ('calendar.timezone = "Mars"', "calendar: `timezone`: Mars is not a time zone"),
        ('calendar.periods = [["sun 03:00", "sat 03:00"]]', "calendar: `periods` must run forwards"),
        ('multipliers = [{ count = "shire" }]', "`multipliers` counts each shire, which is not in `exchange`"),
        ('asks = ["colour"]', "`asks`: there is no colour"),
        ('choices.power = ["huge"]', "`choices`: power: huge is not high, low or qrp"),
        ('submission.due = "02-30"', "submission: `due` is a number of days"),
        ('submission.how = ["Write to {cal}"]', "submission: `how`: there is no cal; did you mean call?"),
        ('sheet.columns = [["when", "When"]]', "sheet.columns[0][0]: invalid enum value 'when'"),
        ('extends = "nothing"', "extends: nothing is not a contest"),
        ("name = ", "Invalid value"),
    ],
)
def test_a_mistake_is_reported_by_file_and_key(text, fault):
    write("rd.toml", text)
    with pytest.raises(CooeeError) as error:
        find_edition("rd")
    assert str(error.value).startswith(f"{own_folder() / 'rd.toml'}: {fault}")


def test_a_bad_file_spoils_no_other_contest():
    write("a.toml", 'extends = "b"')
    write("b.toml", 'extends = "a"')
    editions, problems = all_editions()
    assert [edition.id for edition in editions] == BUNDLED
    assert ["leads back" in problem for problem in problems] == [True, True]
