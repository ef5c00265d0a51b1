"""Short ways to write a folder of entries."""

from datetime import timedelta

from core.clock import time_of
from core.results.judging import judge
from core.rules.catalogue import find_edition


class Folder:
    def __init__(self, path, contest="rd-2020"):
        self.path, self.edition = path / "entries", find_edition(contest)
        self.path.mkdir()
        self._start = time_of(self.edition.rules.calendar.runnings(int(self.edition.id[-4:]))[0].start)

    def log(self, call, *lines, file=None, header=(), **categories):
        """Each line is "MINUTES FREQUENCY MODE SENT CALL RECEIVED", with commas inside an exchange."""
        text = ["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *header]
        text += [f"CATEGORY-{key.upper()}: {value}" for key, value in categories.items()]
        for line in lines:
            minutes, frequency, mode, sent, other, received = line.split()
            when = self._start + timedelta(minutes=int(minutes))
            sides = f"{call} 59 {sent} {other} 59 {received}".replace(",", " ")
            text.append(f"QSO: {frequency} {mode} {when:%Y-%m-%d %H%M} {sides}")
        path = self.path / (file or f"{call.replace('/', '-')}.log")
        path.write_text("\n".join([*text, "END-OF-LOG:\n"]))
        return path

    def scoring(self, call, contacts, *, dial="7100 PH", exchange="1", **options):
        """A log of this many contacts, all with stations that sent none."""
        others = (f"ZL3Q{chr(65 + number // 26)}{chr(65 + number % 26)}" for number in range(contacts))
        return self.log(call, *(f"{at} {dial} {exchange} {other} 1" for at, other in enumerate(others)), **options)

    def decide(self, text):
        (self.path / "decisions.toml").write_text(text)

    def judged(self, **licences):
        return judge(self.path, self.edition, licences)


def scores(results):
    return {entry.name: (entry.claimed, entry.checked) for entry in results.entries}


def entry(results, name):
    return next(entry for entry in results.entries if entry.name == name)


def outcomes(results, name):
    return [line.outcome for line in entry(results, name).lines]


def places(results, title):
    standings = next(each for each in results.standings if each.title == title)
    return [(place, rival.name, rival.score, award) for place, rival, award in standings.placings]
