"""One column of a table."""

from __future__ import annotations

import re
import shlex
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from clauses.errors import InputError, quoted
from clauses.inputs.keys import canonical
from clauses.library import LIBRARY, Library
from clauses.units.unit import Dimension, read_unit
from reports.inputs.tables.grid import STORED, letter

NAME = "name"
UNUSED = "unused"
RESEARCH = re.compile(r"published\b.*|P[ _]?test", re.IGNORECASE)
"""The labels of measured and published strengths, which are compared with the results."""
_LONGEST = 200
_SPECIAL_IN_QUOTES = frozenset('"$`!')
"""What a shell does not take as it stands between double quotes."""


@dataclass(frozen=True)
class Column:
    """A column of a table. `header` is as it was typed, and `label` is that without its `unit`.

    One with no `key` is carried through to the results. One that `must_be_zero` holds a moment, an eccentricity, a
    lateral load or a hole. One that is `set_aside` is unused because the user said so, and one that `is_case` names the
    load cases. One that is `mapped` is named in the column map, which may ask for it `negated`. `heading` stands in the
    row over the header.
    """

    index: int
    header: str
    label: str
    unit: str = ""
    key: str | None = None
    must_be_zero: bool = False
    set_aside: bool = False
    is_case: bool = False
    mapped: bool = False
    negated: bool = False
    heading: str = ""

    @property
    def dimension(self) -> Dimension | None:
        return dimension_of(self.unit) if self.unit else None

    @property
    def is_spare(self) -> bool:
        """Whether nothing is known of what it holds."""
        return not (self.key or self.must_be_zero or self.set_aside or self.is_case)

    @property
    def is_twin(self) -> bool:
        """Whether it holds the cells of a column of keys for the rows that do not read them."""
        return self.index < 0

    def twin(self) -> Column:
        """Return a column for those of its cells that are carried through."""
        return replace(self, index=~self.index, key=None)

    @property
    def _letter(self) -> str:
        return letter(~self.index if self.is_twin else self.index)

    @property
    def place(self) -> str:
        """The column's letter and header, for a message."""
        place = f"column {self._letter}" + (f" ({quoted(self.header)[1:-1]})" if self.header else "")
        plain = self.key in (None, self.label) or RESEARCH.fullmatch(self.label)
        return place if plain else f"{place}, read as {self.key}"

    def advice(self, key: str = "KEY") -> str:
        """Return how to settle a doubt about it."""
        return f"Rename it, or say what it holds: {self.option(key)}, or {self.option(UNUSED)}."

    def option(self, target: str) -> str:
        """Return the command's option that maps it to `target`."""
        pair = f"{quoted(self.header or self.title, _LONGEST)[1:-1]}={target}"
        return f"--column {shlex.quote(pair)}" if _SPECIAL_IN_QUOTES.intersection(pair) else f'--column "{pair}"'

    def put_aside(self) -> Column:
        """Return the same column, carried through unused."""
        return replace(self, key=None, must_be_zero=False, set_aside=True)

    @property
    def title(self) -> str:
        """The column's label and unit, for a table of results."""
        label = self.label or f"column {self._letter}"
        return f"{label} [{self.unit}]" if self.unit else label


def demands_of(library: Library) -> tuple[str, ...]:
    """Return the keys of the demands that the library's checks take, in the order of the checks."""
    return tuple(dict.fromkeys(check.demand for check in library.checks if check.demand))


DEMANDS = demands_of(LIBRARY)
"""The demands of every library, since a clause file adds no check."""


@lru_cache(maxsize=4096)
def squeezed(label: str) -> str:
    """Return the label with only its letters and digits."""
    return "".join(filter(str.isalnum, canonical(label)))


def tidy(cell: str) -> str:
    """Return a cell's text with single spaces, and without invisible marks."""
    return " ".join(cell[:_LONGEST].replace(STORED, "").replace("\ufeff", "").replace("\u200b", "").split())


def dimension_of(unit: str) -> Dimension | None:
    """Return the dimension of a unit's text, or None for a text that is no unit."""
    with suppress(InputError):
        return read_unit(unit).dimension
    return None
