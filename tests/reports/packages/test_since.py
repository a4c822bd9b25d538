"""coldcalc check --since"""

import shlex
from pathlib import Path

import pytest

from reports.packages.contents.read import read_package
from reports.packages.recompute import recompute
from tests.signing import JOB, forged


@pytest.mark.slow
def test_a_revision_lists_its_changes_and_verifies_alone(make, coldcalc):
    make(JOB, output="a.pdf")
    pdf = make(JOB.replace("60 kN", "90 kN"), "--since", "a.pdf", "-o", "b.md")
    Path("a.pdf").unlink()
    changes = (
        Path("b.md")
        .read_text(encoding="utf-8")
        .replace("\xa0", " ")
        .partition("Changes since a.pdf")[2]
        .partition("Member C1")[0]
    )
    assert changes.index("PASS") < changes.index("FAIL") < changes.index("60 kN") < changes.index("90 kN")
    for version in (pdf, forged(pdf, lambda parts: parts.manifest["layout"].update(code="earlier"))):
        assert recompute(read_package(version))[1].problems == []
    _, *command = shlex.split(coldcalc("extract", "made.pdf", "-o", "out").out.partition("To check it again:")[2])
    coldcalc(*command, "-o", "again.pdf")
    assert Path("again.pdf").read_bytes() == pdf
