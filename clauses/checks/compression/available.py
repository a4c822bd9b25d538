"""From a nominal strength to the verdict. Only a member check applies these, as it alone judges the limits."""

from clauses.checks.compression.define import clause
from clauses.core.rule import When
from clauses.steel.sources import DEFINITION, SAFETY_RULE

_IN_A_CHECK = When(stage="check")

capped = clause(
    "design.P_n_capped",
    "min(P_n, P_nDSM)",
    SAFETY_RULE,
    when=_IN_A_CHECK,
    note="Only the code's own method passes a code check.",
)
factored = clause("factored.available", "resistance_factor * P_n", DEFINITION, when=_IN_A_CHECK)
divided = clause("divided.available", "P_n/safety_factor", DEFINITION, when=_IN_A_CHECK)
utilisation = clause("design.utilisation", "demand/available", DEFINITION, when=_IN_A_CHECK)
to_dsm = clause("design.to_dsm", "P_n/P_nDSM", DEFINITION, when=_IN_A_CHECK)

RULES = (capped, factored, divided, utilisation, to_dsm)
