"""The report of the proofs of a sheet's functions, tables and branches."""

from __future__ import annotations

from collections.abc import Iterator

from reports.content.common.document import Block, Callout
from reports.content.continuity.report import ContinuityReport

_SCOPE = (
    "A function is proved in its parameters, and a formula in the inputs that its conditions rest on. "
    "The sheet's other inputs keep their values."
)


class SheetContinuityReport(ContinuityReport):
    """The findings about a sheet. They say what each proof takes for granted, since a sheet declares no ranges."""

    def summary(self) -> Iterator[Block]:
        yield from super().summary()
        say = self.style.say
        items = [say(_SCOPE)]
        for clause in (found.clause for found in self.findings.clauses):
            positive = [name for name in clause.inputs if not clause.variables[name].range.holds(0)]
            if positive:
                items.append(say("{clause}: only for {names} above zero.", clause=clause.id, names=", ".join(positive)))
        yield Callout(say("What the proofs take for granted"), tuple(items), "plain")
