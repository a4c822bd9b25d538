"""An elastic buckling load and its stress: either gives the other."""

import math

from clauses.checks.compression.define import applied, clause, default
from clauses.checks.compression.variables.buckling import MODES
from clauses.core.rule import When
from clauses.steel.shapes import PLAIN
from clauses.steel.sources import DEFINITION

NO_DISTORTION = (
    "A section without lips has no distortional check. AISI's DSM Design Guide, more cautiously, takes P_D = P_L."
)

_load = clause("load.P_L", "A * f_L", DEFINITION)
_stress = clause("stress.f_G", "P_G/A", DEFINITION)

RULES = (
    default("P_D", math.inf, NO_DISTORTION, when=When(shape=PLAIN, unless=["f_D"])),
    _load,
    *(applied(f"load.P_{key}", _load, {"f_L": f"f_{key}"}) for key in ("D", "FT", "Fm")),
    applied("load.P_G", _load, {"f_L": "f_G"}, when=When(given=["f_G"])),
    _stress,
    *(
        applied(f"stress.f_{key}", _stress, {"P_G": f"P_{key}"}, when=When(given=[f"P_{key}"]))
        for key in MODES
        if key != "G"
    ),
)
