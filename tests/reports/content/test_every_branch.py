"""Every branch of every clause, through Typst and through a real pdflatex."""

import random
import re
import unicodedata
from collections import Counter
from pathlib import Path

import pytest

from clauses.library import LIBRARY
from reports.content.clause.display import clause_equation
from reports.content.common.references import References
from reports.content.common.report import document
from reports.content.common.style import Style
from reports.content.working.steps import equation
from reports.formats.output import Options, build
from tests.programs import outside_margins, pdf_text, pdflatex
from tests.samples import samples


@pytest.mark.slow
@pytest.mark.parametrize("style", [Style(), Style(units="US", paper="letter")], ids=["a4", "letter"])
def test_both_engines_print_the_same_numbers_inside_the_margins(style):
    pdflatex()
    generator, blocks = random.Random(5), []
    for clause in LIBRARY.clauses.values():
        branches = {step.branch: step for step in reversed(samples(clause, generator, 1))}
        blocks += [clause_equation(clause, style), *(equation(s, style, {}, References()) for s in branches.values())]
    path, numbers = Path("all.pdf"), []
    for engine in ("typst", "latex"):
        pdf = build(document("Every branch", blocks, style), path, Options(engine))[path]
        assert outside_margins(pdf) == []
        body = re.sub(r"coldcalc \d.*", "", unicodedata.normalize("NFKC", pdf_text(pdf, "-raw")))  # σ³ is σ3 in one
        numbers.append(
            Counter(re.findall(r"\d\.\d", body)) + Counter(re.findall(r"\d", re.sub(r"page \d+ of \d+", "", body)))
        )
    assert numbers[0].total() > 10_000
    assert numbers[0] == numbers[1]
