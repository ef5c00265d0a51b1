"""Through a real sshd, as an operator reaches a Pi."""

import subprocess
from pathlib import Path

import pytest

from tests.conftest import outside_program
from tests.radio.simulators import SimulatedIcom
from tests.radio.waiting import until
from tests.tui.ssh import Link, sshd
from tests.tui.terminal import COOEE, ESC, F1, F12, UP, ctrl, new_log, write_config


@pytest.fixture
def server(home):
    with sshd(home) as server:
        yield server


@pytest.fixture
def ssh(start, server):
    """Runs a command on the server by a link of its own, which is the terminal's `link`."""
    port, options = server
    links = []

    def ssh(command, **quality):
        links.append(Link(port, **quality))
        terminal = start(*options, "-tp", links[-1].port, "pi", command, program=outside_program("ssh"))
        terminal.link = links[-1]
        return terminal

    yield ssh
    for link in links:
        link.drop()


@pytest.fixture
def radio(home):
    with SimulatedIcom(hz=7_020_000, mode="CW") as radio:
        keyer = '[keyer]\nkind = "radio"\n[messages]\nenter_sends = false\n'
        write_config(home, f'[radio]\nmodel = "ic-705"\nport = "{radio.port}"\n{keyer}')
        yield radio


@pytest.fixture
def log(home):
    return new_log(home / "log", "ocdx-cw")


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_a_slow_link_keeps_keys_in_order_and_sftp_fetches_the_file(ssh, server, log, home):
    terminal = ssh(f"{COOEE} open {log}", round_trip=0.3, bits_per_second=9600).sees("QSOs 0")
    terminal.type(f"ja1abc 12\rw1aw 13\rzl2{F12}{UP}{UP}\rd\r", sees="JA1ABCD").quit()
    port, options = server
    subprocess.run([outside_program("sftp"), *options, "-P", str(port), f"pi:{log}/vk2xyz.log", home], check=True)
    lines = [line.split() for line in (home / "vk2xyz.log").read_text().splitlines()]
    assert [(words[7], words[8], words[10]) for words in lines if words[0] == "QSO:"] == [
        ("001", "JA1ABCD", "012"),
        ("002", "W1AW", "013"),
    ]
    assert lines[-1] == ["END-OF-LOG:"]


@pytest.mark.parametrize("fate", ["dropped", "dead"])
def test_after_a_lost_link_cooee_alone_resumes(ssh, radio, log, home, fate):
    old = ssh(f"echo $$ >{home}/pid; exec {COOEE} open {log}").sees("7020.0 CW")
    old.type("ja1abc 12\r", sees="QSOs 1")
    radio.hz = 14_025_000
    old.sees("14025.0").type(f"w1aw 13{F1}").until(lambda: radio.keyed)
    process = int((home / "pid").read_text())
    if fate == "dropped":
        old.link.drop()
        until(lambda: not is_running(process))
        assert "JA1ABC" in (log / "vk2xyz.log").read_text()
    else:
        old.link.dead = True
    write_config(home, "")  # With no radio to ask, the frequency must have been remembered.
    new = ssh(COOEE).sees("W1AW was half typed").sees("14025.0 CW")
    until(lambda: not is_running(process))
    assert radio.stops
    new.type(f"{ctrl('w')}\r", sees="W1AW 599 002 599 013").quit()


def test_inside_tmux_the_keys_work_and_the_screen_outlives_the_link(ssh, radio, log, home):
    (home / "tmux.conf").write_text("set -s escape-time 25\nset -g status off\n")
    tmux = [outside_program("tmux"), "-S", str(home / "tmux"), "-f", str(home / "tmux.conf")]
    attach = " ".join([*tmux, "new -A -D -s cooee", COOEE, "open", str(log)])
    try:
        first = ssh(attach).sees("7020.0 CW").type(f"ja1abc 12\rzl2{F12}w1aw 13{F1}", sees="call W1AW")
        first.until(lambda: radio.keyed)
        first.type(ESC).until(lambda: radio.stops)
        first.link.drop()
        second = ssh(attach).sees("call W1AW").type("\r", sees="W1AW 599 002 599 013")
        second.resize(40, 12)
        second.type("k1a", sees="K1A").until(lambda: "QSOs 2" in second.screen.display[-1])
        second.quit()
    finally:
        subprocess.run([*tmux, "kill-server"], capture_output=True, check=False)
    assert "W1AW" in (log / "vk2xyz.log").read_text()
