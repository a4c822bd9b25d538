"""Reads a member's spans, supports, laps and braces."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import accumulate

from clauses.core.variable import Variable
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.choices import one_of
from clauses.inputs.loading.grammar import BRACE_WORDS, items, phrase
from clauses.inputs.loading.reader import DISTANCE, SPACING, SPAN, Reader
from clauses.spans.beam import Beam, Braces, Stretch

MOST_PARTS = 12
_MOST_BRACES = 200
_SUPPORTS = ("pinned", "fixed", "free")
_SIDES = ("left", "right")


def read_beam(reader: Reader) -> Beam:
    """Return the member's beam. Raises `InputError` if it is not a stable one."""
    spans: list[float] = []
    with reader.reading("span"):
        spans = _lengths(reader, "span", SPAN)
        if not spans:
            raise InputError('missing. A member with loads needs its spans, such as "16 ft" or "20 ft; 3 x 25 ft".')
    left, right = (_support(reader, side) for side in _SIDES)
    before, after = _overhang(reader, "left", left), _overhang(reader, "right", right)
    reader.raise_problems()

    edges = list(accumulate(spans, initial=before))
    supports = edges[1 if left == "free" else 0 : -1 if right == "free" else None]
    if len(supports) < 2 and "fixed" not in (left, right):
        cause = "leaves the member unstable. It needs two supports, or one that is fixed."
        raise InputError(cause, "support_left" if left == "free" else "support_right")
    beam = Beam(edges[-1] + after, tuple(supports), left == "fixed", right == "fixed")
    if len(beam.parts) > MOST_PARTS:
        raise InputError(f"a member may have at most {MOST_PARTS} spans and overhangs together.", "span")
    reader.set_edges([0.0, *edges, beam.length])
    with reader.reading("lap"):
        return replace(beam, laps=_laps(reader, beam))
    return beam


def _lengths(reader: Reader, key: str, variable: Variable) -> list[float]:
    """Return the lengths of a list, in which `3 x 25 ft` stands for three."""
    lengths = []
    for item in items(reader.raw.get(key, "")):
        words, quantities = phrase(key, item)
        count = int(words[0][:-1]) if words else 1
        if count == 0:
            raise InputError(f"{quoted(item)} has a count of zero.")
        lengths += [reader.value(variable, quantities[-1])] * count
    return lengths


def _support(reader: Reader, side: str) -> str:
    with reader.reading(f"support_{side}"):
        return one_of(reader.raw.get(f"support_{side}", "pinned"), _SUPPORTS)
    return "pinned"


def _overhang(reader: Reader, side: str, support: str) -> float:
    key = f"overhang_{side}"
    length = reader.optional(key, DISTANCE) or 0.0
    if length and support == "fixed":
        reader.problems.append(Problem("is refused at a fixed support. Check it as a cantilever of its own.", key))
    elif length and support == "free":
        reader.problems.append(Problem(f"needs a support, but support_{side} is free. Leave one of the two out.", key))
    elif 0 < length < 20:
        reader.problems.append(Problem("is under 20 mm. Check its unit, or leave it out.", key))
    return length


def _laps(reader: Reader, beam: Beam) -> tuple[Stretch, ...]:
    lengths, inner = _lengths(reader, "lap", DISTANCE), beam.inner_supports
    if not any(lengths):
        return ()
    if not inner:
        raise InputError("needs an inner support, and this member has none.")
    if len(lengths) == 1:
        lengths *= 2 * len(inner)
    if len(lengths) != 2 * len(inner):
        raise InputError(f"needs one length, or {2 * len(inner)}: one for each side of each inner support.")
    laps = [
        Stretch(reader.merged(support - left), reader.merged(support + right))
        for support, left, right in zip(inner, lengths[::2], lengths[1::2], strict=True)
        if left or right
    ]
    sides = zip(beam.spans, [0.0, *lengths[1::2]], [*lengths[::2], 0.0], strict=True)
    if any(start + end >= span.length - beam.tolerance for span, start, end in sides):
        raise InputError("a lap meets the next lap or support. Each span needs a length of single section.")
    return tuple(laps)


def read_braces(reader: Reader, key: str, beam: Beam) -> Braces:
    """Return the braces of one flange."""
    positions: set[float] = set()
    said = set()
    with reader.reading(key):
        for item in items(reader.raw.get(key, "")):
            words, quantities = phrase(key, item)
            if words:
                positions.update(_evenly_spaced(reader, reader.value(SPACING, quantities[1]), beam))
            elif isinstance(item, str) and item[0].isalpha():
                said.add(_brace_word(item))
            else:
                positions.add(reader.position(item))
        if "inflection" in said and key != "braces_bottom":
            raise InputError('"inflection" is only for braces_bottom.')
        if said - {"inflection"} and len(said) + len(positions) > 1:
            raise InputError('"none" and "continuous" must stand alone.')
    return Braces(tuple(sorted(positions)), "continuous" in said, "inflection" in said)


def _brace_word(item: str) -> str:
    if item.lower() not in BRACE_WORDS:
        raise InputError(f'{quoted(item)} is not "none", "continuous", "every 4 ft" or a position such as "8 ft".')
    return item.lower()


def _evenly_spaced(reader: Reader, gap: float, beam: Beam) -> list[float]:
    """Return the multiples of `gap` that lie inside the member."""
    count = math.ceil((beam.length - 2 * beam.tolerance) / gap)
    if count > _MOST_BRACES:
        raise InputError(f'gives over {_MOST_BRACES} braces. If they are that close, write "continuous".')
    return [reader.merged(number * gap) for number in range(1, count)]
