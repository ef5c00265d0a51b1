"""`cooee data update`, against a server on the loopback address."""

import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from core.folders import BUNDLED, data_folder
from radio import download
from tui.cli.main import main


def country_file(year):
    return re.sub(rb"=VER[0-9]{8}", b"=VER%d0101" % year, (BUNDLED / "cty.dat").read_bytes())


def call_list(year):
    return b"# Release %d.01.01.00\r\nVK3ABC\r\nZL2DEF\r\n" % year


def answer(body, length=None):
    return b"HTTP/1.0 200 OK\r\nContent-Length: %d\r\n\r\n%s" % (length or len(body), body)


@pytest.fixture
def update(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    answers = {}

    class Site(BaseHTTPRequestHandler):
        def do_GET(self):
            if answers[self.path] is None:
                self.rfile.read()  # Silence, until the caller gives up.
            else:
                self.wfile.write(answers[self.path])

    def run(countries, calls):
        answers.update({"/cty": countries, "/scp": calls})
        address = f"http://127.0.0.1:{server.server_port}"
        return main(["data", "update", "--cty-url", f"{address}/cty", "--scp-url", f"{address}/scp"])

    with HTTPServer(("127.0.0.1", 0), Site) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield run
        server.shutdown()


def kept():
    return {path.name: path.read_bytes() for path in data_folder().iterdir()}


def test_both_lists_are_updated_and_asking_again_is_no_error(update, capsys):
    for _ in range(2):
        assert update(answer(country_file(2098)), answer(call_list(2098))) == 0
        said = capsys.readouterr()
        assert re.fullmatch(r"country file: .*2098-01-01.*\nMASTER.SCP: 2 calls .*2098-01-01.*\n", said.out)
    assert said.err.count("no newer") == 2


def test_if_either_download_fails_both_old_lists_stay(update, capsys, monkeypatch):
    update(answer(country_file(2098)), answer(call_list(2098)))
    before, countries, calls = kept(), answer(country_file(2099)), answer(call_list(2099))
    for cause, *answers in [
        ("404 Not Found", countries, b"HTTP/1.0 404 Not Found\r\n\r\n"),
        ("not a MASTER.SCP", countries, answer(b"<html>\nSign in to this network\n</html>")),
        ("cut short", countries, answer(call_list(2099), length=1000)),
        ("cut short", answer(country_file(2099)[:90_000]), calls),
        ("larger than any list", answer(b"x" * 5_000_001), calls),
        ("without response", countries, b""),
        ("timed out", None, calls),
    ]:
        monkeypatch.setattr(download, "SILENCE_SECONDS", 30 if answers[0] else 0.1)
        assert update(*answers) == 2
        assert cause in capsys.readouterr().err
        assert kept() == before
