"""Gives each of a member's warnings a key, and the engineer's answer to it. An answer changes no verdict."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from clauses.core.arithmetic import Value
from clauses.design.notice import Notice, notice
from clauses.design.remarks import Remarks
from clauses.members.results import Assessment

_WORDS_IN_A_KEY = 3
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
    """Return each warning's key: the inputs that it is about, or else its first words. No two are alike."""
    keys = [_inputs_named(warning) or _first_words(warning, _WORDS_IN_A_KEY) for warning in notices]
    for words in range(_WORDS_IN_A_KEY, 5 * _WORDS_IN_A_KEY):
        counts = Counter(keys)
        for index, warning in enumerate(notices):
            if counts[keys[index]] > 1:
                keys[index] = "_".join(filter(None, [_inputs_named(warning), _first_words(warning, words)]))
    return keys


def _inputs_named(warning: Notice) -> str:
    named = warning.values.get("key") or warning.values.get("keys") or ()
    return named if isinstance(named, str) else "_".join(named)


def _first_words(warning: Notice, count: int) -> str:
    """Return the first telling words of a warning, without its numbers."""

    def words_of(field: re.Match[str]) -> str:
        value = warning.values.get(field[1])
        if isinstance(value, tuple):
            return " ".join(value)
        return value if isinstance(value, str) else ""

    text = re.sub(r"\{(\w+)[^}]*\}", words_of, warning.template)
    words = [word if "_" in word else word.lower() for word in re.findall(r"\b[A-Za-z]\w*", text, re.ASCII)]
    return "_".join([word for word in words if not _SMALL_WORD.fullmatch(word)][:count])
