"""Gives each of a member's warnings a key, and the engineer's answer to it. An answer changes no verdict."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from clauses.core.arithmetic import Value
from clauses.design.notice import Notice, notice
from clauses.design.remarks import Remarks
from clauses.design.warnings import GIVEN_FACTOR
from clauses.members.results import Assessment
from clauses.members.warnings import GIVEN_RESULT

_WORDS_IN_A_KEY = 3
_WORDS_TO_TELL_APART = 5
_KEYED_BY_INPUTS = (GIVEN_FACTOR, GIVEN_RESULT)
"""The warnings that say no more than that an input is the user's own."""
_SMALL_WORD = re.compile("an?|and|are|as|at|be|but|by|for|from|has|have|in|is|its?|o[fnr]|so?|that|the(se)?|this|to")
UNASKED = "There is no warning with the key {answered}, so its answer is not printed."


def answered(member: Assessment) -> list[Notice]:
    """Return the member's warnings with their keys and answers, and one more for each answer to no warning.

    An answer in the defaults need not suit every member. A member beyond a limit keeps all its warnings as they are.
    """
    answers = dict(member.inputs.choices.get("answers", Remarks()).entries)
    keys = _keys(member.notices)
    notices = [
        replace(warning, key=key, answer="" if member.barred else answers.get(key, ""))
        for warning, key in zip(member.notices, keys, strict=True)
    ]
    if "answers" in member.inputs.own:
        for key in answers:
            is_warned: Value = False
            for warning in notices:
                if warning.key == key:
                    is_warned = is_warned | warning.where
            notices += notice(np.logical_not(is_warned), UNASKED, answered=key)
    return notices


def _keys(notices: list[Notice]) -> list[str]:
    """Return each warning's key. Where one member has two kinds of warning that start alike, both take more words."""
    keys = [_key(warning) for warning in notices]
    clashing: set[int] = set()
    for (first, one), (second, other) in combinations(enumerate(notices), 2):
        if keys[first] == keys[second] and one.template != other.template and np.any(one.where & other.where):
            clashing |= {first, second}
    for index in clashing:
        keys[index] = _key(notices[index], _WORDS_TO_TELL_APART)
    return keys


def _key(warning: Notice, more_words: int = 0) -> str:
    """Return the inputs that a warning names, its first words, and the limits that it names.

    So an answer serves one kind of warning about one thing, and not the next warning about the same input.
    """
    inputs = _named(warning, "key") or _named(warning, "keys")
    if warning.template in _KEYED_BY_INPUTS and not more_words:
        return "_".join(inputs)

    def words_of(field: re.Match[str]) -> str:
        return "" if field[1] in ("key", "keys", "limits") else " ".join(_named(warning, field[1]))

    text = re.sub(r"\{(\w+)[^}]*\}", words_of, warning.template)
    first_words = _telling_words(text)[: _WORDS_IN_A_KEY + more_words]
    limits = _telling_words(" ".join(_named(warning, "limits")))
    return "_".join([*inputs, *first_words, *limits])


def _named(warning: Notice, field: str) -> tuple[str, ...]:
    """Return the words that fill one of a warning's fields. A number gives none."""
    value = warning.values.get(field)
    if isinstance(value, str):
        return (value,)
    return value if isinstance(value, tuple) else ()


def _telling_words(text: str) -> list[str]:
    """Return the words of a text, without its numbers and its small words."""
    words = [word if "_" in word else word.lower() for word in re.findall(r"\b[A-Za-z]\w*", text, re.ASCII)]
    return [word for word in words if not _SMALL_WORD.fullmatch(word)]
