"""Changes the constants of the piecewise clauses for columns, and compares the check with limits taken by mpmath."""

import random
import re
from decimal import Decimal

import mpmath
import pytest

import clauses
from clauses import Clause
from clauses.checks.compression.check import COMPRESSION
from clauses.library import LIBRARY
from clauses.proofs import extremes
from tests.clauses.proofs.precise import precisely

OF_COMPRESSION = {rule.id for rules in COMPRESSION.topics.values() for rule in rules}
COLUMNS = [c for c in LIBRARY.clauses.values() if c.id in OF_COMPRESSION or c.id.startswith(("aisi", "s100_24"))]
PIECEWISE = [c for c in COLUMNS if len(c.cases) > 1 and not c.origin and not {"n", "I_s"} & set(c.inputs)]
NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*")
GIVEN = {
    **{"R_DL": "0.9", "lambda_G": "1.2", "b_FT": "1.3", "R_I": "0.6", "n_f": "0.4", "t": "2", "h_c": "70"},
    **{"P_y": "9e4", "P_nG": "7e4", "sigma_ex": "300", "sigma_t": "120"},
}
MOVING = {"lambda_maxLD": "lambda_limLD", "b_c": "h_c"}


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    """The verdicts matter here, and not how well the worst case of a jump is bounded."""
    monkeypatch.setattr(extremes, "SEARCH_STEPS", 2000)


def value(clause, known):
    def need(name):
        if name not in known:
            known[name] = value(LIBRARY.get(name), known)
        return known[name]

    values = {name: need(name) for name in clause.inputs}
    case = next(c for c in clause.cases if not c.condition or precisely(str(c.condition), values))
    return precisely(str(case.formula), values)


def jumps(clause):
    """The relative step at each seam, at one set of the other inputs."""
    with mpmath.workdps(80):
        given = {name: mpmath.mpf(text) for name, text in GIVEN.items()}
        name = next(name for name in clause.cases[0].condition.variables if name != "h_c")
        if other := MOVING.get(name):
            places = [given.get(other) or value(LIBRARY.get(other), dict(given))]
        else:
            texts = " ".join(str(case.condition) for case in clause.cases)
            written = set(re.findall(r"(?<![\w.])[\d./]+", texts))
            places = sorted(mpmath.mpf(1) / 3 if text == "1/3" else mpmath.mpf(text) for text in written)
        hair = mpmath.mpf("1e-60")
        sides = [[value(clause, {**given, name: at + way}) for way in (-hair, hair)] for at in places]
        steps = [(left, right - left if abs(right - left) > 1e-50 else 0) for left, right in sides]
        return [float(step / left) if left else float(step and mpmath.inf * step) for left, step in steps]


def nudged(clause, chance, part):
    """With one number of a formula (part 0) or a condition (part 1) changed by between 1e-12 and 1e-2 of itself."""
    texts = [[str(case.formula), str(case.condition)] for case in clause.cases]
    # An exponent of a quantity with a unit, or a zero, cannot change with the dimensions kept.
    spots = [
        (row, found)
        for row in texts
        for found in NUMBER.finditer(row[part])
        if float(found[0]) and not re.search(r"(\bt|sigma_t\))\*\*$", row[part][: found.start()])
    ]
    if not spots:
        return None
    row, found = chance.choice(spots)
    digits = Decimal(found[0]) * (1 + chance.choice((1, -1)) * Decimal(10) ** -chance.randint(2, 12))
    row[part] = f"{row[part][: found.start()]}{digits:f}{row[part][found.end() :]}"
    options = {"id": clause.id, "jumps": clause.jumps, "domain": map(str, clause.domain), "when": clause.when}
    return Clause(clause.variable, tuple(map(tuple, texts)), cites=clause.cites, variables=clause.variables, **options)


@pytest.mark.slow
def test_every_nudge_that_opens_or_resizes_a_jump_is_caught():
    chance, caught = random.Random(4), 0
    for clause in PIECEWISE:
        if clause.id == "gdsm.P_nLDG" or (changed := nudged(clause, chance, 0)) is None:
            continue
        pairs = list(zip(jumps(clause), jumps(changed), strict=True))
        found = clauses.continuity(changed, methods=False).clauses[0]
        formulas = [str(case.formula) for case in changed.cases]
        if any(after != pytest.approx(before, rel=2e-6, abs=0) for before, after in pairs):
            assert any(not seam.declared for seam in found.jumps) and not found.ok, formulas
            caught += 1
        if not any(seam.spread for seam in found.jumps) and not found.undecided:
            sizes = sorted(seam.relative for seam in found.jumps)
            assert sizes == pytest.approx(sorted(after for _, after in pairs if after), rel=1e-9, abs=0), formulas
    assert caught > len(PIECEWISE) / 2


@pytest.mark.slow
def test_every_nudge_of_one_threshold_opens_a_gap_or_an_overlap():
    chance, caught = random.Random(5), 0
    for clause in PIECEWISE:
        if changed := nudged(clause, chance, 1):
            found = clauses.continuity(changed, methods=False).clauses[0]
            assert (found.gaps or found.overlaps) and not found.ok, [str(case.condition) for case in changed.cases]
            caught += 1
    assert caught > 12
