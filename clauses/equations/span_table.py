"""What a span table adds to the forces of a simple span: the reaction at its bearings, and its service moments."""

from clauses.equations.simple_span import LINE_LOAD
from clauses.steel.kinds import ratio
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary
from clauses.variables import VARIABLES

SERVICE_SHARE = ratio("service_share", "k_s", "Whole service load over w_u", "[0.1, 2]")
DEFLECTION_SHARE = ratio("deflection_share", "k_δ", "Share of the service load whose deflection is limited", "(0, 1]")

_define = Vocabulary(LINE_LOAD, SERVICE_SHARE, DEFLECTION_SHARE, *VARIABLES.values())

REACTION = _define.clause("simple_span.R_u", "w_u*L/2", DEFINITION, note="At a support.")
SERVICE_MOMENT = _define.clause("simple_span.M_s", "service_share*M_ux", DEFINITION, note="At midspan.")
DEFLECTING_MOMENT = _define.clause("simple_span.M_delta", "deflection_share*M_s", DEFINITION, note="At midspan.")
