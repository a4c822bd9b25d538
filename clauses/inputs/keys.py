"""The keys of a member, and those that ask for what coldcalc does not check."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from clauses.checks import CHECKS
from clauses.core.symbol import greek_name
from clauses.errors import InputError
from clauses.units.reader import NumberStyle, split_quantity

RESULTS = tuple(name for check in CHECKS for name in check.results)
"""The variables that a check finds, and that no member may give."""

NOT_READ = (
    "Under this name a moment, an eccentricity, a lateral load or a hole is not read, so it must be zero. Give the "
    "moments and the shear that it causes as M_ux, M_uy and V_u, and a hole as punchout or d_h."
)

_WHERE = "top|bot(?:tom)?|btm|base|head|mid|end|max|maj(?:or)?|min(?:or)?"
_OUT_OF_SCOPE = re.compile(
    rf"b?m[ _,]?(?:[xyz123utb]|[ers]d|{_WHERE}){{0,3}}(?:[ _,].*)?\*?|e(?:[ _]?(?:[xyz012]|{_WHERE})){{1,2}}"
    r"|(?:.*[ _])?(?:(?:moment|bending|ecc|excentri|offset|hole|furo|punch|perfora|opening|web_?hole)\w*|bm)(?:[ _].*)?"
    r"|[dlhs]_?h",
    re.IGNORECASE,
)
_LATERAL = re.compile(
    r"(?:lateral|transverse|horizontal)[ _.-]*(?:load|force|pressure)|wind[ _]*pressure|\budl\b", re.IGNORECASE
)
_INERTIA = re.compile("inertia|second|inércia|inercia", re.IGNORECASE)
ROUND_OFF = re.compile(r"[-+]?(?:\d(?:[.,]\d+)?[eE]-(?:0?[7-9]|[1-9]\d+)|0[.,]0{6}\d*)(?!\d)[^\0]*")
"""A quantity under a millionth of its unit, as analysis programs write for zero."""
_NOTHING = ("", "-", "none", "no", "false")


def canonical(key: str) -> str:
    """The key with its Greek letters spelled out: λ_L is lambda_L."""
    if key.isascii():
        return key.strip()
    return re.sub("[α-ω]", lambda found: greek_name(found[0]), unicodedata.normalize("NFKC", key).strip())


def out_of_scope(key: str) -> bool:
    """Whether a key that is no variable stands for a moment, an eccentricity, a lateral load or a hole."""
    words = re.sub(r"[ .:()-]+", " ", key.replace("B.M", "BM")).strip()
    named = len(key) <= 80 and bool(_OUT_OF_SCOPE.fullmatch(words)) and not _INERTIA.search(key)
    return key == "e" or named or is_lateral_load(key)


def is_lateral_load(key: str) -> bool:
    return bool(_LATERAL.search(key))


def is_nothing(raw: Any) -> bool:
    """Whether a value as given is zero, blank or a word such as "none"."""
    try:
        if isinstance(raw, str):
            return raw.strip().lower() in _NOTHING or split_quantity(raw, NumberStyle("."))[0] == 0
        return not any(map(bool, getattr(magnitude := getattr(raw, "magnitude", raw), "flat", [magnitude])))
    except InputError:
        return False


def require_zero(raw: Any) -> None:
    """Refuses a moment, an eccentricity, a lateral load or a hole under a key that is not ours, unless it is zero."""
    if not is_nothing(raw) and not (isinstance(raw, str | float) and ROUND_OFF.fullmatch(str(raw).strip())):
        raise InputError(NOT_READ)
