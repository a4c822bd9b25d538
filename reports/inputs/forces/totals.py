"""Leaves out the rows that sum up a table of forces. A name such as Total is not enough: the numbers must show it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from clauses.errors import InputError
from reports.inputs.forces.columns import PACKED, ForceVocabulary
from reports.inputs.forces.grouping import Texts
from reports.inputs.tables.cases import Cases, batched
from reports.inputs.tables.column import NAME, tidy
from reports.inputs.tables.totals import is_summary, total_rows


def without_totals(text: Cases, vocabulary: ForceVocabulary) -> Cases:
    """Return the table without its totals and means, whose numbers are added to those of the skipped rows."""
    names = _first_names(text)
    labels = {name for name in set(names) if is_summary(tidy(name))}
    if not labels:
        return text
    is_total = np.array([name in labels for name in names])
    if not vocabulary.options.by_headers_alone:
        labelled = {row: tidy(names[row]) for row in np.flatnonzero(is_total).tolist()}
        forces = {column: list(text.cells(column)) for column in text.columns if column.key in vocabulary.demands}
        # A name with one row that is no total is a member's, and so all its rows are.
        members = {names[row] for row in labelled.keys() - total_rows(labelled, forces)}
        is_total &= np.array([name not in members for name in names])
    if is_total.all():
        raise InputError("there are no forces under the header.")
    numbers = text.numbers()
    kept = {column: text.cells(column)[~is_total] for column in text.columns}
    skipped = sorted([*text.skipped, *numbers[is_total].tolist()])
    return replace(text, batches=batched(numbers[~is_total], kept), skipped=skipped)


def _first_names(text: Cases) -> Texts:
    """Return each row's first cell that is not blank, among those that name its storey and its member."""
    names = np.full(len(text), "", object)
    for column in reversed(text.columns):
        if column.header and column.key in (NAME, "unique_name", "story", PACKED):
            cells = text.cells(column)
            names = np.where(cells == "", names, cells)
    return names
