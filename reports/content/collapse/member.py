"""One member's pages in the report of a collapse analysis."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from clauses.collapse.comparison import VARIABLES, Comparison
from clauses.collapse.imperfections import Imperfection
from clauses.collapse.reading import ColumnInputs
from clauses.core.rule import Default, Step
from clauses.inputs.member import Inputs
from clauses.steel.imperfections import KEYS
from reports.content.collapse.figures import path_figure, shape_figure
from reports.content.common.document import Block, Column, Heading, Paragraph, Strong, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.working.inputs import inputs_table
from reports.content.working.section_figures import section_figure
from reports.content.working.steps import equation
from reports.runs.calculix.analysis import Analysis, Trial
from reports.runs.collapse import CollapseMember

_LOAD = VARIABLES["P_collapse"]


def member_blocks(member: CollapseMember, style: Style, references: References, anchor: str) -> Iterator[Block]:
    """The inputs, the model, its runs and its results. A member that was not analysed has no pages."""
    if not (member.read and member.analysis):
        return
    inputs, analysis, style = member.inputs, member.analysis, style.for_calculation()
    applied = ["global", *(mode.name for mode in analysis.model.modes)]
    steps = member.read.calculator.steps_to("E", "nu", *(KEYS[mode][0] for mode in applied))
    yield Heading(member.name, 1, anchor)
    yield Heading(style.say("Inputs"), 2, f"{anchor}-inputs")
    yield _inputs(inputs, member.read, steps, style, references)
    yield section_figure(analysis.model.column.outline, inputs, style)
    yield Heading(style.say("Shell model"), 2)
    yield _model(analysis, member.finer, style)
    for step in steps:
        if not isinstance(step.rule, Default):
            yield equation(step, style, inputs.library.variables, references)
    yield Heading(style.say("Results of the solver"), 2)
    if analysis.trials:
        yield _runs(analysis, inputs, style)
        yield path_figure(analysis, member.comparison, style)
    if member.comparison and analysis.lowest:
        yield shape_figure(analysis, analysis.lowest, style)
        yield from _comparison(member.comparison, inputs, style, references)


def _inputs(inputs: Inputs, read: ColumnInputs, steps: list[Step], style: Style, references: References) -> Table:
    defaults = [step for step in steps if isinstance(step.rule, Default)]
    references.add(cite for step in defaults for cite in step.rule.cites)
    shown = replace(inputs, values={key: value for key, value in inputs.values.items() if key != "demand"})
    return inputs_table(shown, list(read.calculator.steps.values()), defaults, style)


def _model(analysis: Analysis, finer: Analysis | None, style: Style) -> Table:
    model, say = analysis.model, style.say
    column, mesh = model.column, model.mesh
    if column.fixed:
        ends = say(
            "Fixed: each end section stays plane and is held sideways, so it cannot turn, twist or warp. The edge of "
            "each plate is free to hinge."
        )
    else:
        ends = say(
            "Pinned: each end section is held sideways and against twist, under a uniform edge load. It is not kept "
            "plane, so it is free to warp."
        )
    size = say("{across} elements across the section and {along} along", across=mesh.across, along=mesh.along)
    extent = say("half the length, with a plane of symmetry") if model.half else say("the whole length")
    rows: list[tuple[Text, Text]] = [
        (say("Elements"), say("Eight-node shells (S8R) on the centreline, with two points through the thickness.")),
        (say("Mesh"), f"{size} {extent}."),
        (say("Material"), say("Elastic-perfectly plastic, by von Mises. No residual stress and no cold work.")),
        (say("Ends"), ends),
        (say("Loading"), say("Slow shortening, with large movements, until the load is 2% below its peak.")),
    ]
    if finer:
        across, along = finer.model.mesh.across, finer.model.mesh.along
        size = say("{across} elements across the section and {along} along", across=across, along=along)
        rows.insert(2, (say("Finer mesh"), f"{size} {extent}."))
    if left_out := ", ".join(say(mode.name) for mode in column.modes if mode not in model.modes):
        text = say("These modes buckle too late to matter, and get no imperfection: {modes}.", modes=left_out)
        rows.append((say("Imperfections"), text))
    return Table((Column(say("Part"), 1), Column(say("As modelled"), 5)), tuple(rows), caption=say("The shell model"))


def _imperfection(imperfection: Imperfection, inputs: Inputs, style: Style) -> str:
    def said(mode: str, amplitude: float, half_waves: int) -> str:
        size = ("+" if amplitude > 0 else "−") + style.text(inputs.library.variables["imperfection_G"], abs(amplitude))
        waves = f" ({style.say('{count} half-waves', count=half_waves)})" if half_waves > 1 else ""
        return f"{style.say(mode)} {size}{waves}"

    return "; ".join(said(part.mode, part.amplitude, part.half_waves) for part in imperfection.parts)


def _runs(analysis: Analysis, inputs: Inputs, style: Style) -> Table:
    def outcome(trial: Trial) -> Text:
        if trial.run.ending == "peak":
            governs = trial is analysis.lowest and not analysis.failed
            return Strong(style.say("the lowest peak")) if governs else style.say("a peak")
        if analysis.lowest and trial.run.highest > analysis.lowest.run.highest:
            return style.say("passed the lowest peak")
        return Strong(style.say("no peak"))

    columns = (
        Column(style.say("Run"), 0.6),
        Column(style.say("Imperfection"), 5.5),
        Column(style.say("Highest load"), 1.6, "right"),
        Column(style.say("Outcome"), 2.5),
    )
    rows = tuple(
        (str(n), _imperfection(t.imperfection, inputs, style), style.text(_LOAD, t.run.highest), outcome(t))
        for n, t in enumerate(analysis.trials, 1)
    )
    failed = frozenset(index for index, trial in enumerate(analysis.trials) if trial.run is analysis.failed)
    caption = style.say("The solver's runs: each shape and sign of imperfection that is no mirror image of another")
    return Table(columns, rows, failed, caption)


def _comparison(comparison: Comparison, inputs: Inputs, style: Style, references: References) -> Iterator[Block]:
    variables = {**inputs.library.variables, **VARIABLES}
    yield Heading(style.say("Comparison with the clauses"), 2)
    worked = {step.rule.variable.name for step in comparison.steps}
    sources = dict.fromkeys(("P_L", "P_D"), style.say("finite strip")) | {"P_G": style.say("closed form")}
    rows = tuple(
        (
            style.say(variables[name].meaning),
            style.symbol(variables[name]),
            style.text(variables[name], value) if value < float("inf") else style.say("none"),
            sources.get(name) or style.say("solver"),
        )
        for name, value in comparison.values.items()
        if name not in worked
    )
    headers = (Column(style.say("Load"), 5), Column(style.say("Symbol"), 1.2))
    columns = (*headers, Column(style.say("Value"), 1.6, "right"), Column(style.say("Source"), 1.8))
    yield Table(columns, rows, caption=style.say("Elastic loads and collapse loads"))
    for step in comparison.steps:
        yield equation(step, style, variables, references)
    if comparison.predictions:
        text = style.say(
            "The summary has each method's nominal strength, with no factor and no cap. `coldcalc check` sets out "
            "their working, and that of the elastic loads."
        )
        yield Paragraph(text, small=True)
