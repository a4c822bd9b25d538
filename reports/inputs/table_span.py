"""What a load table's simple span is checked for, as follows from the keys that are given."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.clause import Clause
from clauses.core.rule import Step
from clauses.equations.simple_span import LINE_LOAD, STATIONS
from clauses.equations.span_table import DEFLECTING_MOMENT, DEFLECTION_SHARE, REACTION, SERVICE_MOMENT, SERVICE_SHARE
from clauses.errors import InputError, Problem
from clauses.inputs.values import read_value
from clauses.units.reader import NumberStyle

SHARES = (SERVICE_SHARE, DEFLECTION_SHARE)
"""The settings that say how much of the table's load acts in service."""

FOLLOWING = ("M_ux", "V_u", "R_u", "M_w", "M_s", "M_delta", "delta_gross", "span", "L_delta", "w_ux", "m_t", "B_omega")
"""The keys that follow from the uniform load and the length, and so cannot be given with them."""

_OF_BEARING = ("N_b", "e_end", "e_opp", "fastened", "x_h", "clamped", "track", "stiffener")
OF_DEFLECTION = ("deflection_limit", "deflection_limit_total", "n_delta", "delta_a")
_TAKING_THE_LOAD = ("e_t", "load_at", "s_c")
"""The keys that ask for a check of torsion or of a pair's fasteners, which take the uniform load itself."""


@dataclass(frozen=True)
class SimpleSpan:
    """A simple span. `shares` holds the values of `SHARES` by name if its deflection is checked, and is else empty.

    With a limit on the whole load's deflection, `governing_limit` is the key of the limit that is checked.
    """

    has_bearing: bool
    shares: Mapping[str, float]
    passes_load_on: bool
    governing_limit: str | None = None

    @property
    def stations(self) -> dict[str, tuple[Clause, ...]]:
        """The clauses for the demands at each section that is checked, in the order that they are worked."""
        in_service = (SERVICE_MOMENT, DEFLECTING_MOMENT) if self.shares else ()
        at_bearing = (REACTION,) if self.has_bearing else ()
        return {"midspan": (STATIONS["midspan"], *in_service), "support": (STATIONS["support"], *at_bearing)}

    @property
    def clauses(self) -> list[Clause]:
        """The clauses of all its stations."""
        return [clause for clauses in self.stations.values() for clause in clauses]

    @property
    def defaults(self) -> dict[str, str]:
        """The member keys that hold unless they are given: each bearing is flush with its end, and bears alone."""
        return {"e_end": "0", "e_opp": "none"} if self.has_bearing else {}

    def steps(self, station: str, line_load: Value, length: Value) -> list[Step]:
        """Return the steps to the demands at a station."""
        values, steps = {LINE_LOAD.name: line_load, "L": length, **self.shares}, []
        for clause in self.stations[station]:
            step = clause.apply({name: values[name] for name in clause.inputs}, {})
            values[clause.variable.name] = step.value
            steps.append(step)
        return steps

    def by_row(self, line_load: Value, lengths: np.ndarray) -> dict[str, np.ndarray]:
        """Return what follows from the loads and lengths of the cases, with a row for each station of each case."""
        count, arrays = len(self.stations), {}
        for index, station in enumerate(self.stations):
            for step in self.steps(station, line_load, lengths):
                rows = arrays[step.rule.variable.name] = np.zeros(lengths.size * count)
                rows[index::count] = step.value
        if self.shares or self.passes_load_on:
            arrays["span"] = np.repeat(lengths, count)
        if self.passes_load_on:
            arrays["w_ux"] = np.repeat(np.broadcast_to(line_load, lengths.shape), count)
        return arrays


def read_simple_span(
    keys: Collection[str], settings: Mapping[str, str], is_asd: bool, style: NumberStyle
) -> SimpleSpan:
    """Return the span of a table whose sections have these built-in `keys`. `settings` may hold the `SHARES`."""
    has_limit = any(key in keys for key in OF_DEFLECTION)
    problems = list(_wrong_shares(settings, has_limit, is_asd))
    if DEFLECTION_SHARE.name in settings and set(keys).intersection(OF_DEFLECTION) == {"deflection_limit_total"}:
        problems.append(Problem("is for deflection_limit, which is not given.", DEFLECTION_SHARE.name))
    if problems:
        raise InputError(problems)
    shares = {}
    for variable in SHARES if has_limit else ():
        try:
            shares[variable.name] = float(read_value(variable, settings.get(variable.name, "1"), style).value)
        except InputError as error:
            raise error.at(field=variable.name) from None
    has_bearing = any(key in keys for key in _OF_BEARING)
    return SimpleSpan(has_bearing, shares, any(key in keys for key in _TAKING_THE_LOAD))


def _wrong_shares(settings: Mapping[str, str], has_limit: bool, is_asd: bool) -> Iterator[Problem]:
    if not has_limit:
        given = (variable.name for variable in SHARES if variable.name in settings)
        yield from (Problem('is for deflection. Give its limit, as "deflection_limit=L/360".', key) for key in given)
    elif not is_asd and SERVICE_SHARE.name not in settings:
        cause = (
            f"missing. Deflection is checked under service loads, and {LINE_LOAD.name} is factored. Give the whole "
            "service load over it, such as 0.67 for (dead + live)/(1.2 dead + 1.6 live) with live three times dead."
        )
        yield Problem(cause, SERVICE_SHARE.name)
