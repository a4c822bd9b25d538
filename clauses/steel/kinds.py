"""Kinds of variable that share a unit and a physical range."""

from clauses.core.variable import Variable

# Declared so, moments print in kip·in or kN·m. Declared in kN·m, they would print in kip·ft, which is not customary.
_MOMENT = "kip*in"


def load(name: str, symbol: str, meaning: str, mode: str = "") -> Variable:
    """A variable for a positive force. `mode` names its buckling mode, if it may be given as "none"."""
    return Variable(name, "kN", symbol, meaning, "[1e-6, 1e12]", mode=mode)


def stress(name: str, symbol: str, meaning: str, mode: str = "") -> Variable:
    """A variable for a positive stress. `mode` names its buckling mode, if it may be given as "none"."""
    return Variable(name, "MPa", symbol, meaning, "[0.01, 1e9]", mode=mode)


def size(name: str, symbol: str, meaning: str, range: str = "[1, 3000]") -> Variable:
    """A variable for a length. `range` is in mm."""
    return Variable(name, "mm", symbol, meaning, range)


def slenderness(name: str, symbol: str, meaning: str) -> Variable:
    """A variable for a slenderness, a plain number from 0 up."""
    return Variable(name, "", symbol, meaning, "[0, inf)")


def ratio(name: str, symbol: str, meaning: str, range: str = "(0, inf)") -> Variable:
    """A variable for a plain number, by default a positive one."""
    return Variable(name, "", symbol, meaning, range)


def moment(name: str, symbol: str, meaning: str, mode: str = "") -> Variable:
    """A variable for a positive moment. `mode` names its buckling mode, if it may be given as "none"."""
    return Variable(name, _MOMENT, symbol, meaning, "[1e-8, 1e13]", mode=mode)


def applied_moment(name: str, meaning: str) -> Variable:
    """A moment from the loads. It may have either sign, and only its magnitude counts."""
    return Variable(name, _MOMENT, name, meaning, "[-1e8, 1e8]")


def modulus(name: str, symbol: str, meaning: str) -> Variable:
    """A variable for a section modulus."""
    return Variable(name, "mm^3", symbol, meaning, "[0.1, 1e10]")


def utilisation(name: str, symbol: str, meaning: str) -> Variable:
    """A variable for a demand over its available strength."""
    return Variable(name, "", symbol, meaning, "[0, inf)")


def factors(subscript: str, purpose: str) -> tuple[Variable, Variable]:
    """A check's resistance factor φ and its safety factor Ω."""
    return (
        ratio(f"phi_{subscript}", f"φ_{subscript}", f"Resistance factor for {purpose}", "[0.1, 1]"),
        ratio(f"Omega_{subscript}", f"Ω_{subscript}", f"Safety factor for {purpose}", "[1, 10]"),
    )
