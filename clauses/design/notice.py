"""A warning for the first page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from clauses.core.arithmetic import Value


@dataclass(frozen=True, eq=False)
class Notice:
    """A warning: a `template` of fixed English text, so that it can be translated, and the `values` of its fields.

    A tuple among `values` prints as a list. With arrays, `where` marks the members that it is for, and a value may be
    an array too. A checked member's warnings each have a `key`, under which the engineer may give an `answer`.
    """

    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    where: Value = True
    key: str = ""
    answer: str = ""

    def text(self, row: int | None = None) -> str:
        """The warning in English. With arrays, `row` is the index of the member that it is for."""

        def shown(value: Any) -> Any:
            if isinstance(value, tuple):
                return "; ".join(value)
            return value[row] if isinstance(value, np.ndarray) else value

        return self.template.format_map({key: shown(value) for key, value in self.values.items()})

    def __str__(self) -> str:
        return self.text()


def notice(where: Value, template: str, **values: Any) -> Iterator[Notice]:
    """Yields the warning if `where` holds for any member, and otherwise nothing."""
    if isinstance(where, np.ndarray):
        if where.any():
            yield Notice(template, values, where)
    elif where:
        yield Notice(template, values)
