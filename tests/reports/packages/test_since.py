"""coldcalc check --since"""

import shlex
from pathlib import Path

import pytest

from reports.content.common.style import Style
from reports.packages.comparing.changes import ComparisonReport
from reports.packages.comparing.two_packages import Stated, compare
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


def stated(table, utilisation):
    member = {"name": "C1", "utilisation": utilisation, "values": {"utilisation": {"value": utilisation, "unit": ""}}}
    return Stated("", "check", {"file": "rows.csv"}, {"rows.csv": table}, {"members": [member]}, {})


def test_a_file_whose_lines_moved_has_changed_and_a_result_is_listed_once():
    comparison = compare(stated(b"a\nb\n", 0.5), stated(b"b\na\n", 0.6))
    assert [change.path for change in comparison.inputs] == [("rows.csv", "line 1"), ("rows.csv", "line 2")]
    assert [change.path for change in comparison.results] == [("C1", "utilisation")]
    assert compare(stated(b"a\nb\n", 0.5), stated(b"a\r\nb\r\n", 0.5)).inputs == []


def test_a_comparison_gives_the_change_of_size_and_only_the_warnings_that_changed():
    old = Stated("a", "check", {}, {}, {"uplift": -4, "M": -1, "warnings": ["Kept.", "Went."]}, {})
    new = Stated("b", "check", {}, {}, {"uplift": -6, "M": 2, "warnings": ["Came.", "Kept."]}, {})
    *_, results = ComparisonReport(old, new, Style()).body()
    assert results.rows == (
        ("uplift", "-4", "-6", "+50.00%"),
        ("M", "-1", "2", "changed sign"),
        ("warnings", "Went.", "Came.", ""),
    )
