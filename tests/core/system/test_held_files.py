"""Windows refuses to replace a file that another program has open. Here the refusal is simulated."""

import errno
from itertools import count
from pathlib import Path

import pytest

from core.errors import CooeeError
from core.files import write_atomically
from core.log.fingerprint import NOTHING
from core.log.swapping import SwappedFile
from core.system import disk


@pytest.fixture
def held(tmp_path, monkeypatch):
    """Gives a file that refuses so many moves onto it, as CPython reports a sharing violation."""
    path, patiently = tmp_path / "vk2xyz.log", disk.patiently
    path.write_bytes(b"old")

    def held(times):
        tries = count(1)

        def refusing(step):
            if (tmp_path / ".vk2xyz.log.new").exists() and next(tries) <= times:
                refusal = PermissionError(errno.EACCES, "The process cannot access the file")
                refusal.winerror = 32
                raise refusal
            step()

        monkeypatch.setattr(disk, "patiently", lambda step: patiently(lambda: refusing(step)))
        return path

    return held


def test_a_virus_scanners_glance_is_waited_out(held):
    write_atomically(path := held(3), b"new\n")
    assert path.read_bytes() == b"new\n"


def test_a_lasting_hold_is_named_and_costs_nothing(held):
    with pytest.raises(CooeeError, match=r"vk2xyz\.log: another program has it open"):
        write_atomically(path := held(1000), b"new")
    assert {each.name: each.read_bytes() for each in path.parent.iterdir()} == {"vk2xyz.log": b"old"}


def test_an_autosave_that_was_refused_works_once_the_file_is_let_go(held):
    file = SwappedFile(path := held(7))
    file.draft([b"first"])
    with pytest.raises(PermissionError, match="another program has it open"):
        file.swap(NOTHING.plus(b"first"), keep_spare=True)
    assert path.read_bytes() == b"old"
    file.draft([b"second"])
    file.swap(NOTHING.plus(b"second"), keep_spare=True)
    assert path.read_bytes() == b"second"


def test_any_other_failure_is_not_tried_again(tmp_path):
    tries = []
    with pytest.raises(FileNotFoundError):
        disk.patiently(lambda: tries.append(1) or Path(tmp_path / "absent").unlink())
    assert tries == [1]
