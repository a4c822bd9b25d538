"""Kinds of variable that share a unit and a physical range."""

from clauses.core.variable import Variable


def load(name: str, symbol: str, meaning: str, mode: str = "") -> Variable:
    return Variable(name, "kN", symbol, meaning, "[1e-6, 1e12]", mode=mode)


def stress(name: str, symbol: str, meaning: str, mode: str = "") -> Variable:
    return Variable(name, "MPa", symbol, meaning, "[0.01, 1e9]", mode=mode)


def size(name: str, symbol: str, meaning: str, range: str = "[1, 3000]") -> Variable:
    return Variable(name, "mm", symbol, meaning, range)


def slenderness(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "", symbol, meaning, "[0, inf)")


def ratio(name: str, symbol: str, meaning: str, range: str = "(0, inf)") -> Variable:
    return Variable(name, "", symbol, meaning, range)
