"""A sheet's package verifies with later releases."""

from pathlib import Path

import pytest

from reports.content.common.document import Column, Table
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.summary_tables import check_tables
from reports.packages.contents.manifest import PrintedTable

KEPT = Path(__file__).parents[2] / "data" / "packages"


@pytest.mark.slow
def test_a_stored_sheet_still_verifies(coldcalc):
    """Never make this package again: it stands for all the sheets that were issued.

    coldcalc 0.2.0 made and signed it, with keys from `identity` of tests/signing.py that are valid until 9999 and were
    deleted. Its sheet has a picture, a clause file, lines in two systems of units, a member and a `--set`.
    """
    trust = ("--trust", KEPT / "sheet.pem", "--require", "engineer,checker")
    outcome = coldcalc("verify", KEPT / "sheet.pdf", "--json", *trust)
    assert outcome.json["problems"] == {"intact": [], "signed": [], "trusted": [], "recomputes": []}
    assert outcome.status == 0
    assert coldcalc("extract", KEPT / "sheet.pdf", "-o", "out").status == 0
    values = coldcalc("check", "out/post.md", "--set", "g=2 kPa", "--json").json["values"]
    assert values["N_u"] == {"value": pytest.approx((1.2 * 2 + 1.6 * 2.4) * 3), "unit": "kN"}


@pytest.mark.parametrize(("second", "is_refused"), [("Moment", False), ("Load", True)])
def test_a_later_release_may_move_a_table_but_not_past_its_twin(second, is_refused):
    cells = (("Load", "1 kN"), (second, "2 kN"))
    printed = [PrintedTable([header], [[cell]]) for header, cell in cells]
    findings = Findings()
    check_tables(printed, [Table((Column(header, 1),), ((cell,),)) for header, cell in cells[::-1]], {}, findings)
    assert bool(findings.problems) == is_refused
