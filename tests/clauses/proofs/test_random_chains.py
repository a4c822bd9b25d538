"""Random chains of clauses in mixed units, whose verdicts are held against exact values on both sides of a seam."""

import random
from fractions import Fraction

import pytest

from tests.clauses.proofs.own_files import clause, prove, write

# Each way to write a stress of n psi, from the definitions 1 ksi = 1000 psi and 1 psi = 144 psf.
SPELLINGS = [lambda n: f"({n}*psi)", lambda n: f"({n / 1000}*ksi)", lambda n: f"({n * 144}*psf)"]
VARIABLES = {"q": 'unit = "psi", range = "[1000, 9000]"', "r": "", "u": "", "v": "", "fits": ""}


def random_chain(chance):
    """Return clauses in which u has a seam at q = `at`, and y as a function of q in psi."""
    at, other = chance.choice([2500, 4000]), chance.choice([2500, 4000, 6000])
    step, own_step = (chance.choice(["0", "0", "0.1", "1e-12"]) for _ in range(2))

    def stress(n):
        return chance.choice(SPELLINGS)(n)

    right = f"q/{stress(at)} + {step}"
    source = chance.choice(
        [
            [clause("u", ["1", f"q <= {stress(at)}"], [right, f"q > {stress(at)}"])],
            [clause("u", ["1", f"r <= {at / 1000}"], [right, "otherwise"])],
            [clause("fits", f"q <= {stress(at)}"), clause("u", ["1", "fits"], [right, "otherwise"])],
            [
                clause("cls", ["'a'", f"q < {stress(at)}"], ["'b'", "otherwise"]),
                clause("w", table=f'{{ by = "cls", rows = [["a", 0], ["b", {step}]] }}'),
                clause("u", f"max(1, q/{stress(at)}) + w"),
            ],
        ]
    )
    middle, carried = chance.choice(
        [("2*u", lambda u: 2 * u), ("u**2 + 1", lambda u: u**2 + 1), ("1 + 0*u", lambda u: 1)]
    )
    condition = chance.choice([f"q <= {stress(other)}", f"r <= {other / 1000}"])
    result = clause("y", ["v", condition], [f"v*q/{stress(other)} + {own_step}", "otherwise"])

    def y(q):
        v = carried(1 if q <= at else q / at + Fraction(step))
        return v if q <= other else v * q / other + Fraction(own_step)

    return [clause("r", f"q/{stress(1000)}"), *source, clause("v", middle), result], y


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_a_chain_passes_if_and_only_if_it_is_continuous(tmp_path, seed):
    entries, y = random_chain(random.Random(seed))
    hair = Fraction(1, 10**30)
    steps = [at for at in (2500, 4000, 6000) if abs(y(at + hair) - y(at - hair)) > 10**6 * hair]
    findings = prove(write(tmp_path, {**VARIABLES, "w": "", "cls": 'choices = ["a", "b"]'}, *entries))
    assert findings.ok == (not steps)
    assert len({seam.at for seam in findings["y"].jumps}) == len(steps)
