"""Where an equation comes from."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Source:
    """A paper or one edition of a standard. `reference` is its entry in the list of references."""

    name: str
    reference: str = ""
    standard: bool = False

    def eq(self, *numbers: str) -> Citation:
        """Cites an equation. Several numbers are one for each branch of the clause."""
        return Citation(self, tuple(f"Eq. {number}" for number in numbers))

    def at(self, place: str = "") -> Citation:
        """Cites a section, a table or the source as a whole: `at("§E2.3")`."""
        return Citation(self, (place,))


@dataclass(frozen=True)
class Citation:
    """Places in a source: one, or one for each branch of a clause. A report prints `remark` once."""

    source: Source
    places: tuple[str, ...]
    remark: str = ""

    def remarking(self, remark: str) -> Citation:
        """A copy with this remark."""
        return replace(self, remark=remark)

    def text(self, branch: int | None = None) -> str:
        """The citation as it prints, for one branch of the clause or for all."""
        places = self.places if branch is None or not 0 <= branch < len(self.places) else (self.places[branch],)
        first, *others = dict.fromkeys(places)
        return ", ".join([f"{self.source.name} {first}".strip(), *(place.removeprefix("Eq. ") for place in others)])

    def __str__(self) -> str:
        return self.text()
