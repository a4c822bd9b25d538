"""A member with loads is signed and verified like any other."""

from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.mark.slow
@pytest.mark.parametrize("example", ["stud", "purlin"])
def test_an_example_is_signed_and_verifies(coldcalc, office, verify, example):
    assert coldcalc("check", EXAMPLES / f"{example}.toml", "-o", "made.pdf").status == 0
    assert coldcalc("sign", "made.pdf", "--key", office["engineer.p12"], "-o", "signed.pdf").status == 0
    assert verify(Path("signed.pdf").read_bytes())["causes"] == ""
