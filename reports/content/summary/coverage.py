"""The part of the first page that says which checks each member had, and what is left to the engineer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import Any

import numpy as np

from clauses.checks import ALL_CHECKS
from clauses.core.arithmetic import TIE
from clauses.design.check import Check
from reports.content.common.document import Block, Callout, Column, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.member.report import ratio_text
from reports.content.summary.many_rows import listed
from reports.runs.results import Results


def titles(checks: Iterable[Check], style: Style) -> str:
    """The checks' titles as a list inside a sentence."""
    return "; ".join((title := style.say(check.title))[0].lower() + title[1:] for check in checks)


def checked(ran: Sequence[Check], style: Style, elsewhere: Sequence[tuple[Check, str]] = ()) -> Iterator[str]:
    """Yield the sentences that list the checks that ran, those made elsewhere, and those that had no demand."""
    yield style.say("Checked: {items}.", items=titles(ran, style))
    if elsewhere:
        items = "; ".join(f"{titles([check], style)} ({place})" for check, place in elsewhere)
        yield style.say("Checked elsewhere, as the engineer states: {items}.", items=items)
    subjects = {check.subject for check in ran}
    seen_to = {*ran, *(check for check, _ in elsewhere)}
    idle = [check for check in ALL_CHECKS if check.demand and check.subject in subjects and check not in seen_to]
    # A check that covers something is listed among the things not checked, where the member needs it.
    idle = [check for check in idle if not check.covers]
    if idle:
        yield style.say("No demand, so no check: {items}.", items=titles(idle, style))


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
        """What was checked and what was not, once for all the members that are alike in that."""
        if not self.checks:
            return
        style, results = self.style, self.results
        left = list(dict.fromkeys(text for facts in results.facts.values for text in facts.not_checked))
        elsewhere = list(dict.fromkeys(entry for facts in results.facts.values for entry in facts.checked_elsewhere))
        ran_each = [self._ran(check) for check in self.checks]
        flags = [*ran_each, *map(self._leaves, left), *map(self._states, elsewhere)]
        sound = np.flatnonzero(~results.has_status("error")[self.worst])
        kinds, firsts, kind_of = np.unique(np.array(flags).T[sound], axis=0, return_index=True, return_inverse=True)
        items: list[Text] = []
        for index in np.argsort(firsts).tolist():
            members = sound[kind_of.ravel() == index]
            names = listed([self.names[row] for row in self.worst[members[:100]].tolist()], len(members), style)
            has_run, has_left, has_stated = np.split(kinds[index], np.cumsum([len(self.checks), len(left)]))
            said = list(checked(list(compress(self.checks, has_run)), style, list(compress(elsewhere, has_stated))))
            if has_left.any():
                said.append(not_checked(compress(left, has_left), style))
            are_all = 1 < len(members) == len(self.worst) and self.checks[-1].subject == "member"
            whose = style.say("All members") if are_all else names
            items.append((Strong(f"{whose}:"), " " + " ".join(said)))
        if items:
            yield Callout(style.say("What was checked"), tuple(items), "plain")

    def _leaves(self, text: str) -> Any:
        return self._any_row(self.results.where(lambda facts: text in facts.not_checked))

    def _states(self, entry: tuple[Check, str]) -> Any:
        return self._any_row(self.results.where(lambda facts: entry in facts.checked_elsewhere))
