"""The keys of a member, and those that ask for what coldcalc does not check."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from clauses.errors import InputError
from clauses.units.reader import NumberStyle, split_quantity

_OUT_OF_SCOPE = re.compile(
    r"m[ _,]?(?:[xyz123]{1,2}|u[xyz]?|[er]d|sd|max|maj(?:or)?|min(?:or)?)?(?:[ _,].*)?\*?|e[ _]?[xyz0]"
    r"|(?:.*[ _])?(?:moment|momento|bending|ecc|excentricidade|hole|furo|punch|perfora|opening|web_?hole)\w*(?:[ _].*)?"
    r"|[dlhs]_?h",
    re.IGNORECASE,
)
_INERTIA = re.compile("inertia|second|inércia|inercia", re.IGNORECASE)
_NOTHING = ("", "-", "none", "no", "false")


def canonical(key: str) -> str:
    """The key with its Greek letters spelled out: λ_L is lambda_L."""
    if key.isascii():
        return key.strip()

    def spelled(letter: re.Match[str]) -> str:
        return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")

    return re.sub("[α-ω]", spelled, unicodedata.normalize("NFKC", key).strip())


def out_of_scope(key: str) -> bool:
    """Whether a key that is no variable stands for a moment, an eccentricity or a hole."""
    return key == "e" or (len(key) <= 80 and bool(_OUT_OF_SCOPE.fullmatch(key)) and not _INERTIA.search(key))


def require_zero(raw: Any) -> None:
    """Refuses a moment, an eccentricity or a hole, unless there is none."""
    try:
        if isinstance(raw, str):
            if raw.strip().lower() in _NOTHING or split_quantity(raw, NumberStyle("."))[0] == 0:
                return
        elif not any(map(bool, getattr(magnitude := getattr(raw, "magnitude", raw), "flat", [magnitude]))):
            return
    except InputError:
        pass
    raise InputError(
        "coldcalc checks concentric compression of members without holes. "
        "A moment, an eccentricity or a hole is refused unless it is zero."
    )
