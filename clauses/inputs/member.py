"""A member's inputs, from the keys that it has itself and those that it takes from defaults."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from clauses.checks.compression.global_buckling import FACTORS, SEPARATE_LENGTHS
from clauses.checks.compression.variables.buckling import TWINS
from clauses.codes import CODES, DEFAULT_CODE
from clauses.codes.edition import Code
from clauses.core.arithmetic import Value
from clauses.core.route import Route
from clauses.core.rule import Choices, RowError
from clauses.design.member import Member
from clauses.design.method import Method
from clauses.errors import InputError, Problem, suggestion
from clauses.inputs import choices, loading
from clauses.inputs.keys import canonical, is_nothing, out_of_scope, require_zero
from clauses.inputs.loading.grammar import is_absent, is_list
from clauses.inputs.values import Reading, read_value
from clauses.library import Library
from clauses.sections.catalogue import NamedSection
from clauses.sections.stock import Candidates
from clauses.units.quantity import is_quantity
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle

__all__ = ["PARTS_OF_GLOBAL", "TWINS", "Inputs", "read_inputs", "with_section"]

PARTS_OF_GLOBAL = ("P_FT", "f_FT", "P_Fm", "f_Fm")
"""What the global buckling load is the least of, as loads and as stresses."""

_HIDES = (
    *((key, "L") for key in SEPARATE_LENGTHS),
    *((key, "K") for key in FACTORS),
    *((key, "ends") for key in ("K", *FACTORS)),
    *((key, rival) for key in ("P_G", "f_G") for rival in PARTS_OF_GLOBAL),
)
_OWN_LEVEL = 1
_OF_SECTION = ("section", "shape", "points", "b_w", "b_f", "b_s", "b_r", "b_t", "t")
_IN_A_NAME = ("b_w", "b_f", "b_s", "t", "r_i", "f_y")


@dataclass
class Inputs:
    """One member's inputs as read: its numbers in `values`, in N, mm and radians, and the rest in `choices`.

    `raw` holds each key as it was given, and `own` the keys that do not come from defaults. `set_aside` lists, for a
    key, the keys of lower priority that it has displaced. A key with `problems` has no value, and `wrong_rows` marks
    the elements of arrays that have a problem. `of_other_section` holds the keys of the defaults, if the member's
    section is not the defaults' section. `style` is that of the typed numbers, or None where their decimal mark is
    certain. `is_row` tells a row of a table from a member of a job.

    A member that `is_loaded` has loads in place of demands. Its `layout` is None if the keys of its spans and loads
    stand for many rows at once, or have `layout_problems`. Those are kept apart, as the keys that a schedule's rows
    share need not be a whole layout.
    """

    library: Library
    values: dict[str, Value] = field(default_factory=dict)
    choices: dict[str, Any] = field(default_factory=dict)
    raw: dict[str, Any] = field(default_factory=dict)
    own: set[str] = field(default_factory=set)
    set_aside: dict[str, list[str]] = field(default_factory=dict)
    section: str | None = None
    us_votes: int = 0
    quantity: Any = None
    problems: list[Problem] = field(default_factory=list)
    wrong_rows: Any = None
    of_other_section: frozenset[str] = frozenset()
    style: NumberStyle | None = None
    is_row: bool = False
    candidates: Candidates | None = None
    """The sections to take the lightest of. The member has no sizes until `with_section` gives it those of one."""
    levels: Mapping[str, int] = field(default_factory=dict)
    """The priority of each key: 0 in the defaults, 1 for its own, and 2 for an override."""
    is_loaded: bool = False
    layout: loading.Layout | None = None
    layout_problems: tuple[Problem, ...] = ()

    @property
    def system(self) -> str:
        """The system of units that most of the inputs are in."""
        return "US" if self.us_votes > 0 else "SI"

    @property
    def code(self) -> Code:
        return CODES[self.choices.get("code", DEFAULT_CODE)]

    @property
    def methods(self) -> list[Method]:
        return [self.library.methods[name] for name in self.choices["methods"]]

    def route(self, method: Method | None = None, without: Container[str] = ()) -> Route:
        """The rules for this member under a method. With `without`, as if those variables were not given."""
        return self._route(method.choices if method else {}, (), without)

    def _route(self, more_choices: Choices, more_given: Iterable[str], without: Container[str] = ()) -> Route:
        edition = self.code.edition.source.name
        chosen = {"edition": edition, "curves": edition, "flange_rule": "2016", **self.choices, **more_choices}
        if self.library.first_release:
            chosen["first_release"] = True
        unread = [problem.field or "" for problem in self.problems]
        return self.library.route(
            chosen, [name for name in (*self.values, *unread, *more_given) if name not in without]
        )

    def member(self) -> Member:
        """These inputs as a check sees them."""
        library = self.library
        return Member(self.values, self.choices, self.own, self.code, library.variables, library.methods, self._route)

    def raise_problems(self) -> None:
        """Raises `InputError` if there are problems: a `RowError` if one problem concerns only some rows."""
        if self.wrong_rows is not None and len(self.problems) == 1:
            raise RowError(self.problems[0].cause, self.problems[0].field, self.wrong_rows)
        if self.problems:
            raise InputError(self.problems)

    def report(self, error: InputError, key: str) -> None:
        """Adds an error to `problems`, under this key."""
        self.problems += error.at(field=key).problems
        if isinstance(error, RowError):
            self.wrong_rows = error.rows


def read_inputs(
    library: Library,
    own: Mapping[str, Any],
    defaults: Mapping[str, Any] | None = None,
    overrides: Mapping[str, Any] | None = None,
    style: NumberStyle = UNKNOWN_STYLE,
) -> Inputs:
    """Reads a member's keys: `overrides` first, then `own`, then `defaults`. Errors are kept in `problems`."""
    if not isinstance(library, Library):
        raise InputError("must come from clauses.extend or reports.load_clauses.", "library")
    inputs = Inputs(library, style=style)
    levels: dict[str, int] = {}
    for level, layer in enumerate((defaults, own, overrides)):
        for typed, raw in (layer or {}).items():
            key = canonical(typed)
            if levels.get(key) == level:
                inputs.problems.append(Problem("is given twice, under two spellings.", key))
            levels[key], inputs.raw[key] = level, raw
    if defaults or overrides:
        _drop_beaten(inputs, levels)
    inputs.own = {key for key in inputs.raw if levels[key]}
    if defaults and any(inputs.raw[key] != defaults.get(key) for key in inputs.own.intersection(_OF_SECTION)):
        inputs.of_other_section = frozenset(inputs.raw) - inputs.own
    of_layout = _keys_of_layout(inputs, levels)
    for key, raw in inputs.raw.items():
        if key in of_layout:
            continue
        try:
            if key not in library.further_demands or not is_nothing(raw):
                _read(inputs, key, raw, style)
        except InputError as error:
            if not (key in library.further_keys and out_of_scope(key) and is_nothing(raw)):  # d_h = 0: no hole
                inputs.report(error, key)
    if "points" in inputs.choices or inputs.choices.get("shape") == "custom":
        _read_outline(inputs, style)
    inputs.choices.pop("points_unit", None)
    inputs.levels = levels
    if isinstance(inputs.choices.get("section"), Candidates):
        inputs.candidates = inputs.choices.pop("section")
    elif "section" in inputs.choices:
        _expand(inputs, inputs.choices.pop("section"), levels)
    if main_method := inputs.code.edition.main_method:
        inputs.choices.setdefault("methods", (main_method,))
    inputs.choices = choices.DEFAULTS | inputs.choices
    if inputs.is_loaded:
        _read_layout(inputs, of_layout, style)
    if inputs.values.keys() & {"L", *SEPARATE_LENGTHS} and not inputs.values.keys() & {"K", *FACTORS}:
        inputs.choices.setdefault("ends", "pinned")
    for key, twin in TWINS.items():
        # A mode that cannot occur needs no area to turn its stress into a load.
        if key[0] == "f" and isinstance(inputs.raw.get(key), str) and inputs.values.get(key) == np.inf:
            inputs.values.setdefault(twin, np.inf)
    return inputs


def _drop_beaten(inputs: Inputs, levels: Mapping[str, int]) -> None:
    """Drops each key that one of higher priority replaces, as a member's P_L replaces an f_L of the defaults."""
    for key, rival in (*TWINS.items(), ("section", "shape"), ("section", "points"), *_HIDES):
        if key in inputs.raw and levels.get(rival, -1) > levels[key]:
            del inputs.raw[key]
            if (key, rival) in _HIDES:
                inputs.set_aside.setdefault(rival, []).append(key)


def _keys_of_layout(inputs: Inputs, levels: Mapping[str, int]) -> dict[str, Any]:
    """Return a loaded member's keys of spans and loads. Any other member loses those that all members share.

    A variable of the user's own keeps its name, so it starts no analysis.
    """
    given = [key for key in inputs.raw if key in loading.MEANINGS]
    free = [key for key in given if key not in inputs.library.variables]
    has_loads = any(key in loading.LOAD_KEYS and not is_absent(inputs.raw[key]) for key in free)
    inputs.is_loaded = has_loads and inputs.library.subject == "member"
    if inputs.is_loaded:
        return {key: inputs.raw[key] for key in given if key in free or key == "span"}
    if "span" in given and "span" not in free and is_list(inputs.raw["span"]):
        free.append("span")
    for key in free:
        if not is_absent(inputs.raw.pop(key)) and levels[key] == _OWN_LEVEL:
            inputs.problems.append(Problem("is for a member with loads, such as dead or live. This has none.", key))
        inputs.own.discard(key)
    return {}


def _read_layout(inputs: Inputs, raw: Mapping[str, Any], style: NumberStyle) -> None:
    if any(isinstance(value, Reading) for value in raw.values()):  # many rows, which are checked one by one
        return
    has_limit = not inputs.raw.keys().isdisjoint(("deflection_limit", "n_delta", "delta_a"))
    own = {key for key in raw if inputs.levels[key] == _OWN_LEVEL}
    try:
        inputs.layout = loading.read_layout(raw, own, style, inputs.choices.get("code", ""), has_limit)
    except InputError as error:
        inputs.layout_problems = error.problems
    else:
        inputs.us_votes += inputs.layout.us_votes


def _read(inputs: Inputs, key: str, raw: Any, style: NumberStyle) -> None:
    library = inputs.library
    if variable := library.variables.get(key):
        inputs.values[key], us, _ = read_value(variable, raw, style)
        inputs.us_votes += 0 if us is None else 1 if us else -1
        if is_quantity(raw):
            inputs.quantity = type(raw)
    elif key in choices.KEYS:
        inputs.choices[key] = choices.read_choice(key, raw, library.methods)
    elif out_of_scope(key):
        require_zero(raw)
    else:
        raise InputError(f"unknown key.{suggestion(key, [*library.variables, *choices.KEYS, *loading.KEYS])}")


def _read_outline(inputs: Inputs, style: NumberStyle) -> None:
    chosen = inputs.choices
    raw = chosen.pop("points", None)
    if "points" in inputs.own and "shape" not in inputs.own:
        chosen["shape"] = "custom"
    try:
        if chosen.setdefault("shape", "custom") != "custom":
            if "points" in inputs.own:
                raise InputError('only shape = "custom" takes points.')
        elif chosen.get("dimensions") == "out-to-out" and "dimensions" in inputs.own:
            raise InputError("the points of a custom outline are always those of its centreline.", "dimensions")
        elif raw is None:
            raise InputError("missing. A custom shape needs the points of its centreline.")
        else:
            chosen["dimensions"] = "centreline"
            chosen["points"] = choices.read_points(raw, chosen.get("points_unit"), style)
    except InputError as error:
        inputs.report(error, "points")


def _as_pair(inputs: Inputs, section: NamedSection, levels: Mapping[str, int]) -> NamedSection:
    """Return the pair that the name and the key built_up stand for, and choose how its channels stand."""
    chosen = inputs.choices.get("built_up")
    if section.built_up:
        if chosen not in (None, section.built_up) and levels["built_up"] >= levels["section"]:
            inputs.problems.append(Problem(f"differs from that of section {section.name}. Give it once.", "built_up"))
        inputs.choices["built_up"] = inputs.raw["built_up"] = section.built_up
        inputs.own.add("built_up")
    elif chosen is None:
        inputs.choices |= {"built_up": "back-to-back", "arrangement_assumed": True}
    return section.paired(inputs.choices["built_up"])


def with_section(inputs: Inputs, section: NamedSection) -> Inputs:
    """Return a copy of a member's inputs, with one of its candidates as its section."""
    sized = replace(inputs, values=dict(inputs.values), choices=dict(inputs.choices), raw=dict(inputs.raw))
    sized.own, sized.problems, sized.candidates = set(inputs.own), list(inputs.problems), None
    if "dimensions" not in inputs.raw:
        del sized.choices["dimensions"]
    _expand(sized, section, inputs.levels)
    return sized


def _expand(inputs: Inputs, section: NamedSection, levels: Mapping[str, int]) -> None:
    """Puts in the shape and sizes that a section's name stands for."""
    if section.is_pair or "built_up" in inputs.choices:
        section = _as_pair(inputs, section, levels)
    inputs.section = section.name
    inputs.us_votes += -1 if section.r_i_is_default else 1
    sizes = {name: size for name in _IN_A_NAME if (size := getattr(section, name)) is not None}
    implied = {"shape": section.shape, "dimensions": "out-to-out", **sizes}
    if section.b_s is not None:
        implied["theta"] = section.theta
    for key, value in implied.items():
        held = inputs.choices if isinstance(value, str) else inputs.values
        stands = key in held and levels[key] >= levels["section"]
        if key == "r_i" and (stands or (key in held and section.r_i_is_default)):
            continue
        if stands and (held[key] != value if isinstance(value, str) else np.any(abs(held[key] / value - 1) > 0.005)):
            advice = "Give it once." if key == "f_y" else "Give either the name, or the shape and its sizes."
            cause = f"differs from that of section {section.name}. {advice}"
            inputs.problems.append(Problem(cause, key))
        held[key] = value
        inputs.raw.pop(key, None)
        inputs.own.discard(key)
