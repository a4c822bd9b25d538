"""Evaluates a formula's text with mpmath, apart from all the code under test."""

import re
from functools import cache

import mpmath

FUNCTIONS = {**vars(mpmath), "abs": abs, "min": min, "max": max}


@cache
def _code(text):
    return compile(re.sub(r"(?<![\w.])\d+\.?\d*(e-?\d+)?", r"mpf('\g<0>')", text), "formula", "eval")


def precisely(text, values):
    return eval(_code(text), FUNCTIONS, values)
