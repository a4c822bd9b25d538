"""Signs and verdicts that were changed in the working, where the pages cannot be typeset again."""

import json
from pathlib import Path

import pytest

from reports.content.common.style import Style
from reports.content.maths.layout import Number
from reports.formats.maths import typst
from reports.formats.templates import OURS
from reports.packages.contents.read import read_package
from reports.packages.pages.signs_and_verdicts import wrong_signs_and_verdicts
from reports.packages.recompute import recompute
from tests.programs import pdflatex
from tests.sheets import lines
from tests.signing import JOB, forged

ROW = "Bending about x, 12.34 kN·m against 15.02 kN·m, 1.217 {} Shear, 40.11 kN against 8.2 kN, 0.2044"
STEP = "Moment at the support M = 12.5 kN · 3.25 m − 52.1 kN·m = {}11.48 kN·m"


def wrong(work, *pages, language="en", same_code=False):
    return list(wrong_signs_and_verdicts([[work]], pages, Style(language=language), same_code))


@pytest.mark.parametrize(
    ("language", "given", "printed"),
    [
        ("en", "FAIL", "PASS"),
        ("en", "PASS", "FAIL"),
        ("en", "ERROR", "PASS"),
        ("en", "BROKEN", "met"),
        ("en", "NOT OK", "OK"),
        ("pt-BR", "NÃO ATENDE", "ATENDE"),
    ],
)
def test_a_changed_verdict_is_named(language, given, printed):
    (problem,) = wrong(ROW.format(given), "A cover", ROW.format(printed), language=language)
    assert problem.startswith(f'Page 2 prints "{printed}" where recomputing gives "{given}"')
    assert wrong(ROW.format(given), ROW.format(given).replace(" ", "\n"), language=language, same_code=True) == []


@pytest.mark.parametrize(("given", "printed"), [("−", ""), ("", "−"), ("", "-"), ("−", "+")])
def test_a_changed_sign_is_named(given, printed):
    (problem,) = wrong(STEP.format(given), STEP.format(printed))
    assert problem.startswith(f"Page 1 prints {'no' if given else 'a'} minus sign")


@pytest.mark.parametrize("typed", ["1--2", "1-2", "1 - 2"])
def test_a_hyphen_may_print_as_any_dash(typed):
    text = "The brackets stand on grid lines {} of the mezzanine floor."
    assert [wrong(text.format(typed), text.format(f"1{dash}2")) for dash in "-–−"] == [[]] * 3


def test_only_another_release_may_have_a_limit_where_this_one_has_a_verdict():
    assert wrong(ROW.format("PASS"), ROW.format("met")) == []
    assert wrong(ROW.format("PASS"), ROW.format("met"), same_code=True)


def test_only_another_release_may_leave_a_verdict_out():
    assert wrong(ROW.format("FAIL"), ROW.format("")) == []
    assert "0 of the work's 1 verdicts" in wrong(ROW.format("FAIL"), ROW.format("fine"), same_code=True)[0]


def test_a_page_may_end_beside_a_sign_or_a_verdict():
    work = f"{ROW.format('FAIL')} {STEP.format('−')} {ROW.format('PASS')} {STEP.format('')}"
    words = work.split()
    for at in range(len(words)):
        pages = " ".join([*words[:at], "page 1 of 2"]), " ".join(["PASS 24-117", *words[at:]])
        assert wrong(work, *pages, same_code=True) == []


@pytest.fixture
def changed(coldcalc):
    """The problems of a package whose template changes its body, as this build and as another sees them."""

    def run(name, text, engine, body):
        template = f"report.{'typ' if engine == 'typst' else 'tex'}.j2"
        Path(template).write_text((OURS / template).read_text("utf-8").replace("<< body >>", f"<< {body} >>"), "utf-8")
        Path(name).write_text(text, "utf-8")
        assert coldcalc("check", name, "--engine", engine, "--templates", ".", "-o", "made.pdf").err == ""
        pdf = Path("made.pdf").read_bytes()
        older = forged(pdf, lambda parts: parts.manifest["layout"].clear())
        return ["\n".join(recompute(read_package(one))[1].problems) for one in (pdf, older)]

    return run


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_a_member_that_fails_cannot_pass_in_the_working(changed, engine):
    if engine == "latex":
        pdflatex()
    last_verdict = 'body.rsplit("FAIL", 1) | join("PASS")'
    for problems in changed("job.toml", JOB.replace("60 kN", "90 kN"), engine, last_verdict):
        assert 'Page 2 prints "PASS" where recomputing gives "FAIL"' in problems


def test_a_sheet_cannot_lose_a_sign_or_a_failure(changed):
    sheet = lines("P = 12.5 kN", "Q = 52.1 kN", "R = P - Q", "S = 2*R", "check S >= 5 kN")
    negative = json.dumps(typst.write(Number("-39.6")), ensure_ascii=False)
    body = f'body.rsplit("FAIL", 1) | join("PASS") | replace({negative}, "39.6")'
    for problems in changed("sheet.md", sheet, "typst", body):
        assert "prints no minus sign where recomputing gives a minus sign" in problems
        assert 'prints "PASS" where recomputing gives "FAIL"' in problems
