"""What the first page says of how a table of forces was read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clauses.design.notice import Notice
from clauses.errors import quoted
from reports.inputs.forces.cases import Envelopes
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.table import ForceTable

_MOST_NAMED = 40


def _listed(items: Sequence[object]) -> str:
    more = f", … ({len(items)})" if len(items) > _MOST_NAMED else ""
    return ", ".join(quoted(item)[1:-1] for item in items[:_MOST_NAMED]) + more


def how_read(
    table: ForceTable, options: ForceOptions, envelopes: Envelopes, left_out: Sequence[str], skipped: Sequence[int]
) -> Iterator[Notice]:
    """Notes on how the forces were read. `left_out` are the load cases, and `skipped` the members, not checked."""
    text, file = table.text, table.name.replace("\\", "/").rpartition("/")[2]
    read = _listed([f"{table.columns[key].title} → {key}" for key in table.forces])
    values = {"file": f"{file} ({text.sheet})" if text.sheet else file, "columns": read}
    if options.program:
        values["program"] = options.program.name
        yield Notice("Forces are from {file}, with the axes of {program}: {columns}.", values)
    else:
        yield Notice("Forces are from {file}: {columns}.", values)
    if table.signed and table.columns["demand"].negated:
        yield Notice("Compression is negative in the forces.")
    elif table.signed:
        yield Notice("Compression is positive in the forces.")
    if not options.checks_tension:
        yield Notice("Tension is set aside, and is not checked.")
    if unused := [column.title for column in text.carried]:
        yield Notice("Columns of the forces not used: {columns}.", {"columns": _listed(unused)})
    if text.skipped:
        yield Notice("Rows of the forces that hold none, and are not read: {rows}.", {"rows": _listed(text.skipped)})
    if text.other_sheets:
        yield Notice("Sheets of the force file not read: {sheets}.", {"sheets": _listed(text.other_sheets)})
    if skipped:
        names = _listed([table.owners[index] for index in skipped])
        yield Notice("Forces set aside, for members that are not listed: {names}.", {"names": names})
    if left_out:
        yield Notice("Load cases not checked: {cases}.", {"cases": _listed(left_out)})
    elif table.combined is not None and (single := sorted(set(table.cases[~table.combined]))):
        template = "These load cases are no combinations, and are checked as they stand: {cases}."
        yield Notice(template, {"cases": _listed(single)})
    if len(envelopes.rows):
        yield Notice(
            "The forces of an envelope need not act together, so each bound of its axial force is checked with the "
            "greatest moments and shear of the station."
        )
