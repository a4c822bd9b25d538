"""Local and distortional buckling of a column by finite strip."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from clauses.checks.compression.define import variable_of
from clauses.core.rule import Analysis, Choices, When
from clauses.sections.finite_strip import analyse
from clauses.steel.analyses import FINITE_STRIP, OUTLINES, Buckle, outline_of
from clauses.steel.shapes import PLAIN


def _buckle(local: bool, result: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Buckle]:
    signature = analyse(outline_of(choices, values), values["E"], values["nu"])
    if local:
        mode = signature.local(values.get("L_crl"))
    else:
        mode = signature.distortional(values.get("L_crd"), values.get("L_m"))
    return getattr(mode, result), Buckle(signature, mode)


def _analyses(group: dict[str, Any], sizes: tuple[str, ...]) -> Iterator[Analysis]:
    def strip(name: str, run: Callable[..., tuple[float, Buckle]], *optional: str) -> Analysis:
        id, when = f"finite_strip.{name}", When(buckling="finite-strip", **group)
        return Analysis(id, variable_of(id), FINITE_STRIP, run, (*sizes, "t", "r_i", "E", "nu"), optional, when)

    yield strip("f_L", partial(_buckle, True, "stress"), "L_crl")
    yield strip("L_crl", partial(_buckle, True, "half_wavelength"))
    if group["shape"] != PLAIN:
        yield strip("f_D", partial(_buckle, False, "stress"), "L_crd", "L_m")
        yield strip("L_crd", partial(_buckle, False, "half_wavelength"))


RULES = tuple(rule for group, sizes in OUTLINES for rule in _analyses(group, sizes))
