"""The check of a column, by the code's method or by a research proposal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from clauses.checks.compression import (
    available,
    distortional_by_hand,
    dsm,
    effective_width,
    finite_strip,
    flexural_torsional,
    gdsm,
    global_buckling,
    interactions,
    ld,
    loads,
    local_by_hand,
    run,
    warnings,
)
from clauses.checks.compression.methods import METHODS
from clauses.checks.compression.variables import VARIABLES
from clauses.checks.compression.variables.buckling import MODES, STRESSES
from clauses.core.calculator import Calculator
from clauses.core.route import Route
from clauses.core.rule import Step
from clauses.design.check import Check, Curve, Goal
from clauses.design.code import Code
from clauses.design.factors import FactorKeys
from clauses.design.member import Member
from clauses.design.method import Method
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, Stage
from clauses.design.seams import near_seams
from clauses.errors import Problem
from clauses.steel.analyses import Buckle


class Compression(Check):
    """The check of a column. Unlike other checks it has a choice of methods, which the report sets side by side."""

    @property
    def results(self) -> tuple[str, ...]:
        return ("P_n", "P_n_capped", "to_dsm", "available", "utilisation")

    def problems(self, member: Member) -> Iterator[Problem]:
        chosen = [member.methods[name] for name in member.choices["methods"]]
        for method in chosen:
            if method.shapes and member.choices.get("shape") not in method.shapes:
                shapes = ", ".join(method.shapes)
                yield Problem(f"{method.name} needs the sizes of one of these shapes: {shapes}.", "methods")
        if chosen[0].comparison_only:
            yield Problem(f"{chosen[0].name} is for comparison only. Put the design method first.", "methods")

    def goals(self, member: Member) -> list[Goal]:
        return [Goal(member.route(method.choices, ()), method.strength) for method in run.methods_of(member)]

    def usable(self, member: Member) -> set[str]:
        known, found = tuple(member.methods.values()), {"demand", *self.factor_keys(member)}
        for method in run.methods_of(member):
            found |= usable_under(method, member.route(method.choices, ()), known, member.code)
        return found

    def run(self, member: Member) -> CheckResult:
        return run.run_methods(self, member)

    def standing_warnings(self, member: Member) -> Iterator[Notice]:
        yield from warnings.about_the_method(member, member.results[self.name])
        yield from super().standing_warnings(member)
        yield from warnings.about_compared_methods(member.results[self.name])

    def warnings(self, member: Member) -> Iterator[Notice]:
        return warnings.about_research(member, member.results[self.name])

    def step_warnings(self, steps: Sequence[Step]) -> Iterator[Notice]:
        return warnings.about_buckling(steps)

    def seam_warnings(self, result: CheckResult) -> Iterator[Notice]:
        for one in result.methods:
            yield from near_seams(one.calculator, one.method.strength, one.method.title)

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        main = result.worked[0].calculator
        elastic = main.steps_to(*_buckling_values(main))
        yield Stage("buckling", Notice("{check}: elastic buckling", {"check": self.title}), tuple(elastic), main)
        for one in result.worked:
            named = {"check": self.title, "method": one.method.title}
            title = Notice("{check}: strength by {method}", named)
            if one is not result.methods[0]:
                title = Notice("{check}: strength by {method}, for comparison", named)
            steps = (*one.calculator.steps_to(one.method.strength), *one.closing.values())
            yield Stage("strength", title, steps, one.calculator, one)


@lru_cache(maxsize=1024)
def usable_under(method: Method | None, route: Route, known: tuple[Method, ...], code: Code) -> set[str]:
    """The keys that any of the `known` methods could use on a method's route.

    So a member keeps its inputs when its methods change.
    """
    others = [other for other in known if other is method or not other.comparison_only]
    limits = [limit for other in others for limit in (*other.limits, *code.edition.methods.get(other.name, ()))]
    roots = [*(other.strength for other in others), *STRESSES.values(), "I_major", "I_minor", "lambda_L", "P_nL"]
    roots += [name for limit in limits if limit.when.chosen(route.choices) for name in limit.inputs]
    return route.within_reach(roots) - set(method.choices if method else ())


def _buckling_values(calculator: Calculator) -> list[str]:
    """The elastic loads that were used, and the values that engineers look for though no strength needs them."""
    names = [name for key in ("G", *MODES) if (name := f"P_{key}") in calculator.values]
    if "P_G" in calculator.steps and calculator.can("f_G"):
        names.insert(1, "f_G")
    if "shape" in calculator.route.choices and all(map(calculator.can, ("t", "r_i"))):
        names += [name for name in ("I_major", "I_minor") if name in calculator.steps]
    for stress, length in (("f_L", "L_crl"), ("f_D", "L_crd")):
        if stress in calculator.steps and isinstance(calculator.steps[stress].record, Buckle):
            names.append(length)
    return names


COMPRESSION = Compression(
    name="compression",
    title="Compression",
    title_alone="Column check",
    order=0,
    by_default=True,
    demand="demand",
    available="available",
    utilisation="utilisation",
    factors=(FactorKeys("compression", "resistance_factor", "safety_factor"),),
    methods=METHODS,
    variables=VARIABLES,
    topics={
        "Direct Strength Method": dsm.RULES,
        "Local-distortional interaction": ld.RULES,
        "Generalized DSM": gdsm.RULES,
        "Flexural-torsional curves": flexural_torsional.RULES,
        "The design check": available.RULES,
        "Buckling loads and stresses": loads.RULES,
        "Solvers": finite_strip.RULES,
        "Global buckling": global_buckling.RULES,
        "Local buckling by hand": local_by_hand.RULES,
        "Distortional buckling by hand": distortional_by_hand.RULES,
        "Effective width": effective_width.RULES,
        "Schafer's interaction methods": interactions.RULES,
    },
    usually_given=("P_y", "beta_FT", "G"),
    not_checked=("the shift of the effective centroid",),
    curves={
        "Global buckling": (
            Curve("chi_n", "lambda_G"),
            Curve("P_nFT", "lambda_FT", "P_y"),
            Curve("P_nFTG", "lambda_FT", "P_y"),
        ),
        "Buckling of the section": (
            Curve("P_nLG", "lambda_LG", "P_nG"),
            Curve("P_nD", "lambda_D", "P_y"),
            Curve("P_nLG_gross", "lambda_LG", "P_nG"),
            Curve("P_nD_hole", "lambda_D", "P_y"),
            Curve("P_nLD", "lambda_maxLD", "P_y"),
            Curve("P_nLDG", "lambda_LDG", "P_y"),
            Curve("rho_w", "lambda_w"),
        ),
    },
)
