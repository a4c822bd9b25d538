"""Tells which member key a column's label stands for, or comes too close to."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from clauses.inputs import choices
from clauses.inputs.keys import canonical
from clauses.library import Library
from clauses.units.unit import Dimension

NAME = "name"
OTHER_NAMES = ("member", "membername", "memberid", "mark", "id", "label")
"""Labels, as `squeezed` leaves them, of a column that names the members where none is called `name`."""

_USUAL = (
    *choices.KEYS,
    *("demand", "resistance_factor", "safety_factor", "f_y", "E", "b_w", "b_f", "b_s", "t", "r_i", "theta", "A"),
    *("L", "L_x", "L_y", "L_t", "L_m", "K", "K_x", "K_y", "K_t", "P_y", "P_L", "P_D", "P_G"),
)
_SYNONYMS = {
    "demand": r"[pn](?:u|r|a|f|ed|c?sd|star)?|(?:axial|factored|design)(?:load|force)?|load|force",
    "L": r"k?l[1-3zbeu]?|kl[xyt]|l(?:eff|cr)|(?:member|unbraced|effective)?(?:len|length|height)[xyzt]?|span",
    "K": r"k[1-3ze]|kfactor",
    "t": r"thick(?:ness)?|thk",
    "f_y": r"fy[bka]|yield(?:stress|strength)?",
    "r_i": r"(?:inside|inner|bend)?radius",
    "P_L": r"[pf]crl",
    "P_D": r"[pf]crd",
    "P_G": r"[pf]cre",
    "resistance_factor": r"phic?",
    "safety_factor": r"omegac?",
}
RESEARCH = re.compile(r"published\b.*|P[ _]?test", re.IGNORECASE)


def squeezed(label: str) -> str:
    """Only its letters and digits."""
    return "".join(filter(str.isalnum, canonical(label)))


class Names:
    """The keys that a column may stand for."""

    def __init__(self, library: Library) -> None:
        self.keys = {NAME, *choices.KEYS, *library.variables}
        self._variables = library.variables
        self._alike: dict[str, list[str]] = {}
        for key in sorted(self.keys):
            self._alike.setdefault(squeezed(key).lower(), []).append(key)
        self._usual = {squeezed(key).lower(): key for key in _USUAL}

    def matches(self, label: str, dimension: Dimension | None = None) -> list[str]:
        """The keys that `label` spells, letter case and punctuation apart. More than one is a doubt.

        The `dimension` of the column's unit tells r_i from R_I.
        """
        letters = squeezed(label)
        alike = self._alike.get(letters.lower(), [])
        fitting = [key for key in alike if key in self._variables and self._variables[key].unit.dimension == dimension]
        alike = fitting or alike
        if canonical(label) in alike:
            return [canonical(label)]
        return [key for key in alike if squeezed(key) == letters] or alike

    def near(self, label: str, present: Collection[str]) -> str | None:
        """A key that the column may be meant for. Another word for one of the keys `present` is not."""
        if RESEARCH.fullmatch(label):
            return None
        letters = squeezed(label).lower()
        for key, pattern in _SYNONYMS.items():
            if re.fullmatch(pattern, letters):
                return None if key in present and (key not in "LK" or len(letters) > 3) else key
        words = [squeezed(word).lower() for word in re.split(r"[\s(\[,/]+", label)]
        words += [squeezed(label.rpartition("_")[0]).lower(), letters.rstrip("0123456789")]
        for word in words:
            if word in self._usual:
                return self._usual[word]
        close = get_close_matches(letters[:60], self._usual, 1, 0.8) if len(letters) > 2 else []
        return self._usual[close[0]] if close else None
