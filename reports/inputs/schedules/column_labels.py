"""Tells which member key a column's label stands for, or comes too close to."""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches

from clauses import first_release
from clauses.core.rule import Default
from clauses.inputs import choices
from clauses.inputs.keys import RESULTS, canonical
from clauses.inputs.member import TWINS
from clauses.library import LIBRARY, Library
from clauses.units.unit import FORCE, LENGTH, NUMBER, Dimension
from reports.inputs.tables.column import NAME as NAME
from reports.inputs.tables.column import RESEARCH as RESEARCH
from reports.inputs.tables.column import demands_of

OTHER_NAMES = ("member", "membername", "memberid", "mark", "id", "label", "nome", "barra", "pilar")
"""Labels, as `squeezed` leaves them, of a column that names the members where none is called `name`."""
DEMANDS = demands_of(LIBRARY)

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


def squeezed(label: str) -> str:
    """The label with only its letters and digits."""
    return "".join(filter(str.isalnum, canonical(label)))


def added_names(library: Library) -> set[str]:
    """The built-in keys that the first release did not have."""
    built_in = (name for name, variable in library.variables.items() if variable is LIBRARY.variables.get(name))
    return {*built_in, *(key for key in choices.KEYS if key not in library.variables)} - first_release.NAMES


class Names:
    """The keys that a column may stand for, but for those that are `left_out`.

    `more_often_loads` are results such as M_y and V_y, which only the column map can give: as a header, they mean a
    load far more often. Any other step that the first release lacked is a key only with a unit that suits it, since
    an older file may have such a header for something else.
    """

    def __init__(self, library: Library, left_out: Collection[str] = ()) -> None:
        self.keys = {NAME, *choices.KEYS, *library.variables}.difference(left_out)
        computed = {rule.variable.name for rule in LIBRARY.rules if not isinstance(rule, Default)}
        self._variables = library.variables
        self._later = (computed & added_names(library) & self.keys).difference(_ORDINARY)
        self.more_often_loads = {key for key in self._later if self.fits(key, FORCE) or self.fits(key, FORCE * LENGTH)}
        self._alike: dict[str, list[str]] = {}
        self._steps: dict[str, list[str]] = {}
        for key in sorted(self.keys - self.more_often_loads):
            step = key not in _ORDINARY and library.variables[key] is LIBRARY.variables.get(key)
            (self._steps if step else self._alike).setdefault(squeezed(key).lower(), []).append(key)
        self._usual = {squeezed(key).lower(): key for key in _USUAL if key in self.keys}

    def fits(self, key: str, dimension: Dimension | None) -> bool:
        """Whether `key` is a variable of this dimension."""
        return key in self._variables and self._variables[key].unit.dimension == dimension

    def matches(self, label: str, dimension: Dimension | None = None) -> list[str]:
        """The keys that `label` spells. More than one is a doubt.

        Letter case and punctuation do not matter in an ordinary key or in a user's own. The `dimension` of the
        column's unit tells r_i from R_I.
        """
        exact, letters = canonical(label), squeezed(label)
        alike = self._alike.get(letters.lower(), [])
        if exact in self._steps.get(letters.lower(), ()) and exact not in _TAKEN:
            is_meant = exact not in self._later or (self.fits(exact, dimension or NUMBER) and exact not in RESULTS)
            alike = [*alike, exact] if is_meant else alike
        alike = [key for key in alike if self.fits(key, dimension)] or alike
        if exact in alike:
            return [exact]
        return [key for key in alike if squeezed(key) == letters] or alike

    def meant(self, label: str, present: Collection[str]) -> tuple[str, ...] | None:
        """The keys that `label` is another word for: none if that key is `present`, and None if it is no such word."""
        letters = squeezed(label).lower()
        for keys, pattern in _BEARING.items():
            if re.fullmatch(pattern, letters):
                return keys
        for key, pattern in _SYNONYMS.items():
            if re.fullmatch(pattern, letters):
                return () if key in present else (key,)
        return None

    def near(self, label: str, present: Collection[str], dimension: Dimension | None = None) -> tuple[str, ...]:
        """The keys that the column may be meant for. Two stand for their product."""
        if RESEARCH.fullmatch(label) or PROSE.fullmatch(label.rstrip(".:")) or label in self.more_often_loads:
            return ()
        if (keys := self.meant(label, present)) is not None:
            return keys
        letters = squeezed(label).lower()
        for key in self._steps.get(letters, ()):
            if key not in (*RESULTS, *self._later) and (squeezed(key) == squeezed(label) or self.fits(key, dimension)):
                return (key,)
        words = [squeezed(word).lower() for word in re.split(r"[\s(\[,/]+", label)]
        words += [squeezed(label.rpartition("_")[0]).lower(), letters.rstrip("0123456789")]
        for word in words:
            if word in self._usual:
                return (self._usual[word],)
        alike = [usual for usual in self._usual if len(usual) > 2 or letters.startswith(usual)]
        close = get_close_matches(letters[:60], alike, 1, 0.8) if len(letters) > 2 else []
        return (self._usual[close[0]],) if close else ()
