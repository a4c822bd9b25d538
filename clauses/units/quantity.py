"""Recognises the pint quantities that users give, and makes those that they get back."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import pint

from clauses.units.atoms import registry
from clauses.units.unit import Unit


def is_quantity(value: object) -> bool:
    """Whether it is a quantity of pint's, from any registry."""
    return isinstance(value, pint.Quantity)


@lru_cache(maxsize=256)
def _pint_unit(quantity: Any, name: str) -> Any:
    return quantity(1.0, name).units


def as_quantity(magnitude: Any, unit: Unit, quantity: Any = None) -> Any:
    """A pint quantity of `magnitude` in `unit`. `quantity` is the Quantity class of the user's registry, if any."""
    quantity = quantity or registry().Quantity
    return quantity(magnitude, _pint_unit(quantity, unit.pint_name))
