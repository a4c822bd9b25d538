"""What the first page says of how a table of forces was read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clauses.design.notice import Notice
from clauses.errors import quoted
from reports.inputs.forces.loading import Loading
from reports.inputs.forces.places import Owner

_MOST_NAMED = 40


def _listed(items: Sequence[object]) -> str:
    more = f", … ({len(items)})" if len(items) > _MOST_NAMED else ""
    return ", ".join(quoted(item)[1:-1] for item in items[:_MOST_NAMED]) + more


def how_read(loading: Loading, cases_left_out: Sequence[str], set_aside: Sequence[Owner]) -> Iterator[Notice]:
    """Yield the notes on how the forces were read. `set_aside` are the members whose forces are not checked."""
    yield from _of_columns(loading)
    table, places = loading.table, loading.table.places
    if table.skipped:
        yield Notice("Rows of the forces that hold none, and are not read: {rows}.", {"rows": _listed(table.skipped)})
    if table.other_sheets:
        yield Notice("Sheets of the force file not read: {sheets}.", {"sheets": _listed(table.other_sheets)})
    for sheet in table.sheets:
        if sheet.offset:
            values = {"sheet": sheet.name, "number": str(sheet.offset + 1)}
            yield Notice("Row 1 of the sheet {sheet} counts as row {number} of the forces.", values)
    if set_aside:
        yield Notice("Forces set aside, for members that are not listed: {names}.", {"names": _listed(set_aside)})
    if cases_left_out:
        yield Notice("Load cases not checked: {cases}.", {"cases": _listed(cases_left_out)})
    elif places.combined is not None and not places.combined.all():
        single_cases = sorted(set(places.cases[~places.combined]))
        template = "These load cases are no combinations, and are checked as they stand: {cases}."
        yield Notice(template, {"cases": _listed(single_cases)})
    if len(loading.envelopes.rows):
        yield Notice(
            "The forces of an envelope need not act together, so each bound of its axial force is checked with the "
            "greatest moments and shear of the station."
        )
    if loading.had_noise:
        yield Notice("Forces under a ten-thousandth of the section's yield force or moment are taken as zero.")


def _of_columns(loading: Loading) -> Iterator[Notice]:
    table, options = loading.table, loading.options
    file = table.name.replace("\\", "/").rpartition("/")[2]
    if table.sheets:
        file += f" ({', '.join(sheet.name for sheet in table.sheets)})"
    read = [f"{table.columns[key].title} → {key}" for key in table.forces]
    read += [f"{column.title} → {role}" for column, role in table.places.inferred.items()]
    values = {"file": file, "columns": _listed(read)}
    if options.program:
        values["program"] = options.program.name
        yield Notice("Forces are from {file}, with the axes of {program}: {columns}.", values)
    else:
        yield Notice("Forces are from {file}: {columns}.", values)
    if table.signed and table.columns["demand"].negated:
        yield Notice("Compression is negative in the forces.")
    elif table.signed:
        yield Notice("Compression is positive in the forces.")
    if loading.had_end_forces:
        yield Notice("The forces act on the members' ends, so their signs are turned at the end that is listed second.")
    if not options.checks_tension:
        yield Notice("Tension is set aside, and is not checked.")
    if table.unused:
        titles = [column.title for column in table.unused]
        yield Notice("Columns of the forces not used: {columns}.", {"columns": _listed(titles)})
