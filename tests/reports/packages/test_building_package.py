"""The example of a whole building, as a package that its engineer and its checker sign."""

from pathlib import Path

import pytest

BUILDING = Path(__file__).parents[3] / "examples" / "building.md"


@pytest.mark.slow
def test_the_building_is_signed_twice_and_verifies(coldcalc, office, verify):
    for arguments in (
        ("check", BUILDING, "-o", "unsigned.pdf"),
        ("sign", "unsigned.pdf", "--key", office["engineer.p12"], "-o", "once.pdf"),
        ("sign", "once.pdf", "--key", office["checker.p12"], "--role", "checker", "-o", "twice.pdf"),
    ):
        outcome = coldcalc(*arguments)
        assert outcome.status == 0, outcome.err
    answer = verify(Path("twice.pdf").read_bytes(), "--require", "engineer,checker")
    assert answer["problems"] == {"intact": [], "signed": [], "trusted": [], "recomputes": []}
