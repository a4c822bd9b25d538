"""Combinations of loads: how they are written, and how each row expands into all that must be checked."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from clauses.core.source import Citation
from clauses.errors import InputError, quoted, suggestion
from clauses.spans.beam import KINDS, WINDS

_GREATEST_FACTOR = 5
_FACTOR = r"(?P<factor>\d+(?:[.,]\d+)?|[.,]\d+)?\s*[*×]?\s*"
_TERM = re.compile(rf"\s*(?P<sign>[-+−]?)\s*{_FACTOR}(?:(?P<kind>[A-Za-z_]\w*)|\((?P<options>[^()]+)\))\s*", re.ASCII)
_OPTION = re.compile(rf"\s*{_FACTOR}(?P<kind>[A-Za-z_]\w*)\s*", re.ASCII)


@dataclass(frozen=True)
class Combination:
    """A factor for each kind of load that acts. `cite` names the standard's row, and is None for the user's own."""

    terms: tuple[tuple[str, float], ...]
    cite: Citation | None = None

    @classmethod
    def of(cls, factors: Mapping[str, float], cite: Citation | None = None) -> Combination:
        """Return the combination with these factors, less any that are zero."""
        return cls(tuple((kind, round(factors[kind], 9)) for kind in KINDS if factors.get(kind)), cite)

    @property
    def factors(self) -> dict[str, float]:
        return dict(self.terms)

    def keeping(self, kinds: Collection[str]) -> Combination:
        """Return the combination with these kinds of load alone."""
        return Combination(tuple(term for term in self.terms if term[0] in kinds), self.cite)

    def __str__(self) -> str:
        terms = (f"{'-' if factor < 0 else '+'} {_written(abs(factor))} {kind}" for kind, factor in self.terms)
        return " ".join(terms).removeprefix("+ ")


def _written(factor: float) -> str:
    return f"{factor:.1f}" if factor == round(factor) else f"{factor:g}"


def read_row(text: str, cite: Citation | None = None) -> list[Combination]:
    """Return a combination for each "or" in text such as `1.2 dead + 1.6 live + 0.5 (snow or rain)`."""
    terms: list[list[tuple[str, float]]] = []
    position = 0
    while position < len(text):
        term = _TERM.match(text, position)
        if not term or (terms and not term["sign"]) or len(terms) == len(KINDS):
            raise InputError(f'{quoted(text)} is not a combination such as "1.2 dead + 1.6 live".')
        scale = _factor(term) * (1 if term["sign"] in ("", "+") else -1)
        options = _options(term["options"]) if term["options"] else [(_kind(term["kind"]), 1.0)]
        terms.append([(kind, scale * factor) for kind, factor in options])
        position = term.end()
    named = [kind for options in terms for kind, _ in options]
    if len(set(named)) < len(named):
        raise InputError(f"{quoted(text)} names a kind of load twice. Part two combinations with a semicolon.")
    return [Combination.of(dict(chosen), cite) for chosen in product(*terms)]


def _options(text: str) -> list[tuple[str, float]]:
    options = []
    for written in text.split(" or "):
        option = _OPTION.fullmatch(written)
        if not option:
            raise InputError(f'{quoted(text)} is not a choice such as "0.5 snow or 0.5 rain".')
        options.append((_kind(option["kind"]), _factor(option)))
    return options


def _factor(term: re.Match[str]) -> float:
    factor = float((term["factor"] or "1").replace(",", "."))
    if factor > _GREATEST_FACTOR:
        raise InputError(f"the load factor {term['factor']} is out of range: it must be at most {_GREATEST_FACTOR}.")
    return factor


def _kind(word: str) -> str:
    if word not in KINDS:
        known = "dead, live, roof_live, snow, rain, wind, wind_2…"
        raise InputError(f"{quoted(word)} is not a kind of load. They are: {known}{suggestion(word, KINDS)}")
    return word


def expanded(rows: Iterable[Combination], kinds: Collection[str]) -> tuple[Combination, ...]:
    """Return all that the rows stand for on a member with these kinds of load, each once.

    Each variable load is tried as absent. `wind` stands for each wind in turn, unless a row names a later one.
    """
    rows = list(rows)
    names_a_later_wind = any(kind in WINDS[1:] for row in rows for kind in row.factors)
    if not names_a_later_wind:
        rows = [for_wind for row in rows for for_wind in _for_each_wind(row, kinds)]
    present = [row.keeping(kinds) for row in rows]
    reduced = [without for row in present for without in _with_loads_absent(row)]
    return _each_once([*present, *reduced])


def _each_once(rows: Iterable[Combination]) -> tuple[Combination, ...]:
    """Return the rows that have a load. Of those with the same factors, the first is kept."""
    unique: dict[tuple[tuple[str, float], ...], Combination] = {}
    for row in rows:
        if row.terms:
            unique.setdefault(row.terms, row)
    return tuple(unique.values())


def _for_each_wind(row: Combination, kinds: Collection[str]) -> Iterator[Combination]:
    factors = row.factors
    on_wind = factors.pop("wind", None)
    winds = [wind for wind in WINDS if wind in kinds]
    if on_wind is None or not winds:
        yield row
        return
    for wind in winds:
        yield Combination.of({**factors, wind: on_wind}, row.cite)


def _with_loads_absent(row: Combination) -> Iterator[Combination]:
    """Yield the row without each set of its variable loads."""
    variable = [kind for kind in row.factors if kind != "dead"]
    for count in reversed(range(len(variable))):
        for kept in combinations(variable, count):
            yield row.keeping({"dead", *kept})


def variable_parts(rows: Iterable[Combination]) -> tuple[Combination, ...]:
    """Return the rows without their dead load, each once."""
    return _each_once(row.keeping(KINDS[1:]) for row in rows)
