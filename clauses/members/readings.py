"""Tests whether a member's verdict would change if its inputs were read another way.

Where the user may have meant either, verdicts that differ are an error. Where the user gave a value on purpose, or the
convention is ours, a pass stands, with a warning that gives both utilisations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.calculator import Diverges
from clauses.core.rule import Default, RowError
from clauses.design.notice import Notice, notice
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.members.results import Assessment
from clauses.members.slips import slips
from clauses.members.thousands import MOST_PLAUSIBLE, doubt_of_thousands, may_be_thousands

_ALWAYS_SHARP_ENOUGH = 0.7
"""Sharp corners overstate C_w by 27% at most where r_i is 5t or less, so a member under this passes with round ones."""
_WIDE_BEND = 5


class Verdicts(NamedTuple):
    """Each member's utilisation, and whether it passes or fails, as arrays. One that was not checked does neither."""

    utilisation: Any
    passes: Any
    fails: Any


def differing(as_read: float, other: float, reading: str, doubt: Notice) -> str:
    """The error message for a verdict that depends on the reading. `reading` follows the `other` utilisation in it."""
    return (
        f"the verdict depends on how the input is read: the utilisation is {_shown(as_read):.2f} as read, "
        f"and {_shown(other):.2f} {reading}. {doubt}"
    )


def withheld(cause: str) -> Notice:
    """The warning that replaces the error `cause` when a package of the first release is recomputed."""
    return Notice("This release gives no verdict, as {cause}", {"cause": cause})


def _shown(utilisation: Any) -> Any:
    """The utilisation to print: one just over 1 is rounded up to 1.01, so that it does not read as a pass."""
    return np.where(utilisation > 1, np.maximum(utilisation, 1.01), utilisation)[()]


class Readings:
    """The other readings of a checked `member`. `run` checks inputs as they stand."""

    def __init__(self, member: Assessment, run: Callable[[Inputs], Assessment]) -> None:
        self.member, self.inputs, self._run = member, member.inputs, run
        sizes = [value.size for value in self.inputs.values.values() if isinstance(value, np.ndarray)]
        self._on_arrays, self._count = bool(sizes), max(sizes, default=1)
        self.as_read = self._verdicts(member, self._count)

    def notices(self) -> Iterator[Notice]:
        """The warnings. Raises `InputError` where the verdict depends on what the user meant."""
        replaced = self._replacing_computed()
        yield from self._of_another_section(replaced)
        yield from self._thousands()
        if self.as_read.passes.any():
            yield from self._greatest_moment()
            yield from self._given(replaced)
            yield from self._slips()
            yield from self._round_corners()

    def _of_another_section(self, replaced: Sequence[str]) -> Iterator[Notice]:
        inputs = self.inputs
        keys = [key for key in replaced if key in inputs.of_other_section and np.all(inputs.values[key] != np.inf)]
        if keys := [key for key in keys if key not in self._factors()]:
            doubt = Notice(
                "The defaults give {keys}, but not for this member's section. Give them with each member that they "
                "are for.",
                {"keys": tuple(keys)},
            )
            other = self._check(True, dict.fromkeys(keys))
            yield from self._must_agree(other, "with the values computed for its own section", doubt, keys[0])

    def _thousands(self) -> Iterator[Notice]:
        for result in self.member.checks.values():
            if (key := result.check.demand) and may_be_thousands(self.inputs.raw.get(key), self.inputs.style):
                other = self._check(self.as_read.passes, {key: self.inputs.values[key] * 1000})
                other = other._replace(fails=other.fails & (other.utilisation <= MOST_PLAUSIBLE))
                doubt, whole = doubt_of_thousands(key), self.inputs.raw[key].replace(".", "", 1)
                yield from self._must_agree(other, f"with {key} = {whole}", doubt, key)
                yield from notice(self._value(other.passes), doubt.template, **doubt.values)

    def _greatest_moment(self) -> Iterator[Notice]:
        """C_b is for the greatest moment between the braces, so a member must not pass on a lesser one alone."""
        values = self.inputs.values
        if "bending-x" in self.member.checks and "M_max" in values and "M_max" not in self.member.unused:
            greater = abs(values["M_max"]) > abs(values["M_ux"])
            other = self._check(self.as_read.passes & greater, {"M_ux": values["M_max"]})
            doubt = Notice(
                "M_max only gives C_b, and the moment that is checked is M_ux, which is less. Give the greatest moment "
                "as M_ux, or give C_b in place of the four moments."
            )
            yield from self._must_agree(other, "with M_ux = M_max", doubt, "M_max")

    def _given(self, keys: Sequence[str]) -> Iterator[Notice]:
        if keys:
            other = self._check(self.as_read.passes, dict.fromkeys(keys))
            yield from notice(
                self._value(other.fails),
                "The pass rests on the given {keys}: the utilisation is {as_read:.2f}, but with the computed values "
                "the member fails, at {other:.2f}.",
                keys=tuple(keys),
                **self._both(other),
            )

    def _slips(self) -> Iterator[Notice]:
        warned: dict[str, Any] = {}
        for slip in slips(self.member):
            rows = self.as_read.passes & slip.suspect & ~warned.get(slip.key, np.False_)
            other = self._check(rows, {slip.key: self.inputs.values[slip.key] * slip.ratio})
            fails = other.fails & (other.utilisation <= slip.most)
            warned[slip.key] = fails | warned.get(slip.key, False)
            yield from notice(
                self._value(fails),
                "Check the unit of {key}. In {typed}, as given, the utilisation is {as_read:.2f}. If {meant} was "
                "meant, the member fails, at {other:.2f}.",
                key=slip.key,
                typed=slip.typed,
                meant=slip.meant,
                **self._both(other),
            )

    def _round_corners(self) -> Iterator[Notice]:
        values, checks = self.inputs.values, self.member.checks.values()
        if "warping" in self.inputs.raw or not any("C_w" in result.calculator.steps for result in checks):
            return
        near = (self.as_read.utilisation > _ALWAYS_SHARP_ENOUGH) | (values["r_i"] > _WIDE_BEND * values["t"])
        other = self._check(self.as_read.passes & near & (values["r_i"] > 0), {}, {"warping": "round"})
        yield from notice(
            self._value(other.fails),
            "The pass rests on C_w for sharp corners, as in published tables: the utilisation is {as_read:.2f}. With "
            'the true, round corners the member fails, at {other:.2f}. Set warping = "round" to design with those.',
            **self._both(other),
        )

    def _factors(self) -> list[str]:
        return [one.key(self.inputs.code) for result in self.member.checks.values() for one in result.check.factors]

    def _replacing_computed(self) -> list[str]:
        """The given keys that the member could do without, as a clause, a solver or the code would supply them."""
        inputs = self.inputs
        found: list[str] = []
        routes = [result.calculator.route for result in self.member.checks.values()]
        for key in (key for key in inputs.values if key in inputs.raw and key not in (*self.member.unused, "G")):
            for route in (route for route in routes if key in route.rules):
                without = inputs.library.route(route.choices, route.given - {*found, key})
                with suppress(InputError):  # each of two values would come from the other
                    computed = not isinstance(without.rule_for(key), Default | None)
                    if computed and not without.plan(key).gaps:
                        found.append(key)
                        break
        return list(dict.fromkeys([*found, *(key for key in self._factors() if key in inputs.values)]))

    def _must_agree(self, other: Verdicts, reading: str, doubt: Notice, key: str) -> Iterator[Notice]:
        differs = (self.as_read.passes & other.fails) | (self.as_read.fails & other.passes)
        if not differs.any():
            return
        first = int(np.argmax(differs))
        cause = differing(self.as_read.utilisation[first], other.utilisation[first], reading, doubt)
        if not self.inputs.library.first_release:
            raise RowError(cause, key, differs) if self._on_arrays else InputError(cause, key)
        yield replace(withheld(cause), where=self._value(differs))

    def _both(self, other: Verdicts) -> dict[str, Any]:
        return {"as_read": self._value(self.as_read.utilisation), "other": self._value(_shown(other.utilisation))}

    def _value(self, array: Any) -> Any:
        return array if self._on_arrays else array[0].item()

    @staticmethod
    def _verdicts(member: Assessment, count: int) -> Verdicts:
        status, utilisation = np.asarray(member.status), member.utilisation
        found = (np.inf if utilisation is None else utilisation, status == "pass", status == "fail")
        return Verdicts(*(np.broadcast_to(value, count) for value in found))

    def _check(
        self, wanted: Any, changes: Mapping[str, Value | None], choices: Mapping[str, Any] | None = None
    ) -> Verdicts:
        """The `wanted` members with other values and choices. None leaves a key out. Wrong inputs give no verdict."""
        found = Verdicts(np.full(self._count, np.nan), np.zeros(self._count, bool), np.zeros(self._count, bool))
        values = {key: value for key, value in {**self.inputs.values, **changes}.items() if value is not None}
        waiting = [np.flatnonzero(np.broadcast_to(wanted, self._count))]
        while waiting:
            if not len(rows := waiting.pop()):
                continue
            inputs = replace(
                self.inputs,
                values={key: value[rows] if isinstance(value, np.ndarray) else value for key, value in values.items()},
                choices={**self.inputs.choices, **(choices or {})},
                raw={key: raw for key, raw in self.inputs.raw.items() if changes.get(key, raw) is not None},
                problems=[],
            )
            try:
                for whole, part in zip(found, self._verdicts(self._run(inputs), len(rows)), strict=True):
                    whole[rows] = part
            except Diverges as split:
                waiting += [rows[split.rows], rows[~split.rows]]
            except RowError as error:
                waiting.append(rows[~np.broadcast_to(error.rows, len(rows))])
            except InputError:
                continue
        return found
