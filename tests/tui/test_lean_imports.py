"""What the start leaves out. Each test needs a Python that has imported nothing yet."""

import subprocess
import sys

START = "import sys, tui.cli.main; tui.cli.main.import_for_the_screen(); import tui.cli.open_log"


def printed_after_start(code):
    return subprocess.run([sys.executable, "-c", f"{START}; {code}"], capture_output=True, text=True, check=True).stdout


def test_opening_a_log_imports_no_command_reader_or_writer():
    later = (
        "core.entry.commands",
        "core.formats.adif_fields",
        "core.formats.cabrillo_writer",
        "textual.command",
        "ssl",
    )
    assert printed_after_start(f"print([name for name in {later} if name in sys.modules])") == "[]\n"


def test_what_was_left_out_still_works_when_it_is_wanted():
    code = (
        "import ssl, rich.console, rich.style; print(ssl.PROTOCOL_TLS_CLIENT.name, rich.style.Style(meta={1: 2}).meta)"
    )
    code += "; rich.console.Console().print('[bold]CQ[/]')"
    assert printed_after_start(code).split() == ["PROTOCOL_TLS_CLIENT", "{1:", "2}", "CQ"]
