"""A job's own members as a schedule, so that forces can be joined to them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from clauses.inputs.keys import canonical
from clauses.units.reader import NumberStyle
from reports.inputs.tables.cases import SEPARATOR, Cases, batched
from reports.inputs.tables.column import NAME, Column


def as_schedule(members: Sequence[tuple[str, Mapping[str, Any]]], style: NumberStyle) -> Cases:
    """A row for each member, which is given by its name and its keys. The schedule has no file."""
    rows = [{NAME: name, **{canonical(key): _cell(raw, style) for key, raw in keys.items()}} for name, keys in members]
    keys = dict.fromkeys(key for row in rows for key in row)
    cells = {}
    for index, key in enumerate(keys):
        texts = [row.get(key, "").replace(SEPARATOR, " ") for row in rows]
        cells[Column(index, key, key, key=key)] = np.array(texts, object)
    return Cases("", None, list(cells), batched(np.arange(1, len(rows) + 1), cells), style)


def _cell(raw: Any, style: NumberStyle) -> str:
    """A value of TOML as the text that reads the same."""
    if isinstance(raw, list):
        pairs = (" ".join(_cell(x, style).replace(" ", "") for x in p) if isinstance(p, list) else str(p) for p in raw)
        return "; ".join(pairs)
    return repr(raw).replace(".", style.mark or ".") if isinstance(raw, float) else str(raw).strip()
