"""Which format a file is in, from its content."""

from typing import Any

from core.errors import CooeeError
from core.formats.cabrillo_reader import CabrilloDraft, is_cabrillo
from core.formats.draft import Draft, Progress
from core.text import decode, lines_of


def draft_of(data: bytes, progress: Progress) -> Draft[Any]:
    lines = lines_of(decode(data))
    if is_cabrillo("\n".join(lines)):
        return CabrilloDraft(lines, progress)
    raise CooeeError("it is not a Cabrillo file")
