"""Shires worked and needed, by band and mode."""

from collections.abc import Callable

from core.scoring.scorer import Scorer

_NAME_WIDTH = 11


def shire_grid(scorer: Scorer, wanted: str) -> Callable[[int], list[str]]:
    """`wanted` is a call area's digit, or part of a code or name. Returns the lines for a width."""
    entrant = scorer.entrant
    worked = {
        (contact.received.get("shire"), contact.band, entrant.group_of(contact.band, contact.mode))
        for contact, verdict in zip(scorer.contacts, scorer.verdicts, strict=True)
        if verdict.status == "ok"
    }
    names = {code: "" for code, _, _ in worked if code} | entrant.shires
    bands, groups = list(entrant.rules.bands), entrant.rules.modes
    heading = " " * (_NAME_WIDTH + 4) + "".join(f"{band.name.removesuffix('m'):>4}" for band in bands)
    rows = []
    for code in sorted(names, key=lambda code: (code[-1], code)):
        if wanted.upper().removeprefix("VK") in f"{code} {names[code]}".upper():
            cells = (
                "".join(group.name[0] if (code, band, group) in worked else "." for group in groups) for band in bands
            )
            rows.append(f"{code} {names[code]:<{_NAME_WIDTH}.{_NAME_WIDTH}}" + "".join(f"{cell:>4}" for cell in cells))
    hint = [] if entrant.shires else ["", "With the sponsor's list (cooee data import FILE), every shire is shown."]

    def lines(width: int) -> list[str]:
        across = max((width + 1) // (len(heading) + 1), 1)
        grid = (" ".join(rows[first : first + across]) for first in range(0, len(rows), across))
        return [" ".join([heading] * min(across, len(rows) or 1)), *grid, *hint]

    return lines
