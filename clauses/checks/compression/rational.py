"""The warning for a column that passes by rational analysis, and fails the code's own check."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.checks.compression.run import utilisation_by_code
from clauses.checks.compression.variables.buckling import MODES
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.results import CheckResult, MethodResult, verdict
from clauses.design.usage import used_by


def about_the_code_check(member: Member, result: CheckResult) -> Iterator[Notice]:
    """Yield a warning with both utilisations, and the modes that the proposal ignores, where it alone passes."""
    if result.code_check or result.utilisation is None:
        return
    proposal, main = result.methods[0], result.worked[0]
    by_code = utilisation_by_code(member, result)
    passes_alone = (result.status == "pass") & (verdict(by_code, barred=False) == "fail")
    figures = {"method": proposal.method.title, "main": main.method.title, "own": result.utilisation, "other": by_code}
    ignored = _ignored_modes(proposal, main)
    if ignored:
        template = (
            "The code's own check fails: the utilisation is {other:.3f} by {main}, against {own:.3f} by {method}. "
            "{method} ignores these buckling modes: {mode}."
        )
        yield from notice(passes_alone, template, **figures, mode=ignored)
    else:
        plain = "The code's own check fails: the utilisation is {other:.3f} by {main}, against {own:.3f} by {method}."
        yield from notice(passes_alone, plain, **figures)


def _modes_in(result: MethodResult) -> set[str]:
    """Return the keys of the buckling modes that can occur, and whose load or stress the method's strength reads."""
    calculator = result.calculator
    used = used_by(calculator.steps_to(result.method.strength))
    can_occur = {name for name in used if np.any(calculator.values[name] != np.inf)}
    return {key for key in MODES if can_occur & {f"P_{key}", f"f_{key}"}}


def _ignored_modes(proposal: MethodResult, main: MethodResult) -> tuple[str, ...]:
    """Return the names of the modes that the code's method reads and the proposal does not."""
    read = _modes_in(proposal)
    ignored = _modes_in(main) - read
    parts_of_global = {"FT", "Fm"}
    if "G" in read or not read & parts_of_global:
        ignored -= parts_of_global
    else:
        ignored.discard("G")
    return tuple(mode for key, mode in MODES.items() if key in ignored)
