"""A warning for the first page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from clauses.core.arithmetic import Value


@dataclass(frozen=True, eq=False)
class Notice:
    """`template` is fixed English text with fields, so that it can be translated. A tuple among `values` is a list.

    With arrays, `where` marks the members that it is for, and a value may be an array too.
    """

    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    where: Value = True

    def text(self, row: int | None = None) -> str:
        def shown(value: Any) -> Any:
            if isinstance(value, tuple):
                return "; ".join(value)
            return value[row] if isinstance(value, np.ndarray) else value

        return self.template.format_map({key: shown(value) for key, value in self.values.items()})

    def __str__(self) -> str:
        return self.text()


def notice(where: Value, template: str, **values: Any) -> Iterator[Notice]:
    """The notice, if `where` holds for any member."""
    if isinstance(where, np.ndarray):
        if where.any():
            yield Notice(template, values, where)
    elif where:
        yield Notice(template, values)
