"""Real daemons, each started by a test and ended with it."""

import os
import signal
import socket
import subprocess
from contextlib import contextmanager

from tests.radio.waiting import until


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def running(*command, **options):
    """The process has a group of its own, so that its children end with it."""
    with subprocess.Popen(command, start_new_session=True, **{"stdout": subprocess.DEVNULL} | options) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def until_listening(port):
    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    until(is_listening)
