"""pint quantities, on their way in and out."""

from __future__ import annotations

import sys
from functools import lru_cache
from typing import Any

from clauses.units.unit import Unit, registry


def is_quantity(value: object) -> bool:
    """Whoever has a quantity has imported pint, so this never does."""
    return "pint" in sys.modules and isinstance(value, sys.modules["pint"].Quantity)


@lru_cache(maxsize=256)
def _pint_unit(quantity: Any, name: str) -> Any:
    return quantity(1.0, name).units


def as_quantity(magnitude: Any, unit: Unit, quantity: Any = None) -> Any:
    """`quantity` is the Quantity class of the user's registry; without one, pint's application registry is used."""
    quantity = quantity or registry().Quantity
    return quantity(magnitude, _pint_unit(quantity, unit.pint_name))
