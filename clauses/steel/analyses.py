"""A section's outline from its sizes, and the properties and buckling stresses that solvers find from it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from clauses.core.rule import Analysis, Choices, Rule, When
from clauses.core.variable import Variable
from clauses.sections.finite_strip import Mode, Signature, analyse
from clauses.sections.loading import Loading
from clauses.sections.outline import Outline, custom_outline, standard_outline
from clauses.sections.properties import section_properties
from clauses.steel.shapes import EDGE_STIFFENED, PLAIN
from clauses.steel.vocabulary import SECTION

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
OUTLINES: tuple[tuple[dict[str, Any], tuple[str, ...]], ...] = (
    ({"shape": EDGE_STIFFENED}, _LIPPED),
    ({"shape": PLAIN}, ("h_c", "b_c")),
    ({"shape": "rack", "given": ["b_t"]}, (*_LIPPED, "b_rc", "b_tc")),
    ({"shape": "rack"}, (*_LIPPED, "b_rc")),
    ({"shape": "custom"}, ()),
)
"""For each kind of outline, the arguments of its `When`, and the sizes that it needs besides t and r_i."""


def sizes_of(shapes: tuple[str, ...]) -> tuple[str, ...]:
    """The names of the sizes that `outline_of` needs for these shapes, which must share one entry of `OUTLINES`."""
    return next((*sizes, "t", "r_i") for group, sizes in OUTLINES if set(shapes) <= set(group["shape"]))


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
    """The outline of a member, from its shape in `choices` and its centreline sizes in `values`."""
    sizes = tuple((argument, values[name]) for name, argument in _ARGUMENTS.items() if name in values)
    return _outline(choices["shape"], choices.get("points"), values["t"], values["r_i"], sizes)


def _property(name: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Outline]:
    outline = outline_of(choices, values)
    return getattr(section_properties(outline), name), outline


def _analyses(group: dict[str, Any], sizes: tuple[str, ...]) -> Iterator[Analysis]:
    inputs, when = (*sizes, "t", "r_i"), When(warping="round", **group)
    run, note = partial(_property, "C_w_round"), "With round corners."
    yield Analysis("section.C_w", SECTION.variables["C_w"], INTEGRATION, run, inputs, when=when, note=note)
    for name in (*PROPERTIES, *(() if sizes else _PRINCIPAL)):
        run = partial(_property, name)
        yield Analysis(f"section.{name}", SECTION.variables[name], INTEGRATION, run, inputs, when=When(**group))


def _buckle(
    loading: Loading, mode: str, length: str, result: str, choices: Choices, values: Mapping[str, float]
) -> tuple[float, Buckle]:
    signature, at = analyse(outline_of(choices, values), values["E"], values["nu"], loading), values.get(length)
    found = signature.local(at) if mode == "local" else signature.distortional(at, values.get("L_m"))
    return getattr(found, result), Buckle(signature, found)


def loading_of(rule: Rule) -> Loading | None:
    """The loading whose signature curve a rule reads, or None for any other rule."""
    run = getattr(rule, "run", None)
    return run.args[0] if isinstance(run, partial) and run.func is _buckle else None


def strip_analyses(loading: Loading, mode: str, stress: Variable, length: Variable, **when: Any) -> Iterator[Analysis]:
    """The rules that read the "local" or "distortional" mode off the signature curve of each outline that has it."""
    optional = (length.name,) if mode == "local" else (length.name, "L_m")
    for group, sizes in OUTLINES:
        if mode == "local" or group["shape"] != PLAIN:
            inputs, chosen = (*sizes, "t", "r_i", "E", "nu"), When(**when, **group)
            for variable, result, extra in ((stress, "stress", optional), (length, "half_wavelength", ())):
                run = partial(_buckle, loading, mode, length.name, result)
                yield Analysis(f"finite_strip.{variable.name}", variable, FINITE_STRIP, run, inputs, extra, chosen)


RULES = tuple(rule for group, sizes in OUTLINES for rule in _analyses(group, sizes))
