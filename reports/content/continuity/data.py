"""The findings of the symbolic checks as JSON data. Each value is in its variable's own unit."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from clauses.core.nodes import Node
from clauses.core.text import python_text
from clauses.core.variable import Variable
from clauses.proofs.findings import ClauseFindings, Flaw, Repair, Seam, Spread, Values
from clauses.survey.results import Change, Findings, Whole
from reports.content.continuity.repairs import repair_name, repair_unit
from reports.content.working.data import FORMAT


def commands(variable: Variable, change: Change, clause_files: Sequence[str] = ()) -> list[str]:
    """The two `coldcalc eval` commands that reproduce a change."""

    def word(text: str) -> str:
        return text if re.fullmatch(r"[\w./=+-]+", text) else f'"{text}"'

    files = [part for name in clause_files for part in ("--clauses", word(name))]
    typed = ([word(f"{key}={value.replace(' ', '')}") for key, value in inputs.items()] for inputs in change.inputs)
    return [" ".join(["coldcalc eval", variable.name, *pairs, *files]) for pairs in typed]


def _finite(value: float | None, factor: float = 1.0) -> float | None:
    return value / factor if value is not None and math.isfinite(value) else None


def _texts(nodes: Iterable[Node]) -> list[str]:
    return [python_text(node) for node in nodes]


def _values(values: Values, variables: Mapping[str, Variable]) -> dict[str, Any]:
    units = {name: variables[name].unit for name in values}
    return {name: {"value": _finite(values[name], unit.factor), "unit": unit.text} for name, unit in units.items()}


def _range(spread: Spread | None) -> dict[str, Any] | None:
    if spread is None:
        return None
    return {
        "low": spread.low,
        "high": spread.high,
        "proved": spread.proved,
        "parameters": list(spread.parameters),
        "worst_from": dict(spread.edges),
    }


def _worst(seam: Seam, variables: Mapping[str, Variable]) -> dict[str, Any]:
    return {"relative": _finite(seam.relative), "where": _values(seam.where, variables), "range": _range(seam.spread)}


def _repair(repair: Repair, seam: Seam, variables: Mapping[str, Variable]) -> dict[str, Any]:
    unit = repair_unit(repair, seam, variables)
    return {
        "constant": repair_name(repair, seam, unit),
        "value": repair.value / unit.factor,
        "unit": unit.text,
        "kind": repair.kind,
        "side": repair.side,
        "exact": None if repair.exact is None else python_text(repair.exact),
    }


def _seam(seam: Seam, result: Variable, variables: Mapping[str, Variable]) -> dict[str, Any]:
    factor, slope = 1.0 if seam.per else result.unit.factor, seam.slope
    return {
        "at": str(seam.at),
        "verdict": seam.verdict,
        "left": _finite(seam.left, factor),
        "right": _finite(seam.right, factor),
        "relative": _finite(seam.relative),
        "difference": _finite(seam.difference, factor),
        "only_at": seam.point and str(seam.point),
        "kind": seam.kind,
        "per": seam.per and python_text(seam.per),
        "unit": "" if seam.per else result.unit.text,
        "exact": seam.exact and dict(zip(("left", "right"), _texts(seam.exact), strict=True)),
        "where": _values(seam.where, variables),
        "range": _range(seam.spread),
        "defaults": _values(seam.defaults, variables),
        "closed_at_defaults": seam.closed_at_defaults,
        "worst": seam.worst and _worst(seam.worst, variables),
        "repairs": [_repair(repair, seam, variables) for repair in seam.repairs],
        "repairs_complete": seam.repairs_complete,
        "slope": {
            "changes": slope.changes,
            "variable": slope.variable or None,
            "left": _finite(slope.left),
            "right": _finite(slope.right),
            "where": _values(slope.where, variables),
        },
        "declared": seam.declared,
        "crossed": seam.crossed,
        "upstream": list(seam.upstream),
        "unless": _texts(seam.unless),
        "reason": seam.reason or None,
    }


def _flaw(flaw: Flaw, variables: Mapping[str, Variable]) -> dict[str, Any]:
    return {
        "kind": flaw.kind,
        "where": " and ".join(_texts(flaw.conditions)),
        "branches": list(flaw.branches),
        "operation": flaw.operation and python_text(flaw.operation),
        "example": None if flaw.example is None else _values(flaw.example, variables),
        "reason": flaw.reason or None,
    }


def _clause(found: ClauseFindings, variables: Mapping[str, Variable]) -> dict[str, Any]:
    clause, known = found.clause, {**variables, **found.clause.variables}
    return {
        "clause": clause.id,
        "variable": clause.variable.name,
        "ok": found.ok,
        "seams": [_seam(seam, clause.variable, known) for seam in found.seams],
        "gaps": [_flaw(flaw, known) for flaw in found.gaps],
        "overlaps": [_flaw(flaw, known) for flaw in found.overlaps],
        "failures": [_flaw(flaw, known) for flaw in found.failures],
        "open": [_flaw(flaw, known) for flaw in found.flaws if flaw.example is None],
        "real": [{"operation": python_text(s.operation), "upstream": list(s.upstream)} for s in found.sound],
        "stale": [{"variable": j.variable, "at": j.at, "relative": _finite(j.relative)} for j in found.stale],
        "followed": list(found.followed),
        "steps_upstream": list(found.steps_upstream),
    }


def _whole(whole: Whole, clause_files: Sequence[str]) -> dict[str, Any]:
    unit = whole.variable.unit

    def change(found: Change) -> dict[str, Any]:
        return {
            "relative": found.relative,
            "moved": found.moved,
            "inputs": [dict(inputs) for inputs in found.inputs],
            "values": [value / unit.factor for value in found.values],
            "commands": commands(whole.variable, found, clause_files),
        }

    return {
        "variable": whole.variable.name,
        "method": whole.method or None,
        "unit": unit.text,
        "jumps": [{"at": str(j.at), "clauses": list(j.clauses), **change(j.change)} for j in whole.jumps],
        "loads": list(whole.loads),
        "reversals": [change(found) for found in whole.reversals],
        "reason": whole.reason or None,
    }


def findings_data(findings: Findings, clause_files: Sequence[str] = ()) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "ok": findings.ok,
        "amended": list(findings.amended),
        "fixed": _values(findings.fixed, findings.variables),
        "clauses": [_clause(found, findings.variables) for found in findings.clauses],
        "methods": [_whole(whole, clause_files) for whole in findings.methods],
    }
