"""A real sshd on loopback with keys of its own, and a poor link to reach it by."""

import os
import queue
import socket
import subprocess
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from tests.conftest import outside_program
from tests.radio.daemons import free_port, running, until_listening


@contextmanager
def sshd(home):
    """Gives its port, and the options by which `ssh` and `sftp` log in to it as the operator of this home."""
    folder, port = home / "ssh", free_port()
    folder.mkdir()
    for key in ("host", "operator"):
        subprocess.run([outside_program("ssh-keygen"), "-qt", "ed25519", "-N", "", "-f", folder / key], check=True)
    (folder / "known").write_text(f"pi {(folder / 'host.pub').read_text()}")
    places = " ".join(f"{name}={value}" for name, value in os.environ.items() if name.endswith("_HOME"))
    (folder / "server").write_text(f"""
        ListenAddress 127.0.0.1:{port}
        HostKey {folder}/host
        AuthorizedKeysFile {folder}/operator.pub
        AuthenticationMethods publickey
        StrictModes no
        PermitUserRC no
        PidFile none
        Subsystem sftp internal-sftp
        SetEnv HOME={home} LC_ALL=C.UTF-8 {places}
    """)
    (folder / "client").write_text(f"""
        Hostname 127.0.0.1
        HostKeyAlias pi
        UserKnownHostsFile {folder}/known
        IdentityFile {folder}/operator
        IdentitiesOnly yes
        IdentityAgent none
        BatchMode yes
        KexAlgorithms curve25519-sha256
        HostKeyAlgorithms ssh-ed25519
    """)
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)  # which the service would have made
    with running(outside_program("sshd"), "-D", "-E", folder / "said", "-f", folder / "server"):
        until_listening(port)
        yield port, ("-F", folder / "client")


class Link:
    """Relays one connection. It can be slow, be dropped, or go dead without a word to either end."""

    def __init__(self, to_port, *, round_trip=0.0, bits_per_second=10**9):
        self.dead = False
        self._delay, self._byte_seconds = round_trip / 2, 8 / bits_per_second
        self._sockets = [socket.create_server(("127.0.0.1", 0))]
        self.port = self._sockets[0].getsockname()[1]
        _in_background(self._connect, to_port)

    def drop(self):
        for end in self._sockets:
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()

    def _connect(self, to_port):
        ends = [self._sockets[0].accept()[0], socket.create_connection(("127.0.0.1", to_port))]
        self._sockets += ends
        for source, sink in (ends, reversed(ends)):
            in_flight = queue.SimpleQueue()
            _in_background(self._take, source, in_flight)
            _in_background(self._deliver, in_flight, sink)

    def _take(self, source, in_flight):
        while (data := source.recv(128)) and not self.dead:
            time.sleep(len(data) * self._byte_seconds)
            in_flight.put((time.monotonic() + self._delay, data))
        in_flight.put(None)

    def _deliver(self, in_flight, sink):
        for due, data in iter(in_flight.get, None):
            time.sleep(max(due - time.monotonic(), 0))
            sink.sendall(data)
        if not self.dead:
            sink.shutdown(socket.SHUT_WR)


def _in_background(job, *arguments):
    def run():
        with suppress(OSError):  # The link has been dropped.
            job(*arguments)

    threading.Thread(target=run, daemon=True).start()
