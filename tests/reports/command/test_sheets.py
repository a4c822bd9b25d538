"""coldcalc check and init, on sheets."""

import io
import math
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from tests.programs import outside_margins, pdf_text, pdflatex
from tests.sheets import STUD, checked, errors, fence, lines, shown

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.mark.slow
def test_the_starter_in_every_format(coldcalc, tmp_path):
    assert coldcalc("init", tmp_path / "s.md").status == 0
    outputs = [tmp_path / f"out.{kind}" for kind in ("pdf", "tex", "typ", "md", "html", "docx", "txt", "json")]
    ran = coldcalc("check", tmp_path / "s.md", "--json", *(word for path in outputs for word in ("-o", path)))
    assert ran.status == 0
    assert ran.json["values"]["N_u"] == {"value": pytest.approx(16.92), "unit": "kN"}
    assert ran.json["checks"] == [{"condition": "N_u <= 40 kN", "holds": True}]
    assert [member["name"] for member in ran.json["members"]] == ["C1"]
    assert "16.92" in pdf_text(outputs[0].read_bytes())
    assert all(path.suffix in (".pdf", ".docx") or b"16.92" in path.read_bytes() for path in outputs)
    assert coldcalc("check", tmp_path / "s.md", "-o", tmp_path / "s.md").status == 2


def test_the_timber_joist(coldcalc):
    ran, load = coldcalc("check", EXAMPLES / "timber-joist.md", "--json"), (1.35 * 0.75 + 1.5 * 1.5) * 0.4
    lasting, inertia = (0.75 * 1.6 + 1.5 * 1.18) * 0.4, 47 * 200**3 / 12
    assert ran.status == 0
    assert ran.json["values"]["σ_m_d"]["value"] == pytest.approx(load * 3800**2 / 8 / (47 * 200**2 / 6))
    assert ran.json["values"]["δ"]["value"] == pytest.approx(5 * lasting * 3800**4 / (384 * 11000 * inertia))


@pytest.mark.parametrize("strength", ["4000 psi", "27.579029 MPa"])
def test_the_concrete_beam_in_any_unit(coldcalc, strength):
    ran = coldcalc("check", EXAMPLES / "concrete-beam.md", "--json", "--set", f"f'_c={strength}")
    assert ran.status == 0
    assert ran.json["values"]["V_c"] == {"value": pytest.approx(2 * math.sqrt(4000) * 14 * 21.5 / 1000), "unit": "kip"}


def test_a_failing_check_is_on_the_first_page_with_true_digits(coldcalc, tmp_path):
    (tmp_path / "s.md").write_text(lines("P = 40.00004 kN", "check P <= 40 kN  # plate"))
    ran = coldcalc("check", tmp_path / "s.md")
    assert ran.status == 1
    assert "40.00004 kN > 40 kN 1.000001 FAIL" in " ".join(ran.out.split())


def test_quoted_values_and_steps_lead_back():
    text = shown("Area {coldcalc:value}`A`, or {coldcalc:value}`A -> ft2`.\n" + lines("a = 2 m", "A = a*a", "V = A*a"))
    assert "Area 4 m², or 43.06 ft²." in text
    assert "V = A · a = 4 m² · 2 m = 8 m³ A: Step 1; a: Table 2" in text


def test_the_list_of_symbols_has_the_names_as_typed():
    assert "Strength f'_c MPa" in shown(lines("f'_c = 30 MPa  # strength"))


def test_an_input_that_nothing_uses_is_marked():
    assert shown(lines("g = 1 kPa", "q = 2 kPa  # live", "w = 1.2*g")).count("not used") == 1


def test_a_fence_within_a_list_is_numbered():
    text = shown("1. First\n   " + lines("x = 2*3").replace("\n", "\n   ") + "\n2. Second", format="html")
    assert text.index("First") < text.index("<strong>Step 1") < text.index('<ol start="2">')


def test_in_portuguese():
    text = shown("+++\nlanguage = 'pt-BR'\n+++\n" + lines("P = 2,5 kN  # Length", "check P <= 2 kN"))
    assert "NÃO ATENDE, utilização 1,25" in text
    assert "Length P 2,5 kN" in text


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_markup_stays_text(coldcalc, tmp_path, engine):
    if engine == "latex":
        pdflatex()
    raw = r'<script>x</script> \input{f} #read("f") 50% &c'
    text = f"# {raw}\n\n{raw} $\\input{{g}}$\n\n|{raw}|\n|-|\n\n" + lines(f"x = 2*3  # {raw} [{raw}]", f"# {raw}")
    (tmp_path / "s.md").write_text(text)
    outputs = (word for kind in ("pdf", "html", "docx") for word in ("-o", tmp_path / f"out.{kind}"))
    assert coldcalc("check", tmp_path / "s.md", "--engine", engine, *outputs).status == 0
    pdf = (tmp_path / "out.pdf").read_bytes()
    assert pdf_text(pdf).count(r"\input{f}") >= 6
    assert r"\input{g}" in pdf_text(pdf)
    assert outside_margins(pdf) == []
    assert "<script" not in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert b"&lt;script&gt;" in zipfile.ZipFile(tmp_path / "out.docx").read("word/document.xml")


def test_a_picture_follows_its_paragraph():
    Image.new("RGB", (40, 20)).save(picture := io.BytesIO(), "png")
    text = shown("See ![The *plan*](my%20plan.png) here.", {"my plan.png": picture.getvalue()}, "html")
    assert text.index("here.") < text.index("data:image/png") < text.index("Figure 1.</strong> The <em>plan</em>")


def test_the_other_directives():
    text = fence("clause", name="dsm.P_nD") + fence("plot", "lambda_G = 0 to 3", name="dsm.chi_n")
    text += fence("calculation", "P_y = 252.45 kN", "P_D = 79.07 kN", name="P_nD") + "{coldcalc:ref}`it <dsm.P_nD>`"
    html, slenderness = shown(text, format="html"), math.sqrt(252.45 / 79.07)
    assert '<a href="#clause-dsm.P_nD">it</a>' in html
    assert "<svg" in html
    strength = checked(text).data()["calculations"][0]["values"]["P_nD"]["value"]
    assert strength == pytest.approx((1 - 0.25 / slenderness**1.2) * 252.45 / slenderness**1.2)


def test_the_members_of_a_job_count():
    files = {"jobs/c.toml": (EXAMPLES / "column.toml").read_bytes()}
    sheet = checked(fence("job", "demand = 900 kN", name="jobs/c.toml"), files)
    assert (sheet.exit_status, sheet.data()["members"][0]["status"]) == (1, "fail")
    assert list(sheet.recipe.files) == ["s.md", "jobs/c.toml"]
    twice = fence("member", *STUD, name="C1") + fence("job", name="jobs/c.toml")
    assert errors(twice, files) == ["line 7: another member is named C1."]


def test_a_plot_of_a_name_that_the_library_has_too_says_whose_it_is(coldcalc, tmp_path):
    own = "```{coldcalc:lines}\nlambda_G = 1\nchi_n = 1/(1 + lambda_G^2)\n```\n\n"
    (tmp_path / "s.md").write_text(own + "```{coldcalc:plot} chi_n\nlambda_G = 0 to 3\n```\n")
    assert any("is the library's" in text for text in coldcalc("check", tmp_path / "s.md", "--json").json["warnings"])
