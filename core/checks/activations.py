"""What a summit or park programme would refuse or miscount."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date

from core.checks.finding import Finding, InLog
from core.contact import Contact
from core.exchange.references import Reference, our_references, their_references
from core.rules.programmes import programme_names, programmes
from core.scoring.scorer import Scorer
from core.timekeeper import Timekeeper

_FIELDS = ("SOTA_REF", "POTA_REF", "WWFF_REF")

PlaceDoubt = Callable[[Reference, date], str]  # why a list says that a place may not count on a day, or nothing


def activation_findings(scorer: Scorer, place: InLog, place_doubt: PlaceDoubt | None = None) -> Iterator[Finding]:
    if not scorer.entrant.has_uploads:
        return
    activations, now = scorer.activations, Timekeeper()()
    faults: defaultdict[tuple[str, bool], list[int]] = defaultdict(list)
    for row, (contact, judged) in enumerate(zip(scorer.contacts, activations.credits, strict=True)):
        for credit in judged:
            programme = programmes()[credit.reference.programme]
            if credit.refusal and contact.claimed:
                faults[f"left out of the {programme.name} file: {credit.refusal}", True].append(row)
            if programme.refuses_future and contact.time > now and not credit.refusal:
                faults[f"{programme.name} refuses a time in the future: is the date right?", True].append(row)
        if repeats := programme_names(credit.reference for credit in judged if credit.is_repeat):
            faults[f"a dupe for {repeats}, which costs nothing but does not count", False].append(row)
        for text in _miscounted(contact) if judged else ():
            faults[text, True].append(row)
        for reference in (
            (*(credit.reference for credit in judged), *their_references(contact.details)) if judged else ()
        ):
            if place_doubt and (doubt := place_doubt(reference, contact.time.date())):
                faults[doubt, False].append(row)
    for activation in activations.all:
        yield Finding(str(activation), objection=False)
    for (text, objection), rows in faults.items():
        yield Finding(text, place.edit(rows) if objection else "", place.where(rows), objection)


def _miscounted(contact: Contact) -> Iterator[str]:
    for name in _FIELDS:
        for field in (name, f"MY_{name}"):
            text = contact.details.get(field, "")
            if text and not any(each.programme == name[:4] for each in their_references({name: text})):
                yield f"{text[:40]} is not a {name[:4]} reference, so no file has it"
    for side, places in (("your", our_references(contact.details)), ("their", their_references(contact.details))):
        for key, programme in programmes().items():
            if programme.one_at_a_time and len(codes := [each for each in places if each.programme == key]) > 1:
                yield f"{programme.name} counts one {programme.place} at a time, and {side} side has {_listed(codes)}"


def _listed(references: list[Reference]) -> str:
    return " and ".join(reference.code for reference in references)
