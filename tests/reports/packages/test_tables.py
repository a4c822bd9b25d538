"""A load table is a package like any other."""

from pathlib import Path

import pytest
from pypdf import PdfReader

TABLE = ("table", "--length", "8 ft:12 ft:4 ft", "--grade", "50 ksi", "--set", "code=AISI S100-16 ASD")
SECTIONS = "section\n600S162-54\n362S162-54\n"


@pytest.mark.slow
@pytest.mark.parametrize("options", [("--demand", "0.5 kip"), ("--set", "w_u=20 lbf/ft")], ids=["columns", "wind"])
def test_a_signed_table_verifies(coldcalc, office, verify, options):
    Path("sections.csv").write_text(SECTIONS)
    made = coldcalc(*TABLE, "--sections", "sections.csv", "--set", "project=Depot", *options, "-o", "table.pdf")
    assert made.status == 0, made.err
    assert "Depot" in PdfReader("table.pdf").pages[0].extract_text()
    assert coldcalc("sign", "table.pdf", "--key", office["engineer.p12"], "-o", "signed.pdf").status == 0
    Path("sections.csv").unlink()
    answer = verify(Path("signed.pdf").read_bytes())
    assert (answer["status"], answer["causes"]) == (0, "")
