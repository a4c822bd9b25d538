"""The values that solvers find from a section's outline: its properties, and its buckling by finite strip."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from clauses.core.rule import Analysis, Choices, When
from clauses.equations.define import variable_of
from clauses.equations.shapes import EDGE_STIFFENED, PLAIN
from clauses.sections.finite_strip import Mode, Signature, analyse
from clauses.sections.outline import Outline, custom_outline, standard_outline
from clauses.sections.properties import section_properties

INTEGRATION, FINITE_STRIP = "thin-walled integration", "finite strip"
PROPERTIES = ("A", "I_x", "I_y", "I_xy", "alpha", "J", "C_w", "x_0", "y_0")
_PRINCIPAL = ("I_major", "I_minor", "u_0", "v_0")

_ARGUMENTS = {
    "h_c": "web",
    "b_c": "flange",
    "d_c": "lip",
    "theta": "theta",
    "b_rc": "rear_flange",
    "b_tc": "rear_lip",
}
_LIPPED = ("h_c", "b_c", "d_c", "theta")
_GROUPS: tuple[tuple[dict[str, Any], tuple[str, ...]], ...] = (
    ({"shape": EDGE_STIFFENED}, _LIPPED),
    ({"shape": PLAIN}, ("h_c", "b_c")),
    ({"shape": "rack", "given": ["b_t"]}, (*_LIPPED, "b_rc", "b_tc")),
    ({"shape": "rack"}, (*_LIPPED, "b_rc")),
    ({"shape": "custom"}, ()),
)


@dataclass(frozen=True)
class Buckle:
    """The record of a finite strip step: the curve, and the point taken from it."""

    signature: Signature
    mode: Mode


@lru_cache(maxsize=8192)
def _outline(shape: str, points: Any, t: float, r_i: float, sizes: tuple[tuple[str, float], ...]) -> Outline:
    if shape == "custom":
        return custom_outline(points, t, r_i)
    return standard_outline(shape, t=t, r_i=r_i, **dict(sizes))


def outline_of(choices: Choices, values: Mapping[str, float]) -> Outline:
    """The outline for the inputs of any of these analyses."""
    sizes = tuple((argument, values[name]) for name, argument in _ARGUMENTS.items() if name in values)
    return _outline(choices["shape"], choices.get("points"), values["t"], values["r_i"], sizes)


def _property(name: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Outline]:
    outline = outline_of(choices, values)
    return getattr(section_properties(outline), name), outline


def _buckle(local: bool, result: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Buckle]:
    signature = analyse(outline_of(choices, values), values["E"], values["nu"])
    if local:
        mode = signature.local(values.get("L_crl"))
    else:
        mode = signature.distortional(values.get("L_crd"), values.get("L_m"))
    return getattr(mode, result), Buckle(signature, mode)


def _analyses(group: dict[str, Any], sizes: tuple[str, ...]) -> Iterator[Analysis]:
    outline = (*sizes, "t", "r_i")
    for name in (*PROPERTIES, *(() if sizes else _PRINCIPAL)):
        id = f"section.{name}"
        yield Analysis(id, variable_of(id), INTEGRATION, partial(_property, name), outline, when=When(**group))

    def strip(name: str, run: Callable[..., tuple[float, Buckle]], *optional: str) -> Analysis:
        id, when = f"finite_strip.{name}", When(buckling="finite-strip", **group)
        return Analysis(id, variable_of(id), FINITE_STRIP, run, (*outline, "E", "nu"), optional, when)

    yield strip("f_L", partial(_buckle, True, "stress"), "L_crl")
    yield strip("L_crl", partial(_buckle, True, "half_wavelength"))
    if group["shape"] != PLAIN:
        yield strip("f_D", partial(_buckle, False, "stress"), "L_crd", "L_m")
        yield strip("L_crd", partial(_buckle, False, "half_wavelength"))


RULES = tuple(rule for group, sizes in _GROUPS for rule in _analyses(group, sizes))
