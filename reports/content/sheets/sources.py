"""The sources that a sheet's author cites, as entries of the list of references."""

from __future__ import annotations

import re

from clauses.core.source import Citation, Source
from reports.inputs.verbatim import Verbatim

_PLACE = re.compile(
    r",? +(?:§|(?:Eqs?|Eqn|Figs?|Sec|Cl|Ch|pp?|Tab)\.|(?:Equation|Equação|Table|Tabela|Figure|Figura|Section|Seção"
    r"|Clause|Chapter|Annex|Anexo|Appendix|Item|Eq)\b)|, +\(?[A-Z]?\d+[.)]",
    re.IGNORECASE,
)


def author_citations(source: str) -> list[Citation]:
    """Return a citation of each work in a line's source, without the place in it: ASCE 7 for "ASCE 7, Table 4.3-1"."""
    works = (_PLACE.split(f" {part.strip()}", maxsplit=1)[0].strip() for part in source.split(";"))
    return [Source(Verbatim(work), Verbatim(work)).at() for work in works if work and not work.isdigit()]
