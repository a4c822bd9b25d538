"""The analysis of a member with loads, and the case of each of its checks, as blocks."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.equations.simple_span import LINE_LOAD
from clauses.members.loaded.results import LoadedAssessment
from clauses.members.loaded.simple_span import simple_span
from clauses.spans.beam import PointLoad
from reports.content.common.document import Block, Heading, Paragraph
from reports.content.common.phrases import joined
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.spans import tables, wording
from reports.content.spans.drawing import beam_figure
from reports.content.spans.envelopes import envelope_figures
from reports.content.spans.wording import POSITION
from reports.content.working.steps import equation


def analysis_blocks(member: LoadedAssessment, style: Style, references: References) -> Iterator[Block]:
    """Yield the beam with its loads and combinations, and then its envelopes, reactions, governing cases and rules."""
    yield Heading(style.say("Spans and loads"), 2)
    yield tables.keys_table(member, style)
    yield beam_figure(member.loaded, style)
    yield tables.loads_table(member, style)
    yield from tables.combination_tables(member, style, references)
    yield Heading(style.say("Forces and reactions"), 2)
    if member.loaded.solution.kinds:
        yield from _simple_span(member, style, references)
        yield from envelope_figures(member, style)
        yield tables.reactions_table(member, style)
    yield tables.cases_table(member, style)
    yield Paragraph(joined(*_rules(member, style)), small=True)


def short_analysis_blocks(member: LoadedAssessment, style: Style) -> Iterator[Block]:
    """Yield the spans and loads as given, and the reactions."""
    yield tables.keys_table(member, style)
    if member.loaded.solution.kinds:
        yield tables.reactions_table(member, style)
    text = "The stations and unbraced lengths follow coldcalc's own rules, which the full working states."
    yield Paragraph(style.say(text), small=True)


def _simple_span(member: LoadedAssessment, style: Style, references: References) -> Iterator[Block]:
    span = simple_span(member.loaded)
    if span is None:
        return
    combination = wording.combination_text(span.combination, style)
    load = style.text(LINE_LOAD, span.steps[0].inputs[LINE_LOAD.name])
    yield Paragraph(style.say("The greatest load is that of {row}: w_u = {load}.", row=combination, load=load))
    for step in span.steps:
        yield equation(step, style, member.inputs.library.variables, references)


def _rules(member: LoadedAssessment, style: Style) -> Iterator[str]:
    """Yield the sentences that say how the member's stations were chosen and braced."""
    loaded, layout, beam = member.loaded, member.loaded.layout, member.loaded.layout.beam
    yield style.say("The rules below are coldcalc's own.")
    yield style.say(
        "Each case is checked on its own diagram, with the moment and shear that act together: beside each support, "
        "load and brace, at the peaks, and at the tenth points."
    )
    if wording.has_patterns(loaded.solution.kinds):
        yield style.say(
            "A pattern names the spans and overhangs that carry live load and full snow. The others carry no live load "
            "and half the snow. Every pattern is tried."
        )
    yield style.say("A station is unbraced between the supports and braces of the flange that is compressed there.")
    if len(beam.spans) < len(beam.parts):
        yield style.say(
            "A segment with a free tip takes twice its length and that of the next segment, with C_b = 1. "
            "An overhang's limit on deflection is that of twice its length."
        )
    if beam.laps:
        yield style.say("A lap has twice the stiffness, without slip. Its ends are single sections, and no braces.")
    if "compression" in member.checks:
        yield style.say(
            "In compression L_x is the longest span, with K = 1. L_y and L_t are the longest gap between points where "
            "both flanges are held, and at least the depth. Bending in such a case takes no shorter length."
        )
    if "crippling" in member.checks:
        yield style.say("A member with no overhang ends at the outer edge of its bearing.")
        if any(isinstance(load, PointLoad) for load in layout.loads):
            yield style.say("A point load has no stiffener, and is taken to be fastened only if the supports are.")
            yield style.say("Forces on one flange are added where their bearings touch.")
    if layout.bears_on == "web":
        yield style.say("The reactions enter through the web, so they cause no crippling.")
    elif member.reactions.least.min() < 0 and layout.bears_on == "bottom":
        yield style.say("A hold-down pulls on fasteners, so it causes no crippling.")
    standard = layout.combinations.standard
    if standard and "gamma_g" in standard.keys and "gamma_g" not in layout.raw:
        yield style.say(
            "The factor on dead load is 1.5, recalled as the standard's greatest. Give gamma_g for another."
        )


def case_blocks(member: LoadedAssessment, check: str, names: list[str], style: Style, anchor: str) -> Iterator[Block]:
    """Yield which case a check's working is of, and the table of these values that the analysis found for it."""
    critical, beam = member.critical[check], member.loaded.layout.beam
    facts = [style.say("Combination: {row}.", row=wording.combination_text(critical.case.combination, style))]
    if critical.case.loaded is not None:
        facts.append(style.say("Pattern: {pattern}.", pattern=wording.pattern_text(critical.case, beam, style)))
    facts.append(style.say("Position: {position}.", position=wording.position_text(critical, style)))
    if critical.segment:
        start, end = (style.text(POSITION, edge) for edge in critical.segment)
        facts.append(style.say("The compressed flange's segment runs from {start} to {end}.", start=start, end=end))
    elif "M_G" in names:
        facts.append(style.say("The compressed flange is held continuously."))
    if check == "deflection":
        facts.append(
            style.say("M_s is the greatest moment of its sign in one section, under any unfactored combination.")
        )
    if check == "deflection" and "demand" in names:
        facts.append(style.say("By a rule of coldcalc's, B_1 takes the greatest unfactored compression."))
    yield Paragraph(joined(*facts))
    if names:
        yield tables.station_table(critical, names, style, anchor)
