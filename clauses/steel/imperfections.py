"""The sizes of the imperfections that a collapse analysis gives a column."""

from clauses.steel.kinds import ratio, size
from clauses.steel.sources import CERQUEIRA, DEFINITION, MATSUBARA
from clauses.steel.vocabulary import Vocabulary

VARIABLES = (
    size("delta_G", "δ_G", "Global imperfection", "[0, 1000]"),
    size("delta_L", "δ_L", "Local imperfection", "[0, 100]"),
    size("delta_D", "δ_D", "Distortional imperfection", "[0, 100]"),
    ratio("L_over_delta_G", "n_δG", "Length over the global imperfection", "[50, 1e5]"),
    ratio("delta_L_over_t", "n_δL", "Local imperfection over the thickness", "[0, 5]"),
    ratio("delta_D_over_t", "n_δD", "Distortional imperfection over the thickness", "[0, 5]"),
)
KEYS = {
    "global": ("delta_G", "L_over_delta_G"),
    "local": ("delta_L", "delta_L_over_t"),
    "distortional": ("delta_D", "delta_D_over_t"),
}
"""For each kind of mode, the key of its amplitude and the key of the ratio that gives the amplitude."""

_define = Vocabulary(*VARIABLES)
_local = _define.clause("imperfection.delta_L", "delta_L_over_t*t", DEFINITION)

RULES = (
    _define.default("L_over_delta_G", 1000.0, "", CERQUEIRA.at()),
    _define.default("delta_L_over_t", 0.1, "", MATSUBARA.at()),
    _define.default("delta_D_over_t", 0.1, "", MATSUBARA.at()),
    _define.clause("imperfection.delta_G", "L/L_over_delta_G", DEFINITION),
    _local,
    _define.applied("imperfection.delta_D", _local, {"delta_L_over_t": "delta_D_over_t"}),
)
