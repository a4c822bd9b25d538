"""The forces in a simply supported member under a uniform load across it, for load tables.

The moment is greatest at midspan, where there is no shear, and the shear at the supports, where there is no moment.
No section between them can govern: the sum of the squares of the two ratios is convex in the square of the distance
from midspan, so it is greatest at one end of that distance.
"""

from clauses.core.variable import Variable
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary
from clauses.variables import VARIABLES

LINE_LOAD = Variable("w_u", "kN/m", "w_u", "Uniform load on a simple span", "(0, 1e6]")

_define = Vocabulary(LINE_LOAD, *VARIABLES.values())

STATIONS = {
    "midspan": _define.clause("simple_span.M_ux", "w_u*L**2/8", DEFINITION, note="At midspan."),
    "support": _define.clause("simple_span.V_u", "w_u*L/2", DEFINITION, note="At a support."),
}
"""The clause for the one force at each section that is checked."""
