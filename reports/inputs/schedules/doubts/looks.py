"""Tells what a header or a cell looks like: a load, a support, a material, a section or a member."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, TypeAlias

from clauses.errors import InputError
from clauses.sections.catalogue import is_section_name
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import FORCE, LENGTH, STRESS, read_unit
from reports.inputs.schedules.columns.labels import WEIGHT
from reports.inputs.tables.cases import SEPARATOR
from reports.inputs.tables.column import RESEARCH, dimension_of, squeezed
from reports.inputs.tables.numbers import AMOUNT, is_amount

Kind: TypeAlias = Literal["load", "support", "material", "section", "length", "code"]


def words(pattern: str) -> re.Pattern[str]:
    """Return a pattern that matches only whole words, in any letter case."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])", re.IGNORECASE)


_HEADERS: dict[Kind, re.Pattern[str]] = {
    "load": words(
        r"wind|dead|live|snow|seismic|(?:earth)?quake|gravity|imposed|load(?:s|ing)?|forces?|axial|compression|tension"
        r"|uplift|torsion|torque|carried"
        r"|shear|pressure|reactions?|thrust|demands?|lateral|s?dl|ll|wl|[su]ls|el[us]|(?:lc|case|combo?) ?\d+"
        r"|\d\.\d+ ?[dlwsgq]|vento|(?:sobre)?cargas?|for[çc]as?|esfor[çc]os?|permanente|cortante|tra[çc][ãa]o"
        r"|[dg] ?\+ ?[lqsw]|[gq]_?k|lf|(?:gamma|γ)_?[fgq]|[pn](?:wind|dead|live|snow)|viento|\w*kraft|biegemoment"
    ),
    "support": words(
        r"supports?|restrain\w*|(?:un)?brac(?:ed|es?|ing)|bridging|blocking|nogg(?:in)?g?s?|sway|cantilever|releases?"
        r"|travamento|apoyos?"
    ),
    "material": words(r"materials?|steel|grade|yield|alloy|a[çc]o|acero|σ_?y"),
    "section": words(
        r"profiles?|sections?|size|designation|shape|ga(?:u?ge)?|mils?|thick(?:ness)?|depth|web|flanges?|lips?|perfil"
        r"|se[çc][ãa]o|bitola|espessura|^esp|espesor|dicke"
    ),
}
_LOAD_SYMBOL = re.compile(r"[PNFV](?i:[uafdlxyz]|ed|c?sd|max|min)?\d*|[pnv](?:u|ed|sd)\d*")
_AXIAL = words(r"axial|compression|compress[ãa]o|squash")
_AXIAL_SYMBOL = re.compile(r"[PN](?i:[uafdl]|ed|c?sd|max|min)?\d*")
_RESULTS = words(r"capacit\w+|resist\w+|allowable|available|[φϕ]?P_?n|[NP][_,]?[bc]?,?Rd|utili[sz]ation|ratio")
_RECORDS = words(
    r"cost|price|pre[çc]o|zone|category|class|ref|reference|no|number|id|drawing|dwg|detail|supplier|finish|coating"
    r"|qty|quantity|count|name|path|source|shear wall|date|day|month|year"
)
_BY_WEIGHT = words(r"co2e?|carbon|^(?:kg/m|lbs?/ft)$")
_OWN = words(r"weight|wt|peso|self|own|member|stud|post|column|steel|unit|each|total|net|gross|pr[óo]prio")
_FITTINGS = words(r"(?:base|cap|end) ?plates?|bolts?|anchors?|screws?|clips?|footings?|chapas?|parafusos?|sapatas?")
_TRACKS = words(r"tracks?|guias?")
_HEIGHTS = words(r"height|ht|altura|p[ée].direito|floor.to.floor|longitud|\w*länge|höhe")
_SECTION_NAME = re.compile(r"\d{3,4}[ST]\d{3}-\d{2,3}", re.IGNORECASE)
_SERVICE_LOADS = words(r"ASD|unfactored")
_CHANGE = re.compile(
    r"(?:\b(?:use|usar|now|(?:changed?|revised) to|plus|add(?:itional)?|extra|mais) |\+ ?)([^\s,;]+)( [^\s,;.]+)?", re.I
)
_LEAST_LOAD_UNIT = 1000
"""In N. A member's own weight is seldom given in a unit as large as this."""
_ASKED = words(r"required|req'?d?|needed|applied|carried|supported|roof|floor|slab|necess[áa]ri[oa]|requerid[oa]")
"""Words that make a load of a strength or a weight."""

_SUPPORTS = (
    r"cantilever(?:ed|s)?|(?:top|base) free|free (?:top|end|standing)|flag ?pole|(?:em )?balan[çc]o|unbraced|sway"
    r"|voladizo|kragarm"
)
_ENDS = r"fixed|pinned|pin|free|hinged|clamped|guided|roller|simply supported|engastad[oa]|rotulad[oa]|livre"
_GRADES = (
    r"S\d{3} ?GD\S*|G(?:450|500|550)|ZAR[ -]?\d{3}|(?:grade|gr\.?) ?\d\d|ST\d\d[HL]|alumin\w+|stainless(?: steel)?"
)
_CODES = r"ASD|unfactored|AISI S100[\w -]*|NBR ?14762[\d:]*|AS/NZS ?4600[\d:]*|EN ?1993[\d-]*|Eurocode(?: 3)?"
_CELLS: dict[Kind, re.Pattern[str]] = {
    "support": re.compile(rf"{_SUPPORTS}|(?:{_ENDS})(?: base| top)? ?[-–/, ] ?(?:{_ENDS})(?: base| top)?", re.I),
    "material": re.compile(_GRADES, re.IGNORECASE),
    "section": re.compile(r"[A-Z]{0,3} ?\d{2,3}(?: ?[x×] ?\d+(?:[.,]\d+)?){2,3}(?: ?mm)?", re.IGNORECASE),
    "code": re.compile(_CODES, re.IGNORECASE),
}
_IN_WORDS: dict[Kind, re.Pattern[str]] = {
    "support": words(rf"{_SUPPORTS}|^(?:{_ENDS})$"),
    "material": words(rf"{_GRADES}|\d+ ?(?:ksi|MPa)"),
    "section": re.compile(rf"{_SECTION_NAME.pattern}|\d ?ga(?:u?ge)?\b|^(?:[CZU]|[SRC]HS) ?\d+ ?[x×] ?\d", re.I),
}
_WORTH_A_LOOK = re.compile(
    rf"{SEPARATOR}((?:[+-]?\.?\d|[A-Z]{{1,3}}[ -]?\d+(?:[ x×G]|\d{{4}})|{_SUPPORTS}|{_ENDS}|{_GRADES}|{_CODES})"
    rf"[^{SEPARATOR}]{{0,40}})(?={SEPARATOR})",
    re.IGNORECASE,
)
_TITLES = words(
    r"job|proj\w*|no|number|ref|rev\w*|date|sheet|page|by|checked|client|title|level|floor|stor(?:e)?y|building|block"
    r"|phase|version|year|issue|drawing|exported|printed|created|rows|members|count|total|notes?|obra|data|folha"
)
_POSITIONS = words(
    r"^[xyz]$|coord\w*|level|elev\w*|rl|floor|stor(?:e)?y$|station|chainage|spac\w+|o\.?c|centres|centers|trib\w*|bay"
    r"|defl\w*|displ\w*|drift|camber|cut|stock|total|cover|n[ií]vel|cota|espa[çc]amento"
)
_STEMS = ("cantilever", "balan", "sway", "free", "ksi", "mpa", "gd", "s1", "s2")
"""Data within words holds one of these, which are quick to look for."""
_LONGEST_CELL = 200
_SHORTEST_MEMBER, _SMALLEST_PART = 500.0, 20.0
"""The least plausible length of a member, and size of a part of a section, in mm."""
_LEAST_STRESS = 0.5
"""The smallest unit of a material's stress, in MPa. A smaller unit is one of pressure."""


def kind_of_unit(unit: str) -> Kind | None:
    """Return "load" for a unit of force, line load, moment or pressure, and "material" for one of stress."""
    dimension = dimension_of(unit) if unit else None
    if dimension == STRESS:
        return "material" if read_unit(unit).factor > _LEAST_STRESS else "load"
    return "load" if dimension in (FORCE, FORCE / LENGTH, FORCE * LENGTH) else None


def holds_no_data(label: str, unit: str = "") -> bool:
    """Return whether a header names a result, the member's own weight or, without a load's unit, a record."""
    if WEIGHT.search(label) and dimension_of(unit) == FORCE and read_unit(unit).factor >= _LEAST_LOAD_UNIT:
        return not squeezed(_OWN.sub("", label).lower().replace("selfweight", ""))
    if _RESULTS.search(label) or WEIGHT.search(label) or _BY_WEIGHT.search(label):
        return not _ASKED.search(label)
    return bool(RESEARCH.fullmatch(label) or (_RECORDS.search(label) and not kind_of_unit(unit)))


def kind_of_header(label: str, unit: str) -> Kind | None:
    """Return the kind of data that a header suggests, by its unit or else by its words. None if it suggests none."""
    by_unit = kind_of_unit(unit)
    if by_unit:
        return by_unit
    words = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", label)  # as in WindLoad
    kinds = [kind for kind, pattern in _HEADERS.items() if pattern.search(words)]
    if _LOAD_SYMBOL.fullmatch(squeezed(label)) and "°" not in label:
        kinds.append("load")
    has_other_unit = bool(unit) and dimension_of(unit) is not None
    return next((kind for kind in kinds if kind != "load" or not has_other_unit), None)


def is_axial_load(label: str, unit: str) -> bool:
    """Return whether a column of loads plainly holds forces along the member, and none across it."""
    return dimension_of(unit) == FORCE and bool(_AXIAL.search(label) or _AXIAL_SYMBOL.fullmatch(squeezed(label)))


def is_position(label: str) -> bool:
    """Return whether a header names a length that is no member's own, such as a level or a spacing."""
    return bool(_POSITIONS.search(label)) and not is_height(label)


def is_height(label: str) -> bool:
    """Return whether a header is a word for a member's length."""
    return bool(_HEIGHTS.search(label))


def is_other_part(label: str, has_sections: bool) -> bool:
    """Return whether a header names a fitting or, where the table `has_sections`, the track that holds them."""
    return bool(_FITTINGS.search(label) or (has_sections and _TRACKS.search(label)))


def section_names(text: str) -> list[str]:
    """Return the names of studs and tracks in a text."""
    return _SECTION_NAME.findall(text)


def names_service_loads(text: str) -> bool:
    """Return whether a text says that the loads have no factors."""
    return bool(_SERVICE_LOADS.search(text))


def changes_in(note: str) -> list[str]:
    """Return what follows each word such as "use" or "plus", with and without the word after it."""
    return [text for word, unit in _CHANGE.findall(note) for text in (word.rstrip("."), word + unit)]


def parts_of_note(note: str) -> list[str]:
    """Return the phrases of a note, and the changes in it."""
    return [*changes_in(note), *(phrase.strip() for phrase in re.split(r";|[,.](?!\d)", note))]


def kind_of_length(quantity: str) -> Kind | None:
    """Return "length" for a quantity as long as a member, "section" for one as long as a part of one, else None."""
    try:
        number, unit = read_quantity(quantity.replace(",", "."), NumberStyle(".", True))
    except InputError:
        return None
    size = number * unit.factor if unit.dimension == LENGTH else 0
    if size >= _SHORTEST_MEMBER:
        return "length"
    return "section" if size >= _SMALLEST_PART else None


def is_nothing(cell: str) -> bool:
    """Return whether a cell is blank, zero or a word for none."""
    amount = AMOUNT.fullmatch(cell)
    if amount:
        digits = amount[1].lower().partition("e")[0]
        return not re.search("[1-9]", digits)
    return cell.lower() in ("", "-", "–", "—", "n/a", "na", "none", "nil")


def kind_of_cell(cell: str, within_words: bool = False) -> Kind | None:
    """Return what the whole of a cell looks like or, `within_words`, any part of it."""
    if is_section_name(cell):
        return "section"
    by_unit = kind_of_unit(_own_unit(cell))
    if by_unit and not is_nothing(cell):
        return by_unit
    for kind, pattern in _CELLS.items():
        if pattern.fullmatch(cell):
            return kind
    if within_words:
        return next((kind for kind, pattern in _IN_WORDS.items() if pattern.search(cell)), None)
    return None


def _own_unit(cell: str) -> str:
    """Return the word after a cell's number. One letter with no space before it is no unit: 3N is a grid line."""
    amount = AMOUNT.fullmatch(cell)
    if amount is None or not amount[3]:
        return ""
    space, word = amount[2], amount[3]
    return word if space or len(word) > 1 or word == "k" else ""


def telling_cells(text: str, within_words: bool) -> dict[str, Kind]:
    """Return the cells of a whole column that look like data, with what each looks like."""
    cells = _WORTH_A_LOOK.findall(text)
    lower = text.lower()
    if within_words and any(stem in lower for stem in _STEMS):
        cells += text.split(SEPARATOR)
    kinds = {}
    for cell in dict.fromkeys(cells):
        is_bare_number = cell.replace(".", "", 1).isdigit()
        kind = None if is_bare_number or len(cell) >= _LONGEST_CELL else kind_of_cell(cell, within_words)
        if kind:
            kinds[cell] = kind
    return kinds


def is_member_name(cell: str) -> bool:
    """Return whether a cell could name a member, and is no label of a title block."""
    return 0 < len(cell) <= 30 and len(cell.split()) <= 3 and not (cell.endswith(":") or _TITLES.match(cell))


def looks_like_member(cells: Sequence[str], numbers: int = 2) -> bool:
    """Return whether a row has a mark such as C2 and, after it, so many `numbers`, a force or a section."""
    mark, *rest = [cell for cell in cells if cell] or [""]
    if not (is_member_name(mark) and re.search(r"\d", mark) and re.search(r"[^\W\d_]", mark)):
        return False
    return sum(map(is_amount, rest)) >= numbers or any(kind_of_cell(cell) in ("load", "section") for cell in rest)
