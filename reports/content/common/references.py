"""What a document gathers as it is written, so that it says each thing once."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from clauses.core.source import Citation, Source


class References:
    """The sources that a document has cited, the remarks on them that it has made, and what it has set out."""

    def __init__(self) -> None:
        self.sources: dict[Source, None] = {}
        self._remarks: set[str] = set()
        self._places: dict[Hashable, str] = {}

    def earlier_place(self, content: Hashable, anchor: str) -> str | None:
        """Return the anchor where this content is set out already. With none, note that it will be at `anchor`."""
        place = self._places.setdefault(content, anchor)
        return None if place == anchor else place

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
