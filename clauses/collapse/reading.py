"""Makes the column of the shell model from a member's inputs, and refuses what the model would leave out."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from clauses.collapse.column import Column, SectionMode
from clauses.collapse.imperfections import global_modes
from clauses.core.calculator import Calculator
from clauses.design.check import Check
from clauses.design.notice import Notice, notice
from clauses.errors import InputError, Problem
from clauses.inputs import validation
from clauses.inputs.member import Inputs
from clauses.members.prepare import ROUND_OFF
from clauses.sections.finite_strip import Mode, analyse
from clauses.sections.outline import Outline
from clauses.steel import imperfections
from clauses.steel.shapes import PLAIN

_SIZES = ("b_w", "b_f", "b_s", "b_r", "b_t", "t", "r_i", "theta")
_LENGTHS = ("L", "L_x", "L_y", "L_t")
_FACTORS = ("K", "K_x", "K_y", "K_t")
_IMPERFECTIONS = tuple(key for keys in imperfections.KEYS.values() for key in keys)
_MODEL_KEYS = (*_SIZES, "f_y", "E", "nu", "L", *_IMPERFECTIONS)
_BRACES = ("L_m", "k_phi")
_NO_BRACES = "the shell model has no braces between its ends."
# In thicknesses. A smaller imperfection does not start a buckle, and counts as none.
_SMALLEST = 1e-3


@dataclass(frozen=True)
class ColumnInputs:
    """The column, and the `calculator` that holds the model's values. `spare` are given values that it does not use."""

    column: Column
    calculator: Calculator
    spare: tuple[str, ...]

    @property
    def notices(self) -> Iterator[Notice]:
        """The warnings that follow from the inputs alone."""
        text = "The shell model does not use {keys}. At most, the methods' strengths do."
        return notice(bool(self.spare), text, keys=self.spare)


def read_column(inputs: Inputs) -> ColumnInputs:
    """The column for a member's inputs. Raises `InputError` with all that is wrong, missing, or beyond the model."""
    inputs.raise_problems()
    if problems := [*_left_out(inputs), *_supports(inputs), *stray_sizes(inputs)]:
        raise InputError(problems)
    if "shape" not in inputs.choices:
        raise InputError("missing. A shell model needs the section's name, or its shape and sizes.", "section")
    values = {key: inputs.values[key] for key in _MODEL_KEYS if key in inputs.values}
    if lengths := [inputs.values[key] for key in _LENGTHS if key in inputs.values]:
        values["L"] = lengths[0]
    choices = {**inputs.route().choices, "ends": inputs.choices.get("ends", "pinned"), "buckling": "finite-strip"}
    calculator = Calculator(inputs.library.route(choices, values), values)
    needed = {"f_y": "missing. The shell model yields at it.", "L": "missing. Give the length between the ends."}
    problems = [Problem(cause, key) for key, cause in needed.items() if key not in values]
    if problems := problems + validation.missing(calculator.route, inputs.library, ["A"]):
        raise InputError(problems)
    validation.check_together(inputs, Calculator(inputs.route(), inputs.values))
    column = _column(inputs, calculator)
    _require_lowest_mode(column)
    used = {*_MODEL_KEYS, *_LENGTHS, *_FACTORS, "L_crl", "L_crd", "demand", *inputs.library.further_demands}
    used -= {key for mode, keys in imperfections.KEYS.items() if mode not in buckling_stresses(column) for key in keys}
    return ColumnInputs(column, calculator, tuple(key for key in inputs.values if key not in used))


def stray_sizes(inputs: Inputs) -> list[Problem]:
    """A problem for each of the member's own sizes that its shape lacks, such as the lip of a plain channel."""
    if "shape" not in inputs.choices:
        return []
    idle = validation.unusable(inputs, [inputs.library.methods["dsm"]])
    return [validation.cannot_use(inputs, key) for key in idle if key in _SIZES and key in inputs.own]


def _left_out(inputs: Inputs) -> Iterator[Problem]:
    """A problem for each thing that the model cannot take: a load other than compression, or holes."""
    library, member = inputs.library, inputs.member()
    for key in library.further_demands:
        if abs(inputs.values.get(key, 0.0)) >= ROUND_OFF:
            yield Problem("the shell model takes concentric compression alone: no moment, shear or tension.", key)
    for feature in library.features:
        if not isinstance(feature, Check) and feature.applies(member):
            for key in sorted(feature.keys & {*inputs.raw, *inputs.choices}):
                yield Problem(f"the shell model has no {feature.name}.", key)


def _supports(inputs: Inputs) -> Iterator[Problem]:
    """A problem for each brace, and for ends that are neither pinned nor fixed."""
    values, ends = inputs.values, inputs.choices.get("ends", "pinned")
    yield from (Problem(_NO_BRACES, key) for key in _BRACES if values.get(key))
    if inputs.choices.get("restrained"):
        yield Problem(_NO_BRACES, "restrained")
    for key, value in values.items():
        if value == math.inf and (mode := inputs.library.variables[key].mode) and key in inputs.raw:
            yield Problem(f"{_NO_BRACES} So it cannot exclude {mode} buckling.", key)
    lengths = {key: values[key] for key in _LENGTHS if key in values}
    for key, length in lengths.items():
        if not math.isclose(length, values.get("L", max(lengths.values())), rel_tol=1e-6):
            yield Problem(f"differs from the member's length, and {_NO_BRACES}", key)
    theoretical = 0.5 if ends == "fixed" else 1.0
    for key in _FACTORS:
        if values.get(key, theoretical) != theoretical:
            cause = 'the shell model has ends = "pinned", for which K is 1, or ends = "fixed", for which it is 0.5.'
            yield Problem(f"{cause} This member's ends are {ends}.", key)


def _column(inputs: Inputs, calculator: Calculator) -> Column:
    need = calculator.need
    need("A")
    outline: Outline = calculator.steps["A"].record
    amplitudes = {mode: need(key) for mode, (key, _) in imperfections.KEYS.items()}
    return Column(
        outline,
        need("L"),
        inputs.choices.get("ends") == "fixed",
        need("E"),
        need("nu"),
        need("f_y"),
        _section_modes(outline, need("E"), need("nu"), inputs),
        {mode: size if size >= _SMALLEST * outline.t else 0.0 for mode, size in amplitudes.items()},
        frozenset(mode for mode, keys in imperfections.KEYS.items() if not inputs.values.keys().isdisjoint(keys)),
    )


def _section_modes(outline: Outline, E: float, nu: float, inputs: Inputs) -> tuple[SectionMode, ...]:
    """The section's local and distortional modes.

    Where the two cannot be told apart, the signature curve's first minimum is taken as local, and the others are not.
    """
    signature = analyse(outline, E, nu)
    lengths = [inputs.values.get(key) for key in ("L_crl", "L_crd")]
    found: list[Mode]
    try:
        found = [signature.local(lengths[0])]
        if outline.shape not in PLAIN:
            found.append(signature.distortional(lengths[1]))
    except InputError:
        if any(lengths):
            raise
        found = [*signature.minima[:1], *sorted(signature.minima[1:], key=lambda mode: mode.stress)[:1]]
    return tuple(
        SectionMode(name, mode.stress, mode.half_wavelength, signature.mesh, mode.shape)
        for name, mode in zip(("local", "distortional"), found, strict=False)
    )


def buckling_stresses(column: Column) -> dict[str, float]:
    """The lowest stress of each kind of mode that the column has."""
    return {"global": global_modes(column)[0].stress, **{mode.name: mode.stress for mode in column.modes}}


def _require_lowest_mode(column: Column) -> None:
    stresses = buckling_stresses(column)
    lowest = min(stresses, key=stresses.__getitem__)
    if not column.amplitudes[lowest]:
        cause = f"{lowest} buckling comes first, and with no such imperfection the model would stay straight past it."
        raise InputError(f"{cause} Give at least a thousandth of the thickness.", imperfections.KEYS[lowest][0])
