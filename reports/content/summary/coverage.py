"""The part of the first page that says which checks each member had, and what is left to the engineer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from clauses.checks import ALL_CHECKS
from clauses.core.arithmetic import TIE
from clauses.design.check import Check
from reports.content.common.document import Block, Callout, Column, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.member.report import ratio_text
from reports.content.summary.many_rows import listed
from reports.runs.results import Facts, Results

T = TypeVar("T")

_MOST_KINDS = 2
"""With more kinds of member than this, the first page leaves their checks to the table of utilisations."""


def titles(checks: Iterable[Check], style: Style) -> str:
    """The checks' titles as a list inside a sentence."""
    return "; ".join((title := style.say(check.title))[0].lower() + title[1:] for check in checks)


def checked(ran: Sequence[Check], style: Style, elsewhere: Sequence[Check] = ()) -> Iterator[str]:
    """Yield the sentences that list the checks that ran, and those that had no demand and are not made `elsewhere`."""
    yield style.say("Checked: {items}.", items=titles(ran, style))
    subjects = {check.subject for check in ran}
    seen_to = {*ran, *elsewhere}
    idle = [check for check in ALL_CHECKS if check.demand and check.subject in subjects and check not in seen_to]
    # A check that covers something is listed among the things not checked, where the member needs it.
    idle = [check for check in idle if not check.covers]
    if idle:
        yield style.say("No demand, so no check: {items}.", items=titles(idle, style))


def checked_elsewhere(entries: Iterable[tuple[Check, str]], style: Style) -> str:
    """Return the sentence that lists checks with the places where the engineer says that they are made."""
    items = "; ".join(f"{titles([check], style)} ({place})" for check, place in entries)
    return style.say("Checked elsewhere, as the engineer states: {items}.", items=items)


def not_checked(texts: Iterable[str], style: Style) -> str:
    """The sentence that lists what is left to the engineer."""
    items = "; ".join(map(style.say, dict.fromkeys(texts)))
    return style.say("Not checked: {items}.", items=items)


class Coverage:
    """Writes which checks each member had.

    `of_row` numbers each row's member, `worst` holds each member's governing row, and `names` each row's name.
    """

    def __init__(self, results: Results, of_row: Any, worst: Any, names: Sequence[str], style: Style) -> None:
        self.results, self.of_row, self.worst, self.names, self.style = results, of_row, worst, names, style
        self.checks = results.checks

    def _any_row(self, rows: Any) -> Any:
        """For each member, whether any of its rows is in the mask."""
        return np.bincount(self.of_row[rows], minlength=len(self.worst)) > 0

    def _ran(self, check: Check) -> Any:
        return self._any_row(self.results.where(lambda facts: any(one.check is check for one in facts.checks)))

    def _barred(self, check: Check) -> Any:
        return self._any_row(self.results.where(lambda f: any(one.check is check and one.barred for one in f.checks)))

    def table(self, rows: Iterable[int]) -> Iterator[Block]:
        """Each check's utilisation in its own worst load case, for the members that these rows govern."""
        if len(self.checks) < 2:
            return
        style, worst = self.style, np.full((len(self.checks), len(self.worst)), np.nan)
        for ratios, check in zip(worst, self.checks, strict=True):
            np.fmax.at(ratios, self.of_row, self.results.numbers.get(("utilisation", check.name), np.nan))
        barred = np.array([self._barred(check) for check in self.checks])
        cells: list[tuple[Text, ...]] = []
        failed = set()
        for row in rows:
            member = self.of_row[row]
            if self.results.facts[row].status != "error":
                if (worst[:, member] > 1 + TIE).any() or barred[:, member].any():
                    failed.add(len(cells))
                found = zip(worst[:, member].tolist(), barred[:, member].tolist(), strict=True)
                texts = (style.say("beyond a limit") if out else ratio_text(ratio, style) for ratio, out in found)
                cells.append((self.names[row], *texts))
        columns = (Column(style.say("Member"), 1.2), *(Column(style.say(c.title), 1, "right") for c in self.checks))
        caption = style.say("The utilisation in each check, under its own worst load case. A dash is no check.")
        yield Table(columns, tuple(cells), frozenset(failed), caption)

    def box(self) -> Iterator[Block]:
        """Yield what was checked and what was not. Each thing that is left out is said once, with whom it is for."""
        if not self.checks:
            return
        style, facts = self.style, self.results.facts.values
        all_left = dict.fromkeys(text for row in facts for text in row.not_checked)
        all_elsewhere = dict.fromkeys(entry for row in facts for entry in row.checked_elsewhere)
        left = {text: self._leaves(text) for text in all_left}
        elsewhere = {entry: self._states(entry) for entry in all_elsewhere}
        lines = dict(self._checks_made())
        for whose, entries in self._by_members(elsewhere):
            lines.setdefault(whose, []).append(checked_elsewhere(entries, style))
        for whose, texts in self._by_members(left):
            lines.setdefault(whose, []).append(not_checked(texts, style))
        items: list[Text] = [(Strong(f"{whose}:"), " " + " ".join(said)) for whose, said in lines.items()]
        if len(self._kinds()) > _MOST_KINDS:
            items.insert(0, style.say("Each member's checks are listed with its utilisations."))
        if items:
            yield Callout(style.say("What was checked"), tuple(items), "plain")

    def _kinds(self) -> list[Any]:
        """Return a mask of the members for each set of checks that some have, in the order of the members."""
        sound = ~self.results.has_status("error")[self.worst]
        ran = np.array([self._ran(check) for check in self.checks]).T
        codes = ran @ (1 << np.arange(len(self.checks)))
        return [sound & (codes == code) for code in dict.fromkeys(codes[sound].tolist())]

    def _checks_made(self) -> Iterator[tuple[str, list[str]]]:
        """Yield the names of like members with the sentences on their checks, unless there are many kinds."""
        kinds = self._kinds()
        for members in kinds if len(kinds) <= _MOST_KINDS else ():
            first = members.argmax()
            ran = [check for check in self.checks if self._ran(check)[first]]
            stated = [check for check, _ in self.results.facts[self.worst[first]].checked_elsewhere]
            yield self._whose(members), list(checked(ran, self.style, stated))

    def _by_members(self, masks: Mapping[T, Any]) -> Iterator[tuple[str, list[T]]]:
        """Yield the things that the same members have, with those members' names. The commonest come first."""
        things_by_mask: dict[bytes, list[T]] = {}
        for thing in sorted(masks, key=lambda thing: -masks[thing].sum()):
            if masks[thing].any():
                things_by_mask.setdefault(masks[thing].tobytes(), []).append(thing)
        for things in things_by_mask.values():
            yield self._whose(masks[things[0]]), things

    def _whose(self, members: Any) -> str:
        count = int(members.sum())
        if 1 < count == len(self.worst) and self.checks[-1].subject == "member":
            return self.style.say("All members")
        first_rows = self.worst[np.flatnonzero(members)[:100]].tolist()
        return listed([self.names[row] for row in first_rows], count, self.style)

    def _leaves(self, text: str) -> Any:
        """Return, for each member, whether a load case leaves this out and none has a check that covers it."""

        def covers(facts: Facts) -> bool:
            return text not in facts.not_checked and any(text in result.check.covers for result in facts.checks)

        is_left = self._any_row(self.results.where(lambda facts: text in facts.not_checked))
        return is_left & ~self._any_row(self.results.where(covers))

    def _states(self, entry: tuple[Check, str]) -> Any:
        return self._any_row(self.results.where(lambda facts: entry in facts.checked_elsewhere))
