"""Plain text as ASCII that pdflatex prints as it was typed, with no package."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from clauses.errors import InputError, quoted
from reports.content.maths.characters import LEVELLED, LOWERED, RAISED, named, printable, with_narrow_dots


def _commands(characters: str, names: str) -> dict[str, str]:
    return {character: f"\\{name}" for character, name in zip(characters, names.split(), strict=True)}


MATHS = {
    **_commands("αβγδεϵζηθϑικ", "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa"),
    **_commands("λμµνξπρσςτυφϕχψω", "lambda mu mu nu xi pi rho sigma varsigma tau upsilon varphi phi chi psi omega"),
    **_commands("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
    **_commands("ℓ∞≤≥≈≠±∓×·⋅÷", "ell infty leq geq approx neq pm mp times cdot cdot div"),
    **_commands(
        "→←↔⇒√∂∈∝≡∑∆∗", "rightarrow leftarrow leftrightarrow Rightarrow surd partial in propto equiv Sigma Delta ast"
    ),
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)},
    "−": "-",
    "′": r"{}^{\prime}",
    "″": r"{}^{\prime\prime}",
}
"""Characters that TeX has only in maths."""

_COMMANDS = {
    **_commands("\\~^<>|", "textbackslash textasciitilde textasciicircum textless textgreater textbar"),
    **_commands("'`–—‘’", "textquotesingle textasciigrave textendash textemdash textquoteleft textquoteright"),
    **_commands("“”…•°§¶†‡", "textquotedblleft textquotedblright dots textbullet textdegree S P dag ddag"),
    **_commands("©®™€£¥‰", "textcopyright textregistered texttrademark texteuro pounds textyen textperthousand"),
    **_commands("½¼¾ªº", "textonehalf textonequarter textthreequarters textordfeminine textordmasculine"),
    **_commands("ŁłØøßÆæŒœı¡¿", "L l O o ss AE ae OE oe i textexclamdown textquestiondown"),
}
_T1_ONLY = _commands('"«»„ÐðÞþĐđ', "textquotedbl guillemotleft guillemotright quotedblbase DH dh TH th DJ dj")
_TEXT = {
    **{character: rf"\ensuremath{{{command}}}" for character, command in MATHS.items()},
    **{character: f"{command}{{}}" for character, command in _COMMANDS.items()},
    **{character: rf"\UseTextSymbol{{T1}}{{{command}}}" for character, command in _T1_ONLY.items()},
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},
    "·": r"\textperiodcentered{}",
    "\u00a0": "~",
    "\u2009": r"\,",
    "\u202f": r"\,",
    "\u2010": "-{}",
    "\u2011": r"\mbox{-}",
    "\u00ad": r"\-",
    "\u200b": "",
}
_ACCENTS = _commands(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
    r"""` ' ^ ~ = u . " r H v d textcommabelow c UseTextAccent{T1}{\k}""",
)
_SPECIAL = re.compile(
    rf"[{RAISED}]+|[{LOWERED}]+|-(?=-)|,(?=,)|[^A-Za-z0-9 .,:;!?()/+=@-][\u0300-\u036f]*|\w[\u0300-\u036f]+"
)


@lru_cache(maxsize=8192)
def escape(text: str) -> str:
    """The text escaped for LaTeX. Raises `InputError` for a character that pdflatex's fonts lack."""
    try:
        return _SPECIAL.sub(lambda found: _special(found[0]), with_narrow_dots(printable(text)))
    except KeyError as error:
        raise InputError(
            f"LaTeX cannot print the character {named(error.args[0])} in {quoted(text)}. "
            "Replace it, or write another format."
        ) from None


def _special(text: str) -> str:
    if text[0] in RAISED + LOWERED:
        return rf"\ensuremath{{{{}}{'^' if text[0] in RAISED else '_'}{{{text.translate(LEVELLED)}}}}}"
    if text in "-,":  # two of these would make a ligature
        return text + "{}"
    if text in _TEXT:
        return _TEXT[text]
    letter, *accents = list(unicodedata.normalize("NFD", text))
    if not (letter in _TEXT or letter.isascii()) or not all(mark in _ACCENTS for mark in accents):
        raise KeyError(text[0] if not text[0].isascii() else text[-1])
    result = _TEXT.get(letter, letter)
    for mark in accents:
        result = f"{_ACCENTS[mark]}{{{result}}}"
    return result
