"""A study's collapse loads as a table of tests, which `coldcalc calibrate` reads with no options."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from clauses.collapse.comparison import VARIABLES
from reports.content.common.style import Style
from reports.content.common.table_data import Cells, Numerals, Sheet
from reports.runs.collapse import CollapseMember

_NOT_OF_THE_COLUMN = ("methods", "demand", "test_load", "points_unit", "rational_analysis")
_P_TEST = re.compile(r"P[ _,]?test", re.IGNORECASE)


def _coordinate(mm: float) -> str:
    """Never with three decimals, which among decimal commas could be thousands."""
    text = f"{mm:.10g}"
    return f"{text}0mm" if re.search(r"\.\d{3}$", text) else f"{text}mm"


def _choice(member: CollapseMember, key: str) -> str:
    inputs = member.inputs
    if key == "ends":
        return str(inputs.choices.get(key, "pinned"))
    if key not in inputs.raw:
        return ""
    if key == "points":
        return "; ".join(f"{_coordinate(x)} {_coordinate(y)}" for x, y in inputs.choices[key])
    return str(inputs.section if key == "section" else inputs.choices.get(key, ""))


def tests_sheet(members: Sequence[CollapseMember], style: Style) -> Sheet:
    """A row for each member that has a collapse load: its keys, the schedule's other columns, and `P_test`."""
    variables = members[0].inputs.library.variables
    found = [(member, member.comparison) for member in members if member.comparison]
    done = [member for member, _ in found]
    keys = dict.fromkeys(key for member in done for key in (*member.inputs.raw, "ends"))
    columns: dict[str, Cells] = {"name": [member.name for member in done]}
    for key in (key for key in keys if key not in _NOT_OF_THE_COLUMN):
        if variable := variables.get(key):
            unit = style.unit(variable)
            values = [member.inputs.values[key] if key in member.inputs.raw else np.nan for member in done]
            # Ten digits leave out the noise of a change of units.
            rounded = np.array([float(f"{value / unit.factor:.10g}") for value in values])
            columns[f"{key} [{unit.text}]" if unit.parts else key] = rounded
        else:
            columns[key] = [_choice(member, key) for member in done]
    for header in done[0].carried if done else ():
        columns[f"given {header}" if _P_TEST.match(header) else header] = Numerals(one.carried[header] for one in done)
    unit = style.unit(VARIABLES["P_collapse"])
    columns[f"P_test [{unit.text}]"] = np.array([loads.values["P_collapse"] / unit.factor for _, loads in found])
    return Sheet(list(columns), len(done), [(list(columns.values()), np.zeros(len(done), bool))] if done else [])
