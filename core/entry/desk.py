"""One operating position: the contact being entered, and all that the screen shows around it."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from msgspec import structs

from core.bands import KHZ, band_named, band_of
from core.clock import minute_of
from core.contact import Contact
from core.entry.aids import Aids
from core.entry.browser import Browser
from core.entry.call_correction import BackToCall, resembles, with_call_from_exchange
from core.entry.conversation import Step, has_digit
from core.entry.crew import Crew
from core.entry.draft import Draft, Problem, draft_of, report_and_name
from core.entry.entry import Entry, fields_of
from core.entry.faults import report_fault
from core.entry.keypress import Origin
from core.entry.keys import DEFAULT_KEYS
from core.entry.merge_notice import MergeNotice
from core.entry.mistimed import Mistimed
from core.entry.notices import Cause, Notices
from core.entry.operating import Operating
from core.entry.outing import Outing
from core.entry.overlay import Overlay, Page, Question
from core.entry.paper import Paper, is_time
from core.entry.recorder import Recorder
from core.entry.sender import Sender
from core.entry.services import Services
from core.entry.tuning import Retune, read_retune
from core.equipment.dial import RadioReport
from core.errors import CooeeError
from core.exchange.fields import fault_in
from core.exchange.shires import shires_matching
from core.log.database import WriteError
from core.log.log import Log
from core.modes import exact_mode, mode_named
from core.positions.position import WhereItStopped
from core.scoring.verdict import Verdict
from core.timekeeper import Timekeeper, boot_id

_LIKE_A_CALL = re.compile(r"[A-Z]{1,2}[0-9]{1,2}[A-Z]?")  # as are the modes V4, T10 and JT4A
_LONGEST_PART = 3  # letters of a call that F5 may send before its digit has been heard


def _is_submode(text: str) -> bool:
    return bool((exact := exact_mode(text)) and exact.submode == text)


class Desk:
    def __init__(self, log: Log, clock: Timekeeper, stopped: WhereItStopped) -> None:
        self.log = log
        self.clock = clock
        if log.entrant.rehearsal:  # Trying out the night bonus must not move the real log's clock.
            clock.keep_to(log.folder)
        self.clock_jumped = ""
        self.mistimed = Mistimed(log, stopped.timed_here if stopped.boot == boot_id() else [], stopped.mistimed)
        self.notices = Notices()
        self.operating = Operating(log, stopped)
        self.entry = Entry(fields_of(log.entrant, on_paper=False))
        self.entry.wiped = stopped.typed
        self.browser = Browser(log)
        self.aids = Aids(log)
        self.outing = Outing(log)
        self.other_logs: Callable[[], list[Path]] = list
        self.keys: Mapping[str, str] = DEFAULT_KEYS
        self.gps_locator = ""
        self.sender: Sender | None = None
        self.paper: Paper | None = None
        self.overlay: Overlay = None
        self.back_to_call = BackToCall()
        self.services = Services()
        self.theme = ""  # the screen's, which `:theme` changes
        self.origin = Origin.TYPED  # of the key in hand
        self.left_with_zero = False  # whether the last key was a 0 that closed a page
        self._dial_followed: object = None
        self.leaving: Literal["", "quit", "new"] = ""
        self.merge_notice = MergeNotice(log, self.notices, stopped.set_aside_seen)
        self.crew = Crew(self)
        self.recorder = Recorder(log, self.operating, self.crew, self.mistimed, self.aids.band_map, self.notices)
        if call := stopped.typed.get("call"):
            self.notices.say(f"{call} was half typed: Ctrl-W brings it back", "warn")

    @property
    def stopped(self) -> WhereItStopped:
        return WhereItStopped(
            dial=self.operating.tuning.dial,
            mode_details=self.operating.tuning.mode_details,
            set_aside_seen=self.merge_notice.seen,
            log_version=self.log.version,
            typed=self.entry.typed,
            operator=self.operating.operator,
            transmitter=self.operating.transmitter,
            transmitter_chosen=self.operating.transmitter_chosen,
            running=self.operating.running,
            wpm=self.sender.wpm if self.sender else None,
            boot=boot_id(),
            timed_here=self.mistimed.timed_here,
            mistimed=self.mistimed.offsets,
        )

    @property
    def log_hidden(self) -> bool:
        return isinstance(self.overlay, Page | Question)

    @property
    def has_exchange(self) -> bool:
        """False where the line after the call is free text."""
        return any(name != "rst" for name in self.log.entrant.rules.field_names)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Turn a mistake into a message, and a failed write into an alarm that stands until a write succeeds."""
        version = self.log.version
        try:
            yield
        except WriteError as error:
            self.notices.alarm(Cause.LOG, f"NOT SAVED: {error}")
        except CooeeError as error:
            self.notices.say(str(error), "bad")
        else:
            if self.log.version != version:
                self.notices.alarm(Cause.LOG, "")
        self.fit_entry()

    @contextmanager
    def surviving_faults(self) -> Iterator[None]:
        """Turn a fault in Cooee into a message and a report, and stop sending, so that logging can go on."""
        try:
            yield
        except Exception as fault:  # noqa: BLE001
            if self.sender:
                self.sender.stop()
            self.notices.say(f"A fault in Cooee stopped that; logged contacts are safe. {report_fault(fault)}", "bad")

    def follow_dial(self) -> None:
        """Run or search as the dial says, and find the band map's stations around it if anything has changed."""
        self.operating.follow_dial()
        when = self.entry["time"] if self.paper else minute_of(self.clock())
        now = (self.log.version, when, self.operating.tuning.dial, self.aids.band_map.version)
        if now != self._dial_followed:
            self._dial_followed = now
            self.aids.follow_dial(self.draft().contact)

    def fit_entry(self) -> None:
        """Give the entry line the fields for this kind of log, which a setting can change."""
        if (fields := fields_of(self.log.entrant, on_paper=bool(self.paper))) != list(self.entry.lines):
            self.entry = Entry(fields, self.entry.typed)

    def draft(self) -> Draft:
        """The contact in the entry line. A call typed in the exchange corrects the one in the call field."""
        draft = self._draft_of(self.entry)
        return self._draft_of(corrected) if (corrected := self._corrected(draft)) else draft

    def _corrected(self, draft: Draft) -> Entry | None:
        """A slip in a shire or locator can look like a call, so it takes a whole exchange or a likeness as well."""
        if not (draft.problem and self.entry["exch"] and self.has_exchange) or self.log.entrant.listening:
            return None
        if not (corrected := with_call_from_exchange(self.entry)):
            return None
        other = self._draft_of(corrected)
        return (
            corrected
            if not (other.problem or other.guess) or resembles(corrected["call"], self.entry["call"])
            else None
        )

    def _draft_of(self, entry: Entry) -> Draft:
        time, problem = self.clock(), None
        if self.paper:
            try:
                time = self.paper.time_of(self.entry["time"], self.log.entrant.running)
            except CooeeError as error:
                time, problem = self.paper.last, Problem("time", str(error))
        dial, known = (
            self.operating.tuning.dial,
            self.aids.exchange_of(entry["call"]) if entry.guessing else {},
        )
        operating = self.operating
        draft = draft_of(entry, self.log, dial, time, self.crew.serial(dial.hz), known, operating.tuning.mode_details)
        contact = structs.replace(draft.contact, operator=operating.operator, transmitter=operating.transmitter)
        return Draft(contact, problem or draft.problem, draft.guess)

    def verdict_on(self, draft: Draft) -> Verdict:
        contact = draft.contact
        if draft.problem:  # Half a shire is no multiplier.
            sound = {name: value for name, value in contact.received.items() if not fault_in(name, value)}
            contact = structs.replace(contact, received=sound)
        return self.log.score.scorer.judge(contact, whole=draft.problem is None)

    def offer(self) -> tuple[str, str] | None:
        """A field, and what was probably meant by its text."""
        entrant = self.log.entrant
        if meant := entrant.stations.probably_meant(self.entry["call"]):
            return "call", meant
        report, name = report_and_name(self.entry["exch"])
        if self.entry.field == "exch" and entrant.shires and (shires := shires_matching(name)):
            return "exch", f"{report} {shires[0][0]}".strip()
        if call := self.entry["call"]:
            call = self.aids.next_suggestion(call)
        elif (here := self.aids.at_dial(self.draft().contact)) and here.verdict.status == "ok":
            call = here.mark.call
        return ("call", call) if call else None

    def retune_typed(self) -> Retune | None:
        """The frequency, band or mode in the call field. C4FM with an exchange is a station."""
        entry, hz = self.entry, self.operating.tuning.dial.hz
        call, rest = entry["call"], entry["exch"] + entry["worked"]
        if not call:
            return None if not entry["time"] or is_time(entry["time"]) else read_retune(entry["time"], hz)
        if rest and self.log.entrant.stations[call].call.complete and not _is_submode(f"{call} {rest}"):
            return None
        if call.isdigit() and rest.isdigit():  # 14 200, as it is said
            return Retune(spaced) if len(rest) == 3 and band_of(spaced := int(call + rest) * KHZ) else None
        retune = read_retune(f"{call} {rest}", hz)
        if retune and retune.details and _LIKE_A_CALL.fullmatch(call) and not mode_named(call):
            counts = any(retune.mode in group.modes for group in self.log.entrant.rules.modes)
            return retune if counts else None  # In a CW contest, V4 is the start of a call.
        return retune

    def next_step(self, draft: Draft) -> Step | None:
        """What Enter will send; None where it only logs."""
        sender = self.sender
        if self.paper or self.log.entrant.listening or not sender or not sender.messages.enter_sends:
            return None
        if not any(sender.can_send(draft.contact.mode, key) for key in ("f1", "f2", "f3", "f4")):
            return None
        conversation = self.entry.conversation
        refuse = not (sender.messages.work_dupes or conversation.begun) and self.verdict_on(draft).status == "dupe"
        return conversation.step_for(draft, running=self.operating.running, refuse_dupe=refuse)

    def stop_sending(self) -> None:
        """Stop the message that is going out, so that it does not follow the dial to another frequency or radio."""
        if self.sender and self.sender.sending:
            self.sender.stop()

    def hear_radio(self, radio: int, report: RadioReport) -> None:
        tuning = self.operating.tuning
        shown, last_read = tuning.dial, tuning.report.dial if tuning.report else None
        tuning.hear(radio, report)
        self.operating.follow_dial()
        if self.sender and self.sender.repeating and tuning.dial != shown:
            self.sender.stop()  # It may now be on someone else.
        elif last_read and band_of(tuning.dial.hz) not in (band_of(shown.hz), band_of(last_read.hz)):
            self.stop_sending()  # The band was changed at the radio.

    def wipe(self) -> None:
        """Clear the entry line, or restore it. A call that an aid put there does not displace what was wiped before."""
        if self.entry.wiped and self.entry.typed == {"call": self.aids.offered}:
            self.entry.fill({})
        else:
            self.entry.wipe()

    def tune(self, to: Retune) -> None:
        self.stop_sending()
        self.operating.tuning.tune(self.operating.tuning.with_usual_mode(to, self.log.entrant))
        self.operating.follow_dial()

    def enter(self) -> None:
        if retune := self.retune_typed():
            self.tune(retune)
            self.entry.fill({"time": self.entry["time"]} if self.entry["call"] else {})
            return
        if (number := self.entry["call"]).isdigit() and not self.entry["exch"]:
            hint = f"; for the band, type {number}m" if band_named(f"{number}m") else ""
            self.notices.say(f"{number} is not a call or a frequency{hint}", "bad")
            self.entry.lines["call"].set("")
            return
        draft = self.draft()
        step = self.next_step(draft)
        if step and not self.origin.is_blind:
            self._take(step, draft)
        elif draft.problem is None and not (step and draft.guess):  # A guess counts only once they have been called.
            self.log_contact(draft.contact)
        elif step and (draft.problem is None or not self.entry.typed):
            self.notices.say(self.origin.value, "warn")
        elif draft.problem and self.entry.typed:
            self.entry.go_to(draft.problem.field)
            if (problem := self.draft().problem) and not (self.paper and problem.text == "no call"):
                way_out = " (:force logs it as it is)" if draft.contact.call and problem.field != "time" else ""
                self.notices.say(f"{problem.text}{way_out}", "bad")

    def _take(self, step: Step, draft: Draft) -> None:
        contact = draft.contact
        if step.logs:
            self.log_contact(contact)
        self.send(step.messages, contact)
        if step.messages == ("f6",):
            self.entry.wipe()
        elif self.entry["call"]:
            bad_call = draft.problem and draft.problem.field == "call"
            if not has_digit(contact.call):
                self.notices.say(f"Not sent: {contact.call} has no digit, so it is not a call", "bad")
                return
            if draft.problem and (self.entry["exch"] or bad_call):
                self.notices.say(draft.problem.text, "bad")
            if bad_call or (self.operating.running and step.messages):
                self.entry.go_to("call" if bad_call else "exch")

    def send(self, messages: tuple[str, ...], contact: Contact) -> None:
        """Send F-key messages, if the key in hand may transmit."""
        if not (self.sender and messages):
            return
        if corrected := self._corrected(self._draft_of(self.entry)):
            for field, line in self.entry.lines.items():
                line.set(corrected[field])
            self.entry.go_to(self.entry.field)
        call = self.entry["call"]
        is_part = messages == ("f5",) and len(call.strip("?")) <= _LONGEST_PART
        if call and not (has_digit(call) or is_part) and not {"f1", "f7", "f8"}.issuperset(messages):
            raise CooeeError(f"Not sent: {call} has no digit, so it is not a call")
        if self.origin is Origin.TYPED:
            self.sender.send(messages, self.log.entrant.call, self.in_hand(contact))
        else:
            self.notices.say(self.origin.value, "warn")
        if not self.origin.is_blind:  # A burst moves the contact on as slow typing would, so that it logs the same.
            self.entry.conversation.sent(messages, call)
            if "f1" in messages:
                self.operating.run_here()

    def in_hand(self, contact: Contact) -> Contact:
        """The contact that a message is for: with the call empty, the one just logged, which may ask again."""
        last = None if contact.call else self.recorder.latest
        return last if last and (last.band, last.mode) == (contact.band, contact.mode) else contact

    def log_contact(self, contact: Contact) -> None:
        """Record the contact in the entry line, and clear the line for the next."""
        contact = self.recorder.record(contact, "paper" if self.paper else "typed")
        self.entry.fill({})
        self.entry.wiped = {}
        if self.paper:
            self.paper.logged(contact.time)
        else:
            self.operating.keep_cq_frequency()
        self.recorder.report_on(contact, "logged")
