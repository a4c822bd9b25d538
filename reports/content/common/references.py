"""The list of references that a document gathers as it cites."""

from __future__ import annotations

from collections.abc import Iterable

from clauses.core.source import Citation, Source


class References:
    """The sources that a document has cited, and the remarks on them that it has made."""

    def __init__(self) -> None:
        self.sources: dict[Source, None] = {}
        self._remarks: set[str] = set()

    def add(self, cites: Iterable[Citation]) -> list[str]:
        """Notes the citations, and returns the remarks that are yet to be made."""
        remarks = []
        for cite in cites:
            self.sources[cite.source] = None
            if cite.remark and cite.remark not in self._remarks:
                self._remarks.add(cite.remark)
                remarks.append(cite.remark)
        return remarks

    def entries(self) -> list[Source]:
        """The cited sources that have a reference: standards first, and then by name."""
        return sorted((s for s in self.sources if s.reference), key=lambda s: (not s.standard, s.name))
