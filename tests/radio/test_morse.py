import pytest
from hypothesis import given
from hypothesis import strategies as st

from radio.keying.morse import Backlog, first_piece, sendable


def test_paris_is_one_word():
    backlog = Backlog(20)
    backlog.add("PARIS " * 20, now=0)
    assert backlog.seconds(now=0) == pytest.approx(60)
    assert backlog.characters(now=30.01) == 60
    backlog.set_speed(40, now=30)
    assert backlog.seconds(now=30) == pytest.approx(15)


def test_codex_is_sixty_dits():
    backlog = Backlog(12)
    backlog.add("CODEX ", now=0)
    assert backlog.seconds(now=0) == pytest.approx(6)


def test_a_slashed_zero_is_a_zero():
    assert sendable("vkØab/p?") == "VK0AB/P?"


@given(st.text())
def test_no_text_holds_a_command(text):
    assert set(sendable(text)) <= set("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 /?.,=+")


@pytest.mark.parametrize(
    ("text", "piece"),
    [("CQ TEST", "CQ TEST"), ("CQ TEST VK2XYZ", "CQ TEST"), ("5NN 0012 K", "5NN 0012"), (" VK9X/VK2XYZ", " VK9X/VK")],
)
def test_a_piece_ends_at_a_word_if_it_can(text, piece):
    assert first_piece(text, 8) == piece
