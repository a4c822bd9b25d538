"""What the tests of the checks of beams share."""

import pytest

import clauses
from tests.members import LRFD

ASD, LSD, NBR, AS_NZS = "AISI S100-16 ASD", "AISI S100-16 LSD", "NBR 14762:2010", "AS/NZS 4600:2018"
STUD = {"section": "600S162-54", "f_y": "345 MPa", "L": "2.4 m"}
# Nothing buckles, so the nominal strengths are 100 kN and 10 kN·m.
STOCKY_BEAM = {"M_y": "10 kN*m", "M_G": "none", "M_L": "none", "M_D": "none"}
STOCKY_COLUMN = {"P_y": "100 kN", "P_G": "none", "P_L": "none", "P_D": "none"}
C_POINTS = [[60, 20], [60, 0], [0, 0], [0, 120], [60, 120], [60, 100]]
CUSTOM = {"shape": "custom", "points": C_POINTS, "points_unit": "mm", "t": "1.5 mm", "r_i": "2 mm"}
CUSTOM |= {"f_y": "345 MPa", "L": "2 m"}


def checked(keys, **more):
    return clauses.check(**{"code": LRFD, **keys, **more})


def without(keys, *names):
    return {key: given for key, given in keys.items() if key not in names}


def value(member, check, name):
    """A variable of one of the member's checks, in N and mm."""
    return member.assessment.checks[check].calculator.need(name)


def warned(member, words):
    return any(words in warning for warning in member.warnings)


def refusal(keys, **more):
    with pytest.raises(clauses.InputError) as caught:
        checked(keys, **more)
    return str(caught.value)
