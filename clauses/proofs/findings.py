"""What the checks find, as plain data. Values are in N, mm and radians, and formulas are in the written form."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from clauses.core.clause import Clause, Jump
from clauses.core.nodes import Node
from clauses.core.text import python_text

Values: TypeAlias = Mapping[str, float]
SeamKind: TypeAlias = Literal["branches", "kink"]
Side: TypeAlias = Literal["left", "right", "both"]


@dataclass(frozen=True)
class Place:
    """Where `left` equals `right`. `value` is that of the variable `left`, if it is a fixed number."""

    left: Node
    right: Node
    value: float | None = None
    rounded: bool = False

    @property
    def variable(self) -> str | None:
        return self.left.name if self.left.is_Symbol else None

    def __str__(self) -> str:
        return f"{python_text(self.left)} = {python_text(self.right)}"


@dataclass(frozen=True)
class Slope:
    """The derivatives on both sides, by `variable`. `changes` is None if that is undecided.

    `left` and `right` are their values at `where`, divided by the seam's `per`.
    """

    changes: bool | None = None
    variable: str = ""
    left: float | None = None
    right: float | None = None
    where: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Spread:
    """The range of a jump's relative size. Unless it is `proved`, it is only what a search found.

    `edges` tells for a parameter that the worst case is the limit from "below" or "above". `curve` holds the size
    against the parameter, where there is one parameter.
    """

    low: float
    high: float
    proved: bool
    parameters: tuple[str, ...]
    edges: Mapping[str, str] = field(default_factory=dict)
    curve: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class Repair:
    """One change that is proved to close a jump: `constant` becomes `value`, in N and mm.

    By its `kind`, `constant` is a number in the formula on that `side`, a variable with a default, or the number at
    which the seam lies. `exact` is the value as a formula, if it has one: in the unit that a written number has, and
    otherwise in N and mm.
    """

    kind: Literal["constant", "default", "place"]
    constant: Node
    side: Side
    value: float
    exact: Node | None = None


class Repairs(NamedTuple):
    """The single changes that close a jump. If they are `complete`, it is proved that no other constant does."""

    changes: tuple[Repair, ...] = ()
    complete: bool = False


@dataclass(frozen=True)
class Seam:
    """A boundary between two branches, or with `kind` "kink", between two arguments of a min, max or abs.

    `left` and `right` are the limits at `where`, divided by `per`: the worst case of a jump, else an example.
    `inputs` has all the clause's inputs there. `upstream` names the clauses that the verdict rests on. A kink that
    is not `crossed` is proved never to change the result. A jump has a `point` if the limits are proved equal on all
    the rest of the seam. `unless` is always empty, as no proof leaves a place out.

    A jump that depends on variables with `defaults` is given at those, and `worst` is the jump over all their values.
    If it is `closed_at_defaults`, it jumps only at other values. Its `repairs` cost more than its proof, so
    `seek_repairs` is called only when they are asked for.
    """

    at: Place
    kind: SeamKind
    verdict: Literal["continuous", "jump", "undecided"]
    formulas: tuple[Node, Node] | None = None
    exact: tuple[Node, Node] | None = None
    per: Node | None = None
    left: float | None = None
    right: float | None = None
    relative: float | None = None
    where: Values = field(default_factory=dict)
    inputs: Values = field(default_factory=dict)
    spread: Spread | None = None
    slope: Slope = Slope()
    upstream: tuple[str, ...] = ()
    unless: tuple[Node, ...] = ()
    crossed: bool = True
    declared: bool = False
    reason: str = ""
    point: Place | None = None
    defaults: Values = field(default_factory=dict)
    worst: Seam | None = None
    closed_at_defaults: bool = False
    seek_repairs: Callable[[], Repairs] = field(default=Repairs, repr=False, compare=False)

    def __getstate__(self) -> dict[str, object]:
        """Return the fields to pickle, with the repairs in place of the search for them."""
        return {**vars(self), "seek_repairs": partial(Repairs, *self.seek_repairs())}

    @property
    def repairs(self) -> tuple[Repair, ...]:
        """The single changes that are proved to close the jump."""
        return self.seek_repairs().changes

    @property
    def repairs_complete(self) -> bool:
        """Whether it is proved that no other constant closes it, within a factor of ten of its value."""
        return self.seek_repairs().complete

    @property
    def difference(self) -> float | None:
        """`right` less `left`."""
        if self.verdict == "continuous" or self.left is None or self.right is None:
            return 0.0 if self.verdict == "continuous" else None
        return self.left * self.relative if self.relative and math.isfinite(self.relative) else self.right - self.left


@dataclass(frozen=True)
class Flaw:
    """A gap, an overlap, or an operation that fails: where all of `conditions` hold, as they do at `example`.

    With no example it is undecided. `branches` counts from 1.
    """

    kind: Literal["gap", "overlap", "operation"]
    conditions: tuple[Node, ...] = ()
    example: Values | None = None
    branches: tuple[int, ...] = ()
    operation: Node | None = None
    reason: str = ""


@dataclass(frozen=True)
class Sound:
    """A root, power, division, logarithm or tangent that is proved to have a real value."""

    operation: Node
    upstream: tuple[str, ...] = ()


@dataclass(frozen=True)
class ClauseFindings:
    """The findings for one clause. `stale` holds declared jumps that it does not have, or not at that size.

    The seams include those of the upstream clauses in `followed`. `steps_upstream` names the other clauses that feed it
    and are meant to step: those with declared jumps, built-in counts, and the keys of built-in tables.
    """

    clause: Clause
    seams: tuple[Seam, ...] = ()
    flaws: tuple[Flaw, ...] = ()
    sound: tuple[Sound, ...] = ()
    stale: tuple[Jump, ...] = ()
    followed: tuple[str, ...] = ()
    steps_upstream: tuple[str, ...] = ()

    def _found(self, kind: str) -> tuple[Flaw, ...]:
        return tuple(flaw for flaw in self.flaws if flaw.kind == kind and flaw.example is not None)

    @property
    def gaps(self) -> tuple[Flaw, ...]:
        """The places in the domain where no branch applies."""
        return self._found("gap")

    @property
    def overlaps(self) -> tuple[Flaw, ...]:
        """The places where two branches apply."""
        return self._found("overlap")

    @property
    def failures(self) -> tuple[Flaw, ...]:
        """The operations that fail somewhere in the domain, such as a division by zero."""
        return self._found("operation")

    @property
    def jumps(self) -> tuple[Seam, ...]:
        return tuple(seam for seam in self.seams if seam.verdict == "jump")

    @property
    def undecided(self) -> tuple[Seam | Flaw, ...]:
        """The seams and suspected flaws that could be neither proved nor disproved."""
        seams = (seam for seam in self.seams if seam.verdict == "undecided")
        return (*seams, *(flaw for flaw in self.flaws if flaw.example is None))

    @property
    def ok(self) -> bool:
        """Whether everything is decided, and nothing is found but the jumps that the clause declares."""
        return not (self.flaws or self.stale or self.undecided) and all(seam.declared for seam in self.jumps)
