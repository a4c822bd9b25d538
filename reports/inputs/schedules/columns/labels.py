"""Tells which member key a column's label stands for, or comes too close to."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from clauses.checks import FEATURES
from clauses.inputs import choices
from clauses.inputs.keys import RESULTS, canonical
from clauses.inputs.loading import LOAD_KEYS, MEANINGS
from clauses.inputs.member import TWINS
from clauses.library import LIBRARY, Library
from clauses.units.unit import FORCE, MOMENT, NUMBER, Dimension
from reports.inputs.schedules.columns.releases import COMPUTED, all_keys, later_keys, new_keys
from reports.inputs.tables.column import DEMANDS, NAME, RESEARCH, Column, squeezed

OTHER_NAMES = ("member", "membername", "memberid", "mark", "id", "label", "nome", "barra", "pilar")
"""Labels, as `squeezed` leaves them, of a column that names the members where none is called `name`."""

_USUAL = (
    *choices.KEYS,
    *("demand", "resistance_factor", "safety_factor", "f_y", "E", "b_w", "b_f", "b_s", "t", "r_i", "theta", "A"),
    *("L", "L_x", "L_y", "L_t", "L_m", "K", "K_x", "K_y", "K_t", "P_y", "P_L", "P_D", "P_G"),
)
_ORDINARY = (
    *(NAME, *_USUAL, *TWINS, *DEMANDS, "f_u", "G", "nu", "b_r", "b_t", "k_phi", "L_crl", "beta_FT"),
    *("I_x", "I_y", "I_xy", "I_major", "I_minor", "J", "C_w", "x_0", "y_0", "r_x", "r_y", "r_0"),
)
"""The keys that members are given. The library's other variables are steps on the way."""
_USUALLY_GIVEN = frozenset(key for feature in FEATURES for key in feature.usually_given)
_TAKEN = ("n", "phi")
"""Variables of a calibration, whose names mean something else at the head of a column."""

_LENGTH = "(?:len|length|height|span|comprimento|vão)"
_EFFECTIVE = "(?:eff|effective|buckling|critical)"
_BEARING: dict[tuple[str, ...], str] = {
    ("K",): rf"k(?:[1-3ze]|xx|yy|zz|eff|factor|value|major|minor)|.*(?:{_LENGTH}|{_EFFECTIVE})(?:factor|coef).*"
    r"|(?:coef|fator).*flambagem.*",
    **{(f"K_{axis}", f"L_{axis}"): f"k{axis}?l{axis}|le{axis}" for axis in "xyt"},
    (
        "K",
        "L",
    ): rf"kz?l(?:[1-3zbeu]|major|minor)?|l(?:e|eff|cr)[xyzt1-3]?|.*{_EFFECTIVE}{_LENGTH}.*"
    r"|comp.*(?:flambagem|efetivo).*",
    (
        "L",
    ): rf"l[1-3zbu]?|l[bu][xyzt]|.*un(?:braced|supported|restrained){_LENGTH}.*|(?:brace|bracing|restraint)spacing",
}
"""Words that bear on the buckling length, whichever other columns there are."""
_SYNONYMS = {
    "demand": r"[pn](?:u|r|a|f|ed|c?sd|star)?|"
    r"(?:uls|ult|ultimate|factored|design|applied|max|axial|compressive)*(?:load|force|axial|compression|reaction)(?:uls)?"
    r"|(?:carga|for[çc]a|esfor[çc]o|solicita[çc][ãa]o)(?:axial|normal)?",
    "L": rf"(?:member|column|stud)?{_LENGTH}[xyzt]?",
    "ends": r"bcs?|(?:end|support|boundary)(?:cond|conditions?|restraints?|releases?|types?)|.*fixity.*"
    r"|v[ií]ncul\w*|(?:cond.*)?(?:apoios?|contorno|extremidades?)",
    "t": r"thick(?:ness)?|thk|espessura",
    "f_y": r"fy[bka]|(?:steel)?(?:yield(?:stress|strength|point)?|grade)",
    "r_i": r"(?:inside|inner|bend)?radius",
    "P_L": r"[pf]crl",
    "P_D": r"[pf]crd",
    "P_G": r"[pf]cre",
    "resistance_factor": r"phic?|capacity(?:reduction)?factor",
    "safety_factor": r"omegac?",
}
LOAD_CASE = re.compile(r"(?:load[ _-]?)?(?:case|combination|combo|comb\.?)|lc|combina[çc][ãa]o|caso", re.IGNORECASE)
WEIGHT = re.compile(r"weight|mass|\bpeso|\bwt\b", re.IGNORECASE)
PROSE = re.compile(r"\b(?:notes?|notas?|comments?|coment[áa]rios?|remarks?|descri\w+|obs|observa\w+)\b", re.IGNORECASE)


def holds_numbers(column: Column, library: Library) -> bool:
    """Return whether a column's key is a variable, a load, or a length along the spans."""
    return column.key in library.variables or column.key in LOAD_KEYS or (column.key in MEANINGS and bool(column.unit))


class Names:
    """The keys that a column may stand for, but for those that are `left_out`.

    `more_often_loads` are results such as M_y and V_y, which only the column map can give: as a header, they mean a
    load far more often. Any other step that the first release lacked is a key only with a unit that suits it, since
    an older file may have such a header for something else.
    """

    def __init__(self, library: Library, left_out: Collection[str] = ()) -> None:
        self._variables = library.variables
        self._left_out = {squeezed(key).lower() for key in left_out}
        self.keys = {NAME, *all_keys(library)}.difference(left_out)
        self.new = new_keys(library) & self.keys
        ordinary = {*_ORDINARY, *(self.new - COMPUTED), *(self.new & _USUALLY_GIVEN)}
        self._later_steps = (COMPUTED & later_keys(library) & self.keys) - ordinary
        self.more_often_loads = {key for key in self._later_steps if self.fits(key, FORCE) or self.fits(key, MOMENT)}
        self._usual = {squeezed(key).lower(): key for key in _USUAL if key in self.keys}
        self._alike: dict[str, list[str]] = {}
        self._steps: dict[str, list[str]] = {}
        for key in sorted(self.keys - self.more_often_loads):
            is_step = key not in ordinary and library.variables[key] is LIBRARY.variables.get(key)
            by_letters = self._steps if is_step else self._alike
            by_letters.setdefault(squeezed(key).lower(), []).append(key)

    def fits(self, key: str, dimension: Dimension | None) -> bool:
        """Return whether `key` is a variable of this dimension."""
        return key in self._variables and self._variables[key].unit.dimension == dimension

    def matches(self, label: str, dimension: Dimension | None = None) -> list[str]:
        """Return the keys that `label` spells. More than one is a doubt.

        Letter case and punctuation do not matter in an ordinary key or in a user's own. The `dimension` of the
        column's unit tells r_i from R_I.
        """
        exact, letters = canonical(label), squeezed(label)
        keys = [key for key in self._alike.get(letters.lower(), []) if not self._is_namesake(key, dimension)]
        if exact in self._steps.get(letters.lower(), ()) and self._is_step_meant(exact, dimension):
            keys.append(exact)
        keys = [key for key in keys if self.fits(key, dimension)] or keys
        if exact in keys:
            return [exact]
        keys = [key for key in keys if key not in self.new] or keys  # a header keeps the key that it has always had
        return [key for key in keys if squeezed(key) == letters] or keys

    def _is_namesake(self, key: str, dimension: Dimension | None) -> bool:
        """Return whether a column has a new key's name but a unit that shows it to hold something else."""
        return key in self.new and key in self._variables and dimension is not None and not self.fits(key, dimension)

    def _is_step_meant(self, key: str, dimension: Dimension | None) -> bool:
        if key in self._later_steps:
            return self.fits(key, dimension or NUMBER) and key not in RESULTS
        return key not in _TAKEN

    def meant(self, label: str, present: Collection[str]) -> tuple[str, ...] | None:
        """Return the keys that `label` is another word for.

        There are none if that key is `present`. A label that is no such word gives None.
        """
        letters = squeezed(label).lower()
        for keys, pattern in _BEARING.items():
            if re.fullmatch(pattern, letters):
                return keys
        for key, pattern in _SYNONYMS.items():
            if re.fullmatch(pattern, letters):
                return () if key in present else (key,)
        return None

    def near(self, label: str, present: Collection[str], dimension: Dimension | None = None) -> tuple[str, ...]:
        """Return the keys that the column may be meant for. Two stand for their product."""
        if RESEARCH.fullmatch(label) or PROSE.fullmatch(label.rstrip(".:")) or label in self.more_often_loads:
            return ()
        keys = self.meant(label, present)
        if keys is not None:
            return keys
        key = self._step_like(label, dimension) or self._key_within(label) or self._misspelt_key(label)
        return (key,) if key else ()

    def _step_like(self, label: str, dimension: Dimension | None) -> str | None:
        """Return the step that `label` would spell, but for its letter case or punctuation."""
        for key in self._steps.get(squeezed(label).lower(), ()):
            may_be_given = key not in RESULTS and key not in self._later_steps
            if may_be_given and (squeezed(key) == squeezed(label) or self.fits(key, dimension)):
                return key
        return None

    def _key_within(self, label: str) -> str | None:
        """Return the usual key that is a word of `label`, or its start, as in "factored demand" or t_nom."""
        words = [*re.split(r"[\s(\[,/]+", label), label.rpartition("_")[0], squeezed(label).rstrip("0123456789")]
        keys = (self._usual.get(squeezed(word).lower()) for word in words)
        return next(filter(None, keys), None)

    def _misspelt_key(self, label: str) -> str | None:
        """Return the usual key that `label` misspells. Another key's name, such as dead, is no misspelling."""
        letters = squeezed(label).lower()
        if len(letters) <= 2 or letters in self._left_out:
            return None
        candidates = [usual for usual in self._usual if len(usual) > 2 or letters.startswith(usual)]
        close = get_close_matches(letters[:60], candidates, 1, 0.8)
        return self._usual[close[0]] if close else None
