"""Checks cold-formed steel members, and writes the calculation that an engineer signs.

This package gives the public names of `clauses` (the engineering) and `reports` (files and documents). Each is
imported when it is first used.
"""

# Nothing is imported here: under `python -m coldcalc` the working folder is still on the path at this point.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from clauses import (
        Calculation,
        Clause,
        DefinitionError,
        InputError,
        Jump,
        MemberCheck,
        Proposal,
        Solutions,
        Table,
        Variable,
        __version__,
        assess_reliability,
        calibrate,
        cases,
        check,
        check_connection,
        continuity,
        extend,
        find,
        get,
        solve,
        variable,
    )
    from reports import ClausePlot, Fit, ScheduleCheck, check_schedule, fit, load_clauses, plot, render, write

__all__ = [
    "Calculation",
    "Clause",
    "ClausePlot",
    "DefinitionError",
    "Fit",
    "InputError",
    "Jump",
    "MemberCheck",
    "Proposal",
    "ScheduleCheck",
    "Solutions",
    "Table",
    "Variable",
    "__version__",
    "assess_reliability",
    "calibrate",
    "cases",
    "check",
    "check_connection",
    "check_schedule",
    "continuity",
    "extend",
    "find",
    "fit",
    "get",
    "load_clauses",
    "plot",
    "render",
    "solve",
    "variable",
    "write",
]


def __getattr__(name: str) -> object:
    if name in __all__:
        from coldcalc.packages import own_package

        for package in map(own_package, ("clauses", "reports")):
            if name in package.__all__:
                globals()[name] = getattr(package, name)
                return globals()[name]
    raise AttributeError(f"module 'coldcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
