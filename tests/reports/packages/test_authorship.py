"""The author's words, pictures and answers, where the pages cannot be typeset again."""

from pathlib import Path

import pytest
from PIL import Image

from reports.content.common.document import Column, LineBreak, Link, Table
from reports.content.working.stages import GOVERNS
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.summary_tables import check_tables
from reports.packages.contents.manifest import PrintedTable
from reports.packages.contents.read import read_package
from reports.packages.pages.passages import PageLetters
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


def test_a_passage_may_run_over_a_page_but_not_lose_a_word():
    pages = PageLetters(["The slab is not\npage 1", "Header\npropped today.\n"])
    assert pages.prints(["The slab is not propped today."], ends_line=True)
    assert not pages.prints(["The slab is not propped"], ends_line=True)
    assert not pages.prints(["The slab is propped today."])


@pytest.mark.slow
def test_other_words_and_another_picture_are_caught(coldcalc):
    for name, colour in (("plan.png", (9, 9, 200, 128)), ("other.png", (200, 9, 9, 128))):
        Image.new("RGBA", (40, 20), colour).save(name)
    Path("s.md").write_text(SHEET)
    assert coldcalc("check", "s.md", "-o", "made.pdf").err == ""

    def problems(files):
        def change(parts):
            parts.manifest["layout"]["code"] = "earlier"
            parts.files.update(files)
            if b"Sheet five" in parts.files["s.md"]:
                parts.results["members"][0]["checked_elsewhere"]["crippling"] = "Sheet five"

        return " ".join(recompute(read_package(forged(Path("made.pdf").read_bytes(), change)))[1].problems)

    assert problems({}) == ""
    assert "The slab is propped" in problems({"s.md": SHEET.replace("*not* ", "").encode()})
    assert 'words "Sheet five"' in problems({"s.md": SHEET.replace("four", "five").encode()})
    assert "do not show picture 1" in problems({"plan.png": Path("other.png").read_bytes()})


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
