"""The tables of a member with loads."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from clauses.inputs.loading import MEANINGS
from clauses.inputs.loading.grammar import items
from clauses.members.loaded.deflection import limits_of
from clauses.members.loaded.results import Critical, LoadedAssessment
from clauses.spans.beam import LineLoad, Load, PointLoad
from clauses.spans.cases import Range
from clauses.spans.combinations import Combination
from clauses.units.quantity import is_quantity
from clauses.variables import VARIABLES
from reports.content.common.document import Column, Mono, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.maths.digits import rounded
from reports.content.spans import wording
from reports.content.spans.wording import FORCE, POSITION
from reports.content.working.inputs import origin
from reports.content.working.steps import cite_text

_LONG_NUMBER = re.compile(r"(?<![\d,])\d+\.\d{6,}")
_DIGITS = 5


def _two_across(cells: Sequence[tuple[Text, ...]]) -> tuple[tuple[Text, ...], ...]:
    """Return the cells in two halves side by side, to be read down the left and then down the right."""
    half = (len(cells) + 1) // 2
    padded = [*cells, ("",) * len(cells[0])]
    return tuple(padded[row] + padded[half + row] for row in range(half))


def _shortened(typed: str) -> str:
    """Return the text with each long number rounded, such as those that a sheet's formulas give."""
    return _LONG_NUMBER.sub(lambda number: rounded(float(number[0]), _DIGITS).text, typed)


def keys_table(member: LoadedAssessment, style: Style) -> Table:
    """Return the keys of the spans and loads as they were typed."""
    raw = member.loaded.layout.raw
    rows: list[tuple[Text, ...]] = []
    for key, meaning in MEANINGS.items():
        if key in raw:
            typed = "; ".join(f"{item:~P}" if is_quantity(item) else str(item) for item in items(raw[key]))
            rows.append((style.say(meaning), Mono(key), _shortened(typed), style.say(origin(member.inputs, key))))
    columns = (
        Column(style.say("Input"), 3.4),
        Column(style.say("Key"), 2.7),
        Column(style.say("Value"), 3.2),
        Column(style.say("Source"), 1.8),
    )
    return Table(columns, tuple(rows), caption=style.say("The spans and loads as given"))


def loads_table(member: LoadedAssessment, style: Style) -> Table:
    """Return each load as it acts on the member."""
    columns = (Column(style.say("Kind"), 1), Column(style.say("Load"), 2, "right"), Column(style.say("Where"), 3))
    rows = tuple((Mono(load.kind), *_load_cells(load, style)) for load in member.loaded.layout.loads)
    caption = "The loads on the member. A pressure is multiplied by the spacing. A positive load presses or compresses."
    return Table(columns, rows, caption=style.say(caption))


def _load_cells(load: Load, style: Style) -> tuple[str, str]:
    if isinstance(load, LineLoad):
        start, end = (style.text(POSITION, edge) for edge in load.stretch)
        first, last = (wording.line_load_text(intensity, style) for intensity in (load.first, load.last))
        size = first if load.first == load.last else style.say("{first} to {last}", first=first, last=last)
        return size, style.say("from {start} to {end}", start=start, end=end)
    if isinstance(load, PointLoad):
        return style.text(FORCE, load.force), style.say("at {position}", position=style.text(POSITION, load.position))
    return style.text(FORCE, load.force), style.say("along the axis")


def combination_tables(member: LoadedAssessment, style: Style, references: References) -> Iterator[Table]:
    """Yield the combinations for strength, and those under each limit on deflection."""

    def cells(row: Combination) -> tuple[Text, ...]:
        references.add([row.cite] if row.cite else [])
        return wording.combination_text(row, style), cite_text(row.cite, style) if row.cite else style.say("given")

    columns = (Column(style.say("Combination"), 1.4), Column(style.say("Source"), 1)) * 2
    layout = member.loaded.layout
    caption = style.say("The combinations for strength. Each variable load is also tried as absent.")
    yield Table(columns, _two_across([cells(row) for row in layout.combinations.strength]), caption=caption)

    limits = limits_of(member.loaded) if "deflection" in member.checks else []
    rows = tuple((Mono(limit.key), *cells(row)) for limit in limits for row in limit.combinations)
    if rows:
        caption = style.say("The loads under each limit on deflection.")
        if "service_combinations" not in layout.raw:
            caption += " " + style.say("These rows are recalled from the standard, and were not checked against it.")
        yield Table((Column(style.say("Limit"), 1), *columns[:2]), rows, caption=caption)


def reactions_table(member: LoadedAssessment, style: Style) -> Table:
    """Return each support's reaction by kind of load, its factored range, and the force that must hold it down."""

    def number(force: float) -> str:
        return style.plain(style.printed(FORCE, force).text)

    def spread(reactions: Range, index: int) -> str:
        least, greatest = number(reactions.least[index]), number(reactions.greatest[index])
        return greatest if least == greatest else style.say("{first} to {last}", first=least, last=greatest)

    factored, by_kind = member.reactions, member.reactions_by_kind
    rows = tuple(
        (
            f"R{index + 1}",
            style.text(POSITION, position),
            *(spread(reactions, index) for reactions in by_kind.values()),
            number(factored.greatest[index]),
            number(-factored.least[index]) if factored.least[index] < 0 else "–",
        )
        for index, position in enumerate(member.loaded.layout.beam.supports)
    )
    columns = (
        Column(style.say("Support"), 0.9),
        Column(style.say("Position"), 1.1, "right"),
        *(Column(Mono(kind), 2 if wording.has_patterns((kind,)) else 1.1, "right") for kind in by_kind),
        Column(style.say("Greatest combined"), 1.2, "right"),
        Column(style.say("Hold-down"), 1.2, "right"),
    )
    caption = (
        "Reactions in {unit}, upward positive. Those by kind are unfactored, and range over the patterns. The last two "
        "are of the combinations for strength. Solver: beam analysis."
    )
    return Table(columns, rows, caption=style.say(caption, unit=style.unit(FORCE).pretty))


def cases_table(member: LoadedAssessment, style: Style) -> Table:
    """Return the combination, pattern and position that govern each check, or each of its uses if it has several."""
    rows: list[tuple[Text, ...]] = []
    failed = set()
    for name, result in member.checks.items():
        uses = {label: critical for (check, label), critical in member.variants.items() if check == name}
        for label, critical in uses.items():
            title, own = style.say(result.check.title), critical.station.checks[name]
            if len(uses) > 1:
                title += f", {_use_text(label, style)}"
            if own.status == "fail":
                failed.add(len(rows))
            rows.append(
                (
                    title,
                    wording.combination_text(critical.case.combination, style),
                    wording.pattern_text(critical.case, member.loaded.layout.beam, style),
                    wording.position_text(critical, style),
                    "–" if own.utilisation is None else style.text(VARIABLES["utilisation"], own.utilisation),
                )
            )
    columns = (
        Column(style.say("Check"), 4),
        Column(style.say("Combination"), 3.3),
        Column(style.say("Pattern"), 1.4),
        Column(style.say("Position"), 1.4, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
    )
    return Table(columns, tuple(rows), frozenset(failed), style.say("The case that governs each check, and where"))


def _use_text(label: str, style: Style) -> str:
    texts = {
        "top": style.say("top flange compressed"),
        "bottom": style.say("bottom flange compressed"),
        "sheeted": style.say("free flange of a sheeted span"),
        "end": style.say("at an end"),
        "support": style.say("at another support"),
        "load": style.say("under a point load"),
        "deflection_limit": style.say("variable load"),
        "deflection_limit_total": style.say("whole load"),
    }
    return texts[label]


def station_table(critical: Critical, names: Sequence[str], style: Style, anchor: str) -> Table:
    """Return the values that the analysis found at a check's station."""
    inputs = critical.station.inputs
    cells: list[tuple[Text, ...]] = []
    for name in names:
        variable, value = inputs.library.variables[name], inputs.values[name]
        shown = style.say("none") if value == float("inf") else style.amount(variable, value)
        cells.append((style.say(variable.meaning), style.symbol(variable), shown))
    half = (
        Column(style.say("At the station"), 3.6),
        Column(style.say("Symbol"), 1),
        Column(style.say("Value"), 2.1, "right"),
    )
    caption = style.say("The forces and lengths of this case. Solver: beam analysis.")
    return Table(half * 2, _two_across(cells), caption=caption, anchor=anchor)
