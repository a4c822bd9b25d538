"""The author's words, pictures and answers, where the pages cannot be typeset again."""

import io
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from reports.content.common.document import Column, LineBreak, Link, Table
from reports.content.working.stages import GOVERNS
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.summary_tables import check_tables
from reports.packages.contents.manifest import PrintedTable
from reports.packages.contents.read import read_package
from reports.packages.pages.passages import PageLetters, is_stored_in_order
from reports.packages.recompute import recompute
from tests.signing import forged

SHEET = """![Plan](plan.png)

The slab is *not* propped while $x^2$ cures.

```{coldcalc:member} C1
code = "AISI S100-16 LRFD"
section = "362S162-54"
f_y = "50 ksi"
L = "1 m"
demand = "5 kN"
checked_elsewhere = { crippling = "Sheet four" }
```
"""
ANSWERED = """
[project]
name = "Depot"
number = "24/117"
date = 2026-03-02
engineer = "Ann Smithson"
checker = "Bo Lee"
client = "Acme"
site = "North yard"
firm = "Smithson and Lee"
licence = "PE 1234"
[[revision]]
name = "A"
date = 2026-01-05
description = "Issued for comment"
[[revision]]
name = "B"
[[member]]
name = "B1"
code = "AISI S100-16 LRFD"
P_y = "252.45 kN"
P_L = "32.62 kN"
P_D = "79.07 kN"
P_G = "653.5 kN"
demand = "20 kN"
resistance_factor = 0.5
answers = { resistance_factor = "From our tests, but not checked" }
"""


def test_a_passage_may_run_over_a_page_but_not_lose_a_word():
    pages = PageLetters(["The slab is not\npage 1", "Header\npropped today.\n"])
    assert pages.prints(["The slab is not propped today."], ends_line=True)
    assert not pages.prints(["The slab is not propped"], ends_line=True)
    assert not pages.prints(["The slab is propped today."])


def test_a_script_that_is_stored_out_of_order_is_known():
    assert all(map(is_stored_in_order, ["São João", "Иван", "橋"]))
    assert not any(map(is_stored_in_order, ["Bridge גשר", "محمد", "किरण"]))


def problems_after_upgrade(files, change_results=lambda results: None):
    """Return the problems of made.pdf with other attached `files`, as if another build had made it."""

    def change(parts):
        parts.manifest["layout"]["code"] = "earlier"
        parts.files.update(files)
        change_results(parts.results)

    return " ".join(recompute(read_package(forged(Path("made.pdf").read_bytes(), change)))[1].problems)


def photograph(seed, orientation):
    pixels = np.random.default_rng(seed).integers(0, 256, (20, 40, 3), dtype=np.uint8)
    exif, saved = Image.Exif(), io.BytesIO()
    exif[0x0112] = orientation
    Image.fromarray(pixels).save(saved, "JPEG", exif=exif)
    return saved.getvalue()


@pytest.mark.slow
def test_turned_photographs_and_sixteen_bits_verify_but_not_in_each_others_place(coldcalc, monkeypatch):
    first, second = photograph(1, 6), photograph(2, 6)
    Path("a.jpg").write_bytes(first)
    Path("b.jpg").write_bytes(second)
    greys = np.linspace(0, 65535, 800).astype(np.uint16).reshape(20, 40)
    Image.fromarray(greys).save("scan.png")
    Image.fromarray(greys[::-1]).save("other.png")
    Path("s.md").write_text("![A](a.jpg)\n\n![B](b.jpg)\n\n![C](scan.png)\n\n```{coldcalc:lines}\nL = 3 m\n```\n")
    for draws_own_file in (False, True):
        with monkeypatch.context() as patch:
            if draws_own_file:  # Earlier releases did so.
                patch.setattr("reports.inputs.pictures._upright", lambda image, content: (content, image.size))
            assert coldcalc("check", "s.md", "-o", "made.pdf").err == ""
        assert problems_after_upgrade({}) == ""
        assert "do not show picture" in problems_after_upgrade({"a.jpg": second, "b.jpg": first})
    assert "do not show picture 3" in problems_after_upgrade({"scan.png": Path("other.png").read_bytes()})


@pytest.mark.slow
def test_another_title_block_revision_or_answer_is_caught(make):
    make(ANSWERED)
    assert problems_after_upgrade({}) == ""
    for printed, attached, missing in (
        ("Ann Smithson", "Ann Smith", '"Ann Smith"'),
        ("North yard", "South yard", '"South yard"'),
        ("Issued for comment", "Issued", '"A 2026-01-05 Issued"'),
        ("2026-01-05", "2026-01-06", '"A 2026-01-06 Issued for comment"'),
    ):
        assert missing in problems_after_upgrade({"job.toml": ANSWERED.replace(printed, attached).encode()})

    def shorten_answer(results):
        results["members"][0]["answers"]["resistance_factor"]["answer"] = "From our tests"

    job = ANSWERED.replace(", but not checked", "").encode()
    assert "an answer to a warning that the attached job" in problems_after_upgrade({"job.toml": job}, shorten_answer)


@pytest.mark.slow
def test_other_words_and_another_picture_are_caught(coldcalc):
    for name, colour in (("plan.png", (9, 9, 200, 128)), ("other.png", (200, 9, 9, 128))):
        Image.new("RGBA", (40, 20), colour).save(name)
    Path("s.md").write_text(SHEET)
    assert coldcalc("check", "s.md", "-o", "made.pdf").err == ""

    def name_sheet_five(results):
        results["members"][0]["checked_elsewhere"]["crippling"] = "Sheet five"

    assert problems_after_upgrade({}) == ""
    assert "The slab is propped" in problems_after_upgrade({"s.md": SHEET.replace("*not* ", "").encode()})
    elsewhere = SHEET.replace("four", "five").encode()
    assert 'words "Sheet five"' in problems_after_upgrade({"s.md": elsewhere}, name_sheet_five)
    assert "do not show picture 1" in problems_after_upgrade({"plan.png": Path("other.png").read_bytes()})


@pytest.mark.parametrize(
    ("printed", "passes"),
    [
        (["600S162-54", "–", "local-global"], True),
        (["600S200-54", "–", "local-global"], False),
        (["600S162-54", "2 kN 8 kN·m", "local-global"], False),
        (["600S162-54", "–", "Shear"], False),
        (["600S162-54", "–", "distortional"], False),
    ],
)
def test_a_summary_cannot_name_another_section_unit_or_check(printed, passes):
    governs = Link("Compression by DSM: local-global", "m1" + GOVERNS)
    table = Table(tuple(map(Column, "abc")), (("600S162-54", ("2 kip", LineBreak(), "8 kip·in"), governs),))
    findings = Findings()
    check_tables([PrintedTable(list("abc"), [printed])], [table], {}, findings)
    assert (not findings.problems) == passes


@pytest.mark.slow
def test_the_colour_bar_of_a_surface_is_not_taken_for_a_picture(coldcalc):
    ranges = "lambda_maxLD = 0.2 to 3\nR_DL = 0.2 to 2\nP_y = 100 kN"
    Path("s.md").write_text(f"```{{coldcalc:plot}} ld.P_nLD/P_y\n{ranges}\n```\n")
    assert coldcalc("check", "s.md", "-o", "made.pdf").err == ""
    assert problems_after_upgrade({}) == ""
