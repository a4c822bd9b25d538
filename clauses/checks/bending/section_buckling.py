"""The section moduli of a beam, and its local and distortional buckling moments by finite strip."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from clauses.checks.bending.define import about_y, clause, default, variable_of
from clauses.checks.bending.lateral_torsional import UNIFORM
from clauses.core.rule import Analysis, Choices, When
from clauses.sections.loading import Loading
from clauses.sections.outline import Outline
from clauses.sections.properties import bending_properties
from clauses.steel.analyses import INTEGRATION, OUTLINES, outline_of, strip_analyses
from clauses.steel.conditions import GivenOrChosen
from clauses.steel.shapes import PLAIN, SHAPES, WITH_LIPS
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION


def _property(name: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Outline]:
    outline = outline_of(choices, values)
    return getattr(bending_properties(outline), name), outline


def _properties(*names: str) -> Iterator[Analysis]:
    for group, sizes in OUTLINES:
        for name in names:
            id, run = f"section.{name}", partial(_property, name)
            yield Analysis(id, variable_of(id), INTEGRATION, run, (*sizes, "t", "r_i"), when=When(**group))


def _strips(loading: Loading, mode: str, stress: str, length: str, **when: Any) -> Iterator[Analysis]:
    return strip_analyses(loading, mode, variable_of(f"beam.{stress}"), variable_of(f"beam.{length}"), **when)


def _with(stress: str) -> When:
    """For a member whose section can be analysed, or that gives the stress."""
    return GivenOrChosen([stress], "shape", SHAPES)


_NO_LIPS = "a section without lips has no distortional mode"
_local = clause("moment.M_L", "S_x * f_Lb", DEFINITION, when=_with("f_Lb"))
_distortional = clause("moment.M_D", "S_x * f_Db", DEFINITION, when=_with("f_Db"))

gradient = clause(
    "gradient.beta_Db",
    "min(1 + 0.4*(L_db/L_m)**0.7*(1 + M_ratio_D)**0.7, 1.3)",
    AISI.eq("2.3.3.3-3"),
    when=When(given=["M_ratio_D"]),
)

LOCAL_X = tuple(_strips("x", "local", "f_Lb", "L_crlb"))
DISTORTIONAL_X = tuple(_strips("x", "distortional", "f_Db_0", "L_crdb", buckling="finite-strip"))

ABOUT_X = (
    *_properties("S_x"),
    *LOCAL_X,
    *DISTORTIONAL_X,
    _local,
    default("M_D", math.inf, _NO_LIPS, when=When(shape=PLAIN, unless=["f_Db"])),
    _distortional,
    gradient,
    default("beta_Db", 1.0, UNIFORM),
    clause("gradient.f_Db", "beta_Db * f_Db_0", AISI.eq("2.3.3.3-2")),
)

ABOUT_Y = (
    *_properties("S_y", "j_y"),
    *_strips("web", "local", "f_Lb_yy", "L_crlb_yy", side_y="web"),
    *_strips("tips", "local", "f_Lb_yy", "L_crlb_yy", side_y="tips"),
    *_strips("web", "distortional", "f_Db_yy", "L_crdb_yy", side_y="web"),
    *_strips("tips", "distortional", "f_Db_yy", "L_crdb_yy", side_y="tips"),
    about_y(_local, when=_with("f_Lb_yy")),
    default("M_D_yy", math.inf, _NO_LIPS, when=When(shape=PLAIN, unless=["f_Db_yy"])),
    default(
        "M_D_yy", math.inf, "the lips are in tension", when=When(shape=WITH_LIPS, side_y="web", unless=["f_Db_yy"])
    ),
    about_y(_distortional, when=_with("f_Db_yy")),
)
