"""The engineering of coldcalc: clauses, calculations and member checks, with no file or terminal I/O."""

from typing import TYPE_CHECKING

from clauses.errors import DefinitionError, InputError
from clauses.lazy import on_demand
from clauses.version import __version__

if TYPE_CHECKING:
    from clauses.calculation import Calculation, solve
    from clauses.connection_check import check_connection
    from clauses.core.clause import Clause, Jump, cases
    from clauses.core.table import Table
    from clauses.core.variable import Variable
    from clauses.extension import Proposal, extend
    from clauses.finding import Solutions, find
    from clauses.library import get, variable
    from clauses.member_check import MemberCheck, check
    from clauses.reliability.calibration import calibrate
    from clauses.reliability.study import assess_reliability
    from clauses.survey.check import continuity

__all__ = [
    "Calculation",
    "Clause",
    "DefinitionError",
    "InputError",
    "Jump",
    "MemberCheck",
    "Proposal",
    "Solutions",
    "Table",
    "Variable",
    "__version__",
    "assess_reliability",
    "calibrate",
    "cases",
    "check",
    "check_connection",
    "continuity",
    "extend",
    "find",
    "get",
    "solve",
    "variable",
]

__getattr__ = on_demand(
    __name__,
    {
        "Calculation": "clauses.calculation",
        "Clause": "clauses.core.clause",
        "Jump": "clauses.core.clause",
        "Table": "clauses.core.table",
        "MemberCheck": "clauses.member_check",
        "Proposal": "clauses.extension",
        "Solutions": "clauses.finding",
        "Variable": "clauses.core.variable",
        "assess_reliability": "clauses.reliability.study",
        "calibrate": "clauses.reliability.calibration",
        "cases": "clauses.core.clause",
        "check": "clauses.member_check",
        "check_connection": "clauses.connection_check",
        "continuity": "clauses.survey.check",
        "extend": "clauses.extension",
        "find": "clauses.finding",
        "get": "clauses.library",
        "solve": "clauses.calculation",
        "variable": "clauses.library",
    },
)
