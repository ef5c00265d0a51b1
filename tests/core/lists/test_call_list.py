from fnmatch import fnmatchcase

from hypothesis import given
from hypothesis import strategies as st

from core.lists.call_list import CallList

LETTERS = "AB1/"  # so few that near misses are common
CALLS = st.lists(st.text(LETTERS, min_size=3, max_size=5), min_size=20, max_size=150)


def list_of(calls):
    listed = CallList()
    for call in calls:
        listed.add(call)
    return listed


def every_slip(call):
    for at in range(len(call) + 1):
        head, tail = call[:at], call[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        yield from (head + letter + rest for letter in LETTERS for rest in (tail, tail[1:]))


@given(CALLS, st.text(LETTERS + "?", min_size=1, max_size=5).filter(lambda text: text.strip("?")))
def test_matches_are_those_of_a_shell_pattern(calls, text):
    assert set(list_of(calls).matching(text)) == {call for call in calls if fnmatchcase(call, f"*{text}*")}


@given(CALLS, st.text(LETTERS, min_size=3, max_size=5))
def test_near_calls_are_those_that_one_slip_makes(calls, call):
    assert set(list_of(calls).near(call)) - {call} == set(every_slip(call)) & set(calls) - {call}


def test_odd_text_is_only_text():
    calls = list_of(["VK2ABC", "VK2ABC", "", "VKØABC", "X" * 99])
    assert list(calls.matching("ABC")) == ["VK2ABC"]
    assert [call for text in ("(?", "V.?", "Ø?", "\\", "X" * 99) for call in calls.matching(text)] == []
    assert [call for text in ("ØØØ", "X" * 99) for call in calls.near(text)] == []
