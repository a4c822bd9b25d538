import re
import sys
from pathlib import Path

import pytest

from clauses.errors import InputError
from reports.content.common.document import (
    Bullets,
    Callout,
    Column,
    Contents,
    Document,
    Equation,
    Listing,
    Paragraph,
    Table,
)
from reports.formats.output import EXTENSIONS, Options, build, fragment
from tests.programs import pdflatex, run
from tests.reports.samples import P_NG, REPORT

EMPTY = Document(
    "",
    (
        Paragraph(""),
        Bullets(()),
        Callout("", ()),
        Listing(""),
        Table((Column(""),), ()),
        Equation("", P_NG, ()),
        Contents(""),
    ),
    page_label="",
)


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_empty_parts_are_no_error(extension):
    path = Path(f"a{extension.upper()}")
    assert list(build(EMPTY, path)) == [path]


@pytest.mark.slow
def test_empty_parts_are_no_error_in_tex():
    pdflatex()
    assert build(EMPTY, Path("a.pdf"), Options("latex"))


@pytest.mark.parametrize(("extension", "kind"), [(".md", ".svg"), (".typ", ".svg"), (".tex", ".pdf")])
def test_figures_stand_beside_the_source_under_safe_names(extension, kind):
    (_, source), *figures = build(REPORT, Path(f"out/50% #1 ã{extension}")).items()
    assert len(figures) == 2
    for path, _ in figures:
        name = path.relative_to("out").as_posix()
        assert re.fullmatch(rf"[\w-]+/[\w-]+\{kind}", name, re.ASCII)
        assert name.encode() in source


def test_an_unknown_format_names_the_known_ones():
    with pytest.raises(InputError, match=r"a\.odt: .*\.pdf, \.tex"):
        build(REPORT, Path("a.odt"))
    with pytest.raises(InputError, match="Did you mean typst"):
        fragment((), "typ")


def test_a_firms_template_replaces_only_its_namesake(tmp_path):
    (tmp_path / "report.md.j2").write_text("Firm: << title >>")
    options = Options(templates=tmp_path)
    assert build(EMPTY, Path("a.md"), options) == {Path("a.md"): b"Firm: "}
    assert build(EMPTY, Path("a.html"), options) == build(EMPTY, Path("a.html"))


@pytest.mark.parametrize(
    ("template", "cause"),
    [("<< title.__class__.__mro__ >>", "unsafe"), ("\n<% if %>", "line 2"), ("<< nope >>", "nope"), ("#nope", "Typst")],
)
def test_a_wrong_template_is_an_input_error(tmp_path, template, cause):
    (tmp_path / "report.typ.j2").write_text(template)
    with pytest.raises(InputError, match=cause):
        build(EMPTY, Path("a.pdf"), Options(templates=tmp_path))


def test_a_missing_folder_of_templates_is_an_error(tmp_path):
    with pytest.raises(InputError, match="no such folder"):
        build(EMPTY, Path("a.md"), Options(templates=tmp_path / "nope"))


@pytest.mark.slow
def test_fragments_load_no_heavy_library():
    script = """
import sys
from reports.content.common.document import Paragraph
from reports.formats.output import fragment
for format in ("tex", "typst", "md", "html"):
    fragment([Paragraph("a")], format)
print(*{"reports.formats.templates", "matplotlib", "typst", "docx"} & set(sys.modules))
"""
    assert run(sys.executable, "-c", script).strip() == ""
