"""A DX cluster node on the loopback address, for one caller at a time."""

import select
import socket
import threading
from contextlib import suppress

from tests.radio.waiting import until


def spot_line(call, khz, comment="", spotter="VK3ABC"):
    return f"DX de {spotter + ':':<10}{khz:>8.1f}  {call:<13}{comment:<30} 1204Z\r\n".encode()


class SimulatedCluster:
    """`heard` is every byte that callers have sent, and `calls` is how many times one has connected."""

    def __init__(self, greeting=b"Welcome\r\nlogin: ", welcome=b"Hello\r\nnode >\r\n"):
        self.heard = b""
        self.calls = 0
        self._greeting, self._welcome = greeting, welcome
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self._caller = None  # once logged in
        self._open = True
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._open = False
        self._thread.join()
        self._listener.close()

    def say(self, data):
        """Waits until someone has logged in."""
        until(lambda: self._caller).sendall(data)

    def drop(self):
        caller, self._caller = until(lambda: self._caller), None
        caller.shutdown(socket.SHUT_RDWR)

    def _serve(self):
        while self._has_news(self._listener):
            with self._listener.accept()[0] as caller, suppress(ConnectionError):
                self.calls += 1
                self._attend(caller)
            self._caller = None

    def _attend(self, caller):
        caller.sendall(self._greeting)
        logged_in = False
        while self._has_news(caller) and (data := caller.recv(4096)):
            self.heard += data
            if not logged_in and b"\n" in data:
                caller.sendall(self._welcome)
                logged_in, self._caller = True, caller

    def _has_news(self, channel):
        while self._open and not select.select([channel], [], [], 0.02)[0]:
            pass
        return self._open
