"""The sizes of the imperfections that a collapse analysis gives a column."""

from clauses.steel.kinds import ratio, size
from clauses.steel.sources import CERQUEIRA, DEFINITION, MATSUBARA
from clauses.steel.vocabulary import Vocabulary

VARIABLES = (
    size("imperfection_G", "δ_G", "Global imperfection", "[0, 1000]"),
    size("imperfection_L", "δ_L", "Local imperfection", "[0, 100]"),
    size("imperfection_D", "δ_D", "Distortional imperfection", "[0, 100]"),
    ratio("L_over_imperfection", "n_δG", "Length over the global imperfection", "[50, 1e5]"),
    ratio("imperfection_L_over_t", "n_δL", "Local imperfection over the thickness", "[0, 5]"),
    ratio("imperfection_D_over_t", "n_δD", "Distortional imperfection over the thickness", "[0, 5]"),
)
KEYS = {
    "global": ("imperfection_G", "L_over_imperfection"),
    "local": ("imperfection_L", "imperfection_L_over_t"),
    "distortional": ("imperfection_D", "imperfection_D_over_t"),
}
"""For each kind of mode, the key of its amplitude and the key of the ratio that gives the amplitude."""

_define = Vocabulary(*VARIABLES)
_local = _define.clause("imperfection.imperfection_L", "imperfection_L_over_t*t", DEFINITION)

RULES = (
    _define.default("L_over_imperfection", 1000.0, "", CERQUEIRA.at()),
    _define.default("imperfection_L_over_t", 0.1, "", MATSUBARA.at()),
    _define.default("imperfection_D_over_t", 0.1, "", MATSUBARA.at()),
    _define.clause("imperfection.imperfection_G", "L/L_over_imperfection", DEFINITION),
    _local,
    _define.applied("imperfection.imperfection_D", _local, {"imperfection_L_over_t": "imperfection_D_over_t"}),
)
