"""Every built-in variable by its public name: those of a section, of each check, and of statistics."""

from clauses.checks import FEATURES
from clauses.core.variable import Variable
from clauses.errors import DefinitionError
from clauses.steel import imperfections
from clauses.steel import variables as section
from clauses.variables import statistics

VARIABLES: dict[str, Variable] = {}

for _variable in (
    *section.VARIABLES,
    *(v for feature in FEATURES for v in feature.variables),
    *imperfections.VARIABLES,
    *statistics.VARIABLES,
):
    if VARIABLES.setdefault(_variable.name, _variable) is not _variable:
        raise DefinitionError("two built-in variables have this name.", _variable.name)
