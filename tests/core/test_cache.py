import pytest

from core.cache import cached


@pytest.fixture
def words():
    """Splits a text through the cache, and notes each time that it truly had to."""

    def split(text):
        return cached("words", text, lambda text: split.asked.append(text) or text.split(), list[str])

    split.asked = []
    return split


def test_a_text_is_read_again_only_when_it_has_changed(words):
    assert [words(text) for text in ("VK ZL", "VK ZL", "VK P2", "VK P2")] == [["VK", "ZL"]] * 2 + [["VK", "P2"]] * 2
    assert words.asked == ["VK ZL", "VK P2"]


@pytest.mark.parametrize("damage", [lambda _: b"", lambda data: data[:-1], lambda data: data.replace(b"ZL", b"JA")])
def test_a_damaged_copy_is_made_afresh(words, home, damage):
    words("VK ZL")
    copy = home / "state/cooee/words.cache"
    copy.write_bytes(damage(copy.read_bytes()))
    assert (words("VK ZL"), words("VK ZL"), len(words.asked)) == (["VK", "ZL"], ["VK", "ZL"], 2)


def test_it_does_without_a_folder_that_cannot_be_written(words, home):
    (home / "state").write_text("a file")
    assert words("VK ZL") == ["VK", "ZL"]
