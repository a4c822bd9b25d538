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


MYST_INCLUDE = pytest.mark.filterwarnings("ignore:.*BuildEnvironment.app.*")  # MyST's own {include} uses it
OFFICE = fence("table", "| z [m] | k |", "|---|---|", "| 10 | 0.8 |", "| 20 | 1.0 |", name="k_z  # height factor")
OFFICE += "\n" + lines("q(z) = k_z(z) * 2 kPa if z < 20 m", "       else 2 kPa")
WIND = "# Wind\n\n```{include} office/wind.md\n```\n\n" + lines("h = 15 m", "p = q(h)")


@pytest.mark.slow
@MYST_INCLUDE
@pytest.mark.parametrize("tool", TOOLS)
def test_the_whole_language_works_on_a_page(tool, tmp_path):
    (tmp_path / "docs/office").mkdir(parents=True)
    page = WIND + "\n" + fence("plot", "h = 10 m to 30 m", name="p") + "\nIt is {coldcalc:value}`p`."
    built = site(tool, tmp_path, {"index.md": page, "office/wind.md": "+++\ntitle = 'Rules'\n+++\n" + OFFICE})
    assert not built.failed, built.log
    assert "It is 1.8 kPa." in " ".join(built.text().split())
    assert "Rows of the table" in built.text()
    assert "Rules" not in built.text()
    assert "<svg" in built.html()


@pytest.mark.slow
@MYST_INCLUDE
@pytest.mark.parametrize("tool", TOOLS)
def test_an_error_in_an_included_file_has_its_line(tool, tmp_path):
    (tmp_path / "docs/office").mkdir(parents=True)
    built = site(tool, tmp_path, {"index.md": WIND, "office/wind.md": OFFICE + "\n" + lines("x = h")})
    assert built.failed
    assert "wind.md:14" in built.log
    assert "h is used before it is set, on line 7" in built.log
