"""Pages that were changed before signing, by a signer who makes the manifest fit."""

import re
from decimal import Decimal
from pathlib import Path

import pikepdf
import pytest
from pikepdf import Dictionary, Name

from reports.command.main import main
from reports.formats.templates import OURS
from reports.packages.contents.read import read_package
from reports.packages.recompute import recompute
from tests.programs import pdflatex
from tests.signing import JOB, forged, signed_elsewhere

pytestmark = pytest.mark.slow


PAINT = b"1 g 0 500 600 100 re f"
LIES = {
    "absent": lambda layout: layout.clear(),
    "code": lambda layout: layout.update(code="0"),
    "typst": lambda layout: layout.update(typst="0.1"),
    "template": lambda layout: layout.update(templates="firm"),
}


def findings(pdf, *changes):
    return recompute(read_package(forged(pdf, lambda parts: [change(parts) for change in changes])))[1]


def lie(name):
    return lambda parts: LIES[name](parts.manifest["layout"])


@pytest.fixture(scope="module")
def swap(tmp_path_factory):
    """Replaces the second page by that of a job with another local buckling load."""
    folder = tmp_path_factory.mktemp("other")
    (folder / "job.toml").write_text(JOB.replace("32.62 kN", "45.31 kN"))
    assert main(["check", str(folder / "job.toml"), "-o", str(folder / "other.pdf")]) == 0
    with pikepdf.open(folder / "other.pdf") as other:
        yield lambda parts: parts.pdf.pages.__setitem__(1, other.pages[1])


def test_verify_says_which_comparison_it_made(verify, office, coldcalc):
    assert verify(office.read("once.pdf"))["pages"]["compared"] == "typeset"
    answer = verify(signed_elsewhere(forged(office.read("unsigned.pdf"), lie("typst")), office.engineer))
    assert (answer["status"], answer["pages"]["compared"]) == (0, "numbers")
    shown = " ".join(coldcalc("verify", "verified.pdf").out.split())
    assert "Only the printed numbers were compared" in shown
    assert 'gives typst as "0.1"' in shown


def test_a_swapped_page_is_neither_verified_nor_signed_by_the_checker(verify, office, coldcalc, swap):
    answer = verify(signed_elsewhere(forged(office.read("unsigned.pdf"), swap), office.engineer))
    assert answer["failed"] == {"recomputes"}
    assert re.search("typeset again: page (1, )?2", answer["causes"])
    outcome = coldcalc("sign", "verified.pdf", "--role", "checker", "--key", office["checker.p12"], "-o", "out.pdf")
    assert (outcome.status, "typeset again" in outcome.err, Path("out.pdf").exists()) == (1, True, False)


def paint(parts):
    parts.pdf.pages[0].contents_add(PAINT)


def thick_link(parts):
    link = Dictionary(Subtype=Name.Link, Rect=[0, 500, 600, 600], Border=[0, 0, 50], C=[1, 1, 1])
    parts.pdf.pages[0].Annots.append(link)


def large_box(parts):
    parts.pdf.Root.AcroForm.Fields[0].Rect = [0, 400, 600, 700]


def painted_box(parts):
    parts.pdf.Root.AcroForm.Fields[1].AP.N.write(PAINT)


def script(parts):
    parts.pdf.Root.OpenAction = Dictionary(S=Name.JavaScript, JS="0")


@pytest.mark.parametrize("change", [paint, thick_link, large_box, painted_box, script])
def test_whatever_covers_the_summary_is_caught_by_typesetting(office, change):
    assert "typeset again: page 1" in findings(office.read("unsigned.pdf"), change).problems[0]


@pytest.mark.parametrize(("factor", "passes"), [("1.000001", True), ("1.001", False)])
def test_a_curve_may_differ_by_the_last_digits_of_another_machine(office, factor, passes):
    def moved(step):
        is_line = str(step.operator) == "l"
        return [Decimal(number) * Decimal(factor) for number in step.operands] if is_line else step.operands

    def nudge(parts):
        page = parts.pdf.pages[1]
        steps = [(moved(step), step.operator) for step in pikepdf.parse_content_stream(page)]
        page.Contents = parts.pdf.make_stream(pikepdf.unparse_content_stream(steps))

    assert (not findings(office.read("unsigned.pdf"), nudge).problems) == passes


@pytest.mark.parametrize("name", LIES)
def test_a_lie_about_the_layout_does_not_hide_a_swapped_or_missing_page(office, swap, name):
    honest = findings(office.read("unsigned.pdf"), lie(name))
    assert (honest.problems, honest.notes, honest.pages.compared) == ([], [], "numbers")
    swapped = findings(office.read("unsigned.pdf"), lie(name), swap)
    assert any("Page 2 prints 45.31" in problem for problem in swapped.problems)
    shorter = findings(office.read("unsigned.pdf"), lie(name), lambda parts: parts.pdf.pages.remove(p=2))
    assert any("do not print the step" in problem for problem in shorter.problems)


def test_a_result_replaced_by_another_number_of_the_job_is_caught(make):
    """The template changes one step's result, 93.92 kN, to the value of the next step."""
    Path("firm").mkdir()
    ours = (OURS / "report.typ.j2").read_text(encoding="utf-8")
    Path("firm/report.typ.j2").write_text(ours.replace("<< body >>", '<< body | replace("93.92", "110.1") >>'), "utf-8")
    pdf = make(JOB, "--templates", "firm")
    for name in ("absent", "template"):
        problems = findings(pdf, lie(name)).problems
        assert any("do not print the step" in problem and "93.92" in problem for problem in problems), name


def test_a_firms_template_may_print_numbers_of_its_own(make):
    Path("firm").mkdir()
    ours = (OURS / "report.typ.j2").read_text(encoding="utf-8")
    Path("firm/report.typ.j2").write_text(ours.replace("<< body >>", "Licence no 987.123\n\n<< body >>"), "utf-8")
    found = recompute(read_package(make(JOB, "--templates", "firm")))[1]
    assert (found.problems, "template" in found.pages.statement, "987.123" in found.notes[0]) == ([], True, True)


def test_the_numbers_of_a_latex_package_are_compared(make, swap):
    pdflatex()
    pdf = make(JOB, "--engine", "latex")
    found = findings(pdf)
    assert (found.problems, found.notes, "LaTeX" in found.pages.statement) == ([], [], True)
    assert findings(pdf, swap).problems


def test_a_page_swapped_into_a_package_of_the_first_release_is_caught(swap):
    pdf = (Path(__file__).parents[2] / "data" / "packages" / "release-0.1" / "latex.pdf").read_bytes()
    assert any("prints 45.31" in problem for problem in findings(pdf, swap).problems)
