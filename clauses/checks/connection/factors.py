"""The resistance and safety factors of a connection's limit states under AISI S100-16."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clauses.checks.connection.define import ASD, BOLT_GRADES, LRFD, LSD, default
from clauses.core.rule import Default, When
from clauses.design.factors import FactorKeys
from clauses.steel.sources import AISI_2016 as AISI


def _keys(name: str) -> FactorKeys:
    return FactorKeys(f"connection-{name}", f"phi_{name}", f"Omega_{name}", by_rule=True)


SCREW = _keys("screw")
BEARING = _keys("bearing")
STRETCH = _keys("stretch")
BOLT = _keys("shank")
RUPTURE = _keys("rupture")
PULL_OVER = _keys("over")
PULL_OUT = _keys("out")

RECALLED = "This factor is recalled: check it in the standard."
OURS = "This factor is coldcalc's own, as the code's was not seen."
_FIRST_PRINTING = "Supplement 3 to AISI S100-16, which coldcalc does not hold, changes most factors for screws."


def _values(
    keys: FactorKeys, place: str, phi: float, omega: float, note: str = "", **choices: Any
) -> Iterator[Default]:
    """Yield a factor's values in LRFD and in ASD."""
    yield default(keys.resistance, phi, note, AISI.at(place), when=When(code=LRFD, **choices))
    yield default(keys.safety, omega, note, AISI.at(place), when=When(code=ASD, **choices))


RULES = (
    *_values(SCREW, "§J4", 0.50, 3.00, _FIRST_PRINTING),
    default(SCREW.resistance, 0.40, RECALLED, AISI.at("§J4"), when=When(code=LSD)),
    *_values(BEARING, "§J3.3.1", 0.60, 2.50),
    default(BEARING.resistance, 0.50, "", AISI.at("§J3.3.1"), when=When(code=LSD)),
    *_values(STRETCH, "§J3.3.2", 0.65, 2.22),
    *_values(BOLT, "§J3.4", 0.75, 2.00),
    *_values(RUPTURE, "§J6", 0.65, 2.22, bolt=BOLT_GRADES),
    default(RUPTURE.resistance, 0.75, "", AISI.at("§J6"), when=When(code=LSD, bolt=BOLT_GRADES)),
    *_values(RUPTURE, "§J6", 0.50, 3.00, bolt=None),
    default(RUPTURE.resistance, 0.40, OURS, AISI.at("§J6"), when=When(code=LSD, bolt=None)),
    *_values(PULL_OVER, "§J4.5.1", 0.65, 2.35),
    *_values(PULL_OUT, "§J4.5.2", 0.60, 2.55),
)
