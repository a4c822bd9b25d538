"""Packages that an earlier release signed verify for ever.

Never make these again: they stand for all that were issued. coldcalc 0.1.0 made and signed each, with keys from
`identity` of tests/signing.py that are valid until 9999 and were deleted. `coldcalc extract` gives their jobs.
"""

from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("each_file_recomputed_once")
ISSUED = Path(__file__).parents[2] / "data" / "packages" / "release-0.1"
PACKAGES = (
    "calibration",
    "doubtful-reading",  # a blank K in a load case, and a wind load that was not read
    "latex",
    "nbr",  # in Portuguese, with a web beyond the limit of NBR 14762 Table 4
    "own-clauses",
    "reliability",
    "schedule",
)


@pytest.mark.slow
@pytest.mark.parametrize("name", PACKAGES)
def test_a_package_of_the_first_release_verifies(coldcalc, name):
    trust = ("--trust", ISSUED / "authority.pem", "--require", "engineer,checker")
    outcome = coldcalc("verify", ISSUED / f"{name}.pdf", "--json", *trust)
    assert outcome.json["problems"] == {"intact": [], "signed": [], "trusted": [], "recomputes": []}
    assert outcome.status == 0


def test_an_nbr_member_that_now_fails_a_limit_gets_a_note(coldcalc):
    outcome = coldcalc("verify", ISSUED / "nbr.pdf", "--json", "--trust", ISSUED / "authority.pem")
    assert any("This release fails the member" in note and "web" in note for note in outcome.json["notes"])


def test_a_pass_that_this_release_would_withhold_gets_a_note(coldcalc):
    outcome = coldcalc("verify", ISSUED / "doubtful-reading.pdf", "--json", "--trust", ISSUED / "authority.pem")
    notes = [note for note in outcome.json["notes"] if "This release gives no verdict" in note]
    assert all(any(doubt in note for note in notes) for doubt in ("A blank under", "looks like a load"))


def test_the_same_job_made_again_has_the_same_inputs(coldcalc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    coldcalc("extract", ISSUED / "latex.pdf", "-o", ".")
    coldcalc("check", *tmp_path.glob("*.toml"), "-o", "again.pdf")
    inputs = coldcalc("compare", ISSUED / "latex.pdf", "again.pdf", "--json").json["inputs"]
    assert [one for one in inputs if "date" not in str(one)] == []


@pytest.mark.slow
def test_a_stored_package_with_loads_a_connection_and_an_answer_verifies(coldcalc):
    outcome = coldcalc("verify", ISSUED.parent / "loaded.pdf", "--json", "--trust", ISSUED.parent / "loaded.pem")
    assert outcome.json["problems"] == {"intact": [], "signed": [], "trusted": [], "recomputes": []}
