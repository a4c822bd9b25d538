"""The fences of a sheet work in Sphinx and MkDocs."""

import pytest

from tests.reports.embedding.sites import TOOLS, site
from tests.sheets import STUD, fence, lines

FRONT = "+++\n[defaults]\ncode = 'AISI S100-16 ASD'\n+++\n\n# Guide\n\n"


@pytest.mark.parametrize("tool", TOOLS)
def test_a_page_shares_its_names(tool, tmp_path):
    page = FRONT + "The load is {coldcalc:value}`P`.\n\n" + lines("w = 2 kN/m", "P = w * 3.5 m", "check P <= 5 kN")
    page += (
        "\n" + fence("member", *STUD[:2], "L = 2.4 m", "demand = P", name="C1") + "\n" + lines("twice = 2*C1.demand")
    )
    built = site(tool, tmp_path, {"index.md": page + "\nTwice that is {coldcalc:value}`twice`."})
    assert (built.failed, built.log) == (False, "")
    text = " ".join(built.text().split())
    for words in ("The load is 7 kN.", "FAIL, utilisation 1.4", "to AISI S100-16 ASD", "Twice that is 14 kN."):
        assert words in text
    assert "[defaults]" not in text


@pytest.mark.parametrize("tool", TOOLS)
def test_an_error_has_its_line_and_names_stay_on_their_page(tool, tmp_path):
    pages = {"index.md": "# One\n\n" + lines("x = 1"), "two.md": FRONT + lines("y = 1", "", "z = 2*x")}
    built = site(tool, tmp_path, pages)
    assert built.failed
    assert "two.md:11" in built.log
    assert '"x" is not set before this line' in built.log


def test_in_restructured_text(tmp_path):
    page = "Guide\n=====\n\n.. coldcalc:lines::\n   a = 2 m\n   b = 3 m\n\n   A = a*b\n\nIt is :coldcalc:value:`A`.\n"
    assert "It is 6 m²." in " ".join(site("sphinx", tmp_path, {"index.rst": page}).text().split())
    (wrong := tmp_path / "wrong").mkdir()
    assert "index.rst:8" in site("sphinx", wrong, {"index.rst": page.replace("a*b", "a*c")}).log
