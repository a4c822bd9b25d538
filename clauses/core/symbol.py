"""Reads a variable's printed symbol, written as in TeX or in Unicode."""

from __future__ import annotations

import re
import unicodedata

from clauses.errors import quoted


def greek_name(letter: str) -> str:
    """A Greek letter spelled out, with a capital if it is one: "lambda" for λ, and "Omega" for Ω."""
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    return name.capitalize() if letter.isupper() else name


_GREEK = {
    spell(greek_name(letter)): spell(letter)
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
    for spell in (str.lower, str.capitalize)
} | {"ell": "ℓ", "varphi": "φ", "varepsilon": "ε", "prime": "′"}
_COMMANDS = _GREEK | {"phi": "ϕ", "epsilon": "ϵ", "vartheta": "ϑ", "varsigma": "ς", "infty": "∞", "ast": "*"}
_COMMANDS |= {"min": "min", "max": "max", "lim": "lim"}
_ACCENTS = {name: name for name in ("bar", "tilde", "hat", "dot", "ddot")}
_ACCENTS |= {"overline": "bar", "widetilde": "tilde", "widehat": "hat"}
_PARTS = re.compile(r"([^_^]*)(?:_([^^]*))?(?:\^([^_]*))?(?:_(.*))?", re.DOTALL)
_PRIMES = re.compile(r"(?<=[^'′^])['′]+(?=\}?[_^]|$)")


def _letters(text: str) -> str:
    text = re.sub(r"\\(?:mathrm|mathit|textrm|text|rm)(?![A-Za-z])", "", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda command: _COMMANDS.get(command[1], command[0]), text)
    return re.sub(r"[{}]", "", text).strip()


def split_symbol(text: str) -> tuple[str, str, str, str]:
    """The base, subscript and superscript in Unicode, and the accent's name. An unknown command stays as it is.

    `N_{b,Rd}`, `\\bar{\\lambda}_0`, `f'_c`, `λ_LG` and `lambda_LG` are all symbols. Further underscores are commas.
    """
    command = re.match(r"\\([A-Za-z]+)", text)
    accent = _ACCENTS.get(command[1], "") if command else ""
    rest = text[command.end() :] if command and accent else text
    # A prime that ends the base or the whole symbol is raised. One inside a subscript's braces stays there.
    raised, parts = _PRIMES.findall(rest), _PARTS.fullmatch(_PRIMES.sub("", rest))
    base, sub, sup, late_sub = (_letters(part or "") for part in parts.groups()) if parts else (text, "", "", "")
    sup = ("".join(raised) + sup).replace("'", "′")
    return _GREEK.get(base, base) or "?", (sub + late_sub).replace("_", ","), sup, accent


def unprintable(text: str) -> str:
    """What is wrong with a symbol that would not print as it is typed, or "" if it would."""
    *parts, _ = split_symbol(text)
    if odd := re.search(r"\\[A-Za-z]*|\^", "".join(parts)):
        named = next((x for x in re.findall(r"\\[A-Za-z]+", text) if odd[0].startswith(x)), odd[0])
        allowed = (
            "Greek letters, one subscript and superscript, primes, and \\bar, \\tilde, \\hat, \\dot or \\ddot first"
        )
        return f"its symbol holds {quoted(named)}, which cannot be printed. A symbol may have {allowed}."
    return ""
