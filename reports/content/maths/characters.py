"""What every writer needs to know about plain text: what may be printed, and how wide it is."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋"
LEVELLED = str.maketrans(RAISED + LOWERED, "0123456789+-" * 2)

# Controls, line separators, direction overrides, surrogates and non-characters.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")

_WIDTHS = {
    character: ems
    for characters, ems in (
        ("ijl.,:;'|![]·", 0.29),
        (" \u00a0fI-", 0.35),
        ("rst()ℓ⁰¹²³⁴⁵⁶⁷⁸⁹", 0.40),
        ("cez", 0.45),
        ('0123456789ago/\\{}$*"?°–', 0.50),
        ("bdhknpquvxyJS", 0.56),
        ("BEFLPTZ", 0.69),
        ("mM%", 0.90),
        ("W—…", 1.03),
    )
    for character in characters
}


def printable(text: str) -> str:
    """The text with its accents composed, and a space for each character that would steer a terminal or a reader."""
    if text.isascii() and text.isprintable():
        return text
    return _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))


def with_narrow_dots(text: str) -> str:
    """Computer Modern's middle dot is so wide that kN·m would read as three words. The dot of maths is not."""
    return re.sub(r"(?<=\w)·(?=\w)", "⋅", text) if "·" in text else text


def named(character: str) -> str:
    """A character for a message, such as '"λ" (U+03BB)'."""
    return f'"{printable(character)}" (U+{ord(character):04X})'


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    """A slight overestimate of the width in ems, in Computer Modern."""
    return sum(_WIDTHS.get(c) or (0.78 if c.isascii() or c.isupper() else 0.62 if c < "\u0530" else 1.0) for c in text)


def pieces(text: str, room: float) -> list[str]:
    """The text, cut inside each word that is wider than `room` ems. A line may break at every cut."""
    if text_width(text) <= room:
        return [text]
    cut = [""]
    for word in re.findall(r"[^ ]+| +", text):
        if text_width(word) <= room:
            cut[-1] += word
            continue
        parts = re.findall(r"[^/_-]+[/_-]?|.", word)
        first, *rest = (piece for part in parts for piece in ([part] if text_width(part) <= room else part))
        cut[-1] += first
        cut += rest
    return cut


def shortened(text: str, room: float) -> str:
    """The text, or as much of it as fits in `room` ems before an ellipsis."""
    used = 0.0
    for count, character in enumerate(text):
        used += text_width(character)
        if used > room:
            return text[: max(count - 2, 0)].rstrip() + "…"
    return text
