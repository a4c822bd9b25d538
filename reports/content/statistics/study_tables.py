"""The tables of a reliability study."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.reliability.model import RANDOM
from clauses.reliability.simulation import CONFIDENCE
from clauses.reliability.study import TITLES, Study
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Column, Paragraph, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.maths.typeset import equals
from reports.content.statistics.parts import NOTHING, decimals, fixed


def _family(family: str, style: Style) -> str:
    return {
        "normal": style.say("Normal"),
        "lognormal": style.say("Lognormal"),
        "gumbel": style.say("Gumbel"),
        "weibull": style.say("Weibull"),
    }[family]


def _chance(value: float, style: Style) -> str:
    return style.plain(f"{100 * value:#.3g}", "%")


def _assumptions(study: Study, style: Style) -> Text:
    model, values = study.model, study.calculator.values
    names = (model.factor_name, "gamma_D", "gamma_L", "load_ratio", "P_m", "V_P", "beta_0")
    facts = [equals(style.symbol(VARIABLES[name]), style.amount(VARIABLES[name], values[name])) for name in names]
    title = model.code.name if model.code else style.say("The user's load combination")
    family = style.say("; distribution of P: {family}.", family=_family(model.families["random_P"], style))
    return (Strong(f"{title}:"), " ", *[part for fact in facts for part in ("; ", fact)][1:], family)


def answer(study: Study, style: Style) -> Iterator[Block]:
    """The table of results: β, the chance of failure and the factors for the target, by each method."""
    columns = (
        *(Column(style.say("Method"), 1.3), Column("β", 0.8, "right")),
        Column(style.say("{level:.0%} interval of β", level=CONFIDENCE), 1.9, "right"),
        Column(style.say("Chance of failure"), 1.8, "right"),
        *(Column(style.say("φ for the target"), 1.7, "right"), Column(style.say("γ for the target"), 1.7, "right")),
        Column(style.say("Target"), 1.5),
    )
    verdicts = {True: style.say("met"), False: style.say("NOT MET"), None: style.say("too close to tell")}
    low, high = (fixed(end, style) for end in study.interval or (None, None))
    rows = tuple(
        (
            *(
                style.say(TITLES[key]),
                Strong(fixed(beta, style, decimals(beta, None if study.meets(key) else study.beta_0))),
            ),
            style.say("{low} to {high}", low=low, high=high) if key == "mcs" else NOTHING,
            *(_chance(study.P_f[key], style), fixed(study.phi.get(key), style), fixed(study.gamma.get(key), style)),
            Strong(verdicts[study.meets(key)]),
        )
        for key, beta in study.beta.items()
    )
    yield Paragraph(_assumptions(study, style))
    yield Table(columns, rows, frozenset(index for index, key in enumerate(study.beta) if study.meets(key) is False))
    scope = style.say(
        "The column is one that just passes its check under dead and live load alone. The chance of failure is "
        "notional: it serves to compare design rules, and holds only for these statistics."
    )
    yield Paragraph(scope, small=True)


def random_variables(study: Study, style: Style) -> Iterator[Block]:
    """The table of each random variable's mean, variation and distribution."""
    model, values = study.model, study.calculator.values
    columns = (
        *(Column(style.say("Random variable"), 3.6), Column(style.say("Symbol"), 0.9)),
        *(Column(style.say("Mean"), 1.4, "right"), Column(style.say("Variation"), 1.5, "right")),
        Column(style.say("Distribution"), 2.2),
    )

    def row(name: str, mean: str, spread: str, key: str) -> tuple[Text, ...]:
        family = _family(model.families[name], style)
        moments = (equals(style.symbol(VARIABLES[n]), style.amount(VARIABLES[n], values[n])) for n in (mean, spread))
        shown = family if key in model.named else style.say("{family}, by default", family=family)
        return style.say(VARIABLES[name].meaning), style.symbol(VARIABLES[name]), *moments, shown

    yield Table(columns, tuple(row(name, *keys[:3]) for name, keys in RANDOM.items()))
    yield Paragraph(style.say("The variables are independent. The limit state above is at their means."), small=True)


def design_point(study: Study, style: Style) -> Iterator[Block]:
    """The table of FORM's design point, with u, α and α² for each random variable."""
    point = study.point
    columns = (
        *(Column(style.say("Random variable"), 3.6), Column(style.say("Symbol"), 0.9)),
        *(Column(style.say("Mean"), 1, "right"), Column(style.say("Design point"), 1.4, "right")),
        *(Column("u", 1, "right"), Column("α", 1, "right"), Column("α²", 1, "right")),
    )
    rows: tuple[tuple[Text, ...], ...] = tuple(
        (
            *(style.say(VARIABLES[name].meaning), style.symbol(VARIABLES[name])),
            *(style.text(VARIABLES[name], value) for value in (study.state.means[name], point.values[name])),
            *(fixed(value, style) for value in (point.beta * alpha, alpha, alpha**2)),
        )
        for name, alpha in point.alpha.items()
    )
    yield Table(columns, rows)
    note = style.say(
        "Solver: FORM, with the gradient of the limit state's own expression. The design point is the likeliest way to "
        "fail, and g is 0 there. u is its place in standard normal space, and α = u/β is the sensitivity."
    )
    yield Paragraph(note, small=True)


def simulation(study: Study, style: Style) -> Iterator[Block]:
    """A paragraph on the simulation's samples, seed and confidence interval, if one was run."""
    if run := study.simulation:
        low, high = (_chance(end, style) for end in run.interval)
        text = style.say(
            "Solver: {samples} samples from seed {seed}. The {level:.0%} interval of the probability of failure, "
            "by Clopper and Pearson's method, is {low} to {high}.",
            samples=run.samples,
            seed=run.seed,
            level=CONFIDENCE,
            low=low,
            high=high,
        )
        yield Paragraph(text)
