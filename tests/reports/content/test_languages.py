"""Documents in Brazilian Portuguese."""

import json
import re
import sys
import unicodedata
from pathlib import Path
from string import Formatter

import pytest

import clauses
import reports
from reports.command.main import main
from reports.content.common.style import Style
from reports.content.languages import LANGUAGES
from reports.embedding.directives import Directive, Site
from reports.formats.output import fragment
from reports.inputs.verbatim import Verbatim
from tests.members import COLUMN, LOADS, LRFD, STUD, job
from tests.programs import outside_margins, pdf_text, pdflatex, run
from tests.reports.content.phrases import ROOT, gathered, proper_names
from tests.signing import PASSPHRASE, identity

EXAMPLES = ROOT / "examples"
PHRASES = LANGUAGES["pt-BR"].phrases
PT = ("--set", "language=pt-BR")
NOTE = "traduzido do inglês por um modelo de linguagem"
VARIED = (
    {**COLUMN, "name": "A", "code": LRFD, "methods": ["gdsm", "ld", "ewm", "ftg", "D1"], "demand": "90 kN"},
    {**STUD, "name": "B", "code": "AISI S100-24 ASD", "buckling": "hand"},
    {**LOADS, "name": "C", "code": "AS/NZS 4600:2018", "P_D": "none", "P_G": "none"},
    {
        **COLUMN,
        "name": "D",
        "code": LRFD,
        "shape": "lipped-zed",
        "buckling": "hand",
        "distortional_formula": "lau-hancock",
    },
)
OWN = """
[variables]
N = { unit = "kN", meaning = "Local strength", range = "(0, inf)" }
[[clause]]
variable = "N"
formula = "0.5*P_y"
note = "To first order."
cite = "Table 2.5 to Annex {x}"
[[method]]
name = "own"
title = "Summary"
strength = "N"
cite = "Definition"
[[method]]
name = "other"
strength = "N"
cite = "Office"
limits = [{ title = "Flat of the web", condition = "lambda_G < 9" }]
"""


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def _documents(folder):
    (folder / "job.toml").write_text(job(*VARIED), encoding="utf-8")
    (folder / "own.toml").write_text(OWN)
    (folder / "uses.toml").write_text(job({**LOADS, "methods": ["own", "other"]}, clauses="own.toml"))
    tests = EXAMPLES / "calibration" / "tests.csv"
    commands = {
        "members": ("check", folder / "job.toml", "--set", "demand=90 kN"),
        "own": ("check", folder / "uses.toml", "--set", f"code={LRFD}"),
        "schedule": ("check", EXAMPLES / "schedule.toml", "--set", "detail=results"),
        "table": ("table", "600S162-54", "--length", "2.5 m", "--demand", "9 kN", "--set", "f_y=345 MPa"),
        "calculation": ("eval", "P_nLG", "P_y=250 kN", "P_L=32.5 kN", "P_G=650 kN", "language=pt-BR"),
        "continuity": ("continuity", "dsm.chi_n", "dsm.P_nLG"),
        "calibration": ("calibrate", tests, "--method", "ftg", "--group-by", "series"),
        "reliability": ("reliability", "--code", "NBR 14762:2010", "--set", "P_m=1.05", "--set", "V_P=0.1"),
    }
    for kind, command in commands.items():
        options = () if kind == "calculation" else PT
        options += ("--set", f"code={LRFD}") if kind == "table" else ()
        assert main(list(map(str, (*command, *options, "-o", folder / f"{kind}.txt")))) in (0, 1), kind
        yield kind, " ".join((folder / f"{kind}.txt").read_text(encoding="utf-8").split())


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The text of one document of each kind, and all that was said in making them and the library's pages."""
    folder, said, say = tmp_path_factory.mktemp("documents"), set(), Style.say

    def recording(style, text, **values):
        if not isinstance(text, Verbatim):
            said.add(text)
        return say(style, text, **values)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Style, "say", recording)
        documents = dict(_documents(folder))
        calculation = "P_nLG\nP_y = 250 kN\nP_L = 32.5 kN\nP_G = none"
        for kind, text in (("library", "clauses"), ("calculation", calculation), ("calculation", "G\nE = 200 GPa")):
            Site().embed(Directive(kind, f"{text}\nlanguage = pt-BR", folder, "here"))
    return documents, said


def test_every_text_has_a_phrase(built):
    assert sorted({*gathered(), *built[1]} - PHRASES.keys() - proper_names()) == []


def test_every_phrase_is_used(built):
    assert sorted(PHRASES.keys() - gathered().keys() - built[1]) == []


def test_a_phrase_keeps_its_fields_and_its_outer_spaces():
    def form(text):
        fields = sorted((name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None)
        return fields, text.startswith(" "), text.endswith(" ")

    assert [english for english, said in PHRASES.items() if form(english) != form(said)] == []


def test_each_document_says_once_that_it_is_translated(built):
    assert {kind: text.count(NOTE) for kind, text in built[0].items()} == dict.fromkeys(built[0], 1)
    assert reports.render(clauses.get("dsm.chi_n"), "md", language="pt-BR").count(NOTE) == 1
    assert "translated" not in reports.render(clauses.get("dsm.chi_n"), "md")


def test_no_document_has_english_before_its_references(built):
    english = re.compile(r"\b(?:the|of|and|is|by|with|not|for|to|Table|Annex|strength|DSM)\b")
    for kind, text in built[0].items():
        if kind != "own":
            assert english.findall(text.partition("Referências")[0].replace("DSM Design Guide", "")) == [], kind


def test_a_users_words_stay_even_where_they_are_ours_too(built):
    text = built[0]["own"]
    for words in ("Local strength", "To first order.", "Table 2.5 to Annex {x}", "pelo Summary", "Flat of the web"):
        assert words in text
    assert "Definition" in text


def test_a_page_of_a_site_has_no_note_for_each_directive():
    [part] = Site().embed(Directive("clause", "dsm.chi_n\nlanguage = pt-BR", Path(), "here")).parts
    text = fragment(part.blocks, "text")
    assert "0,658" in text
    assert NOTE not in text


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_decimal_commas_in_maths_tables_and_figures(coldcalc, engine):
    if engine == "latex":
        pdflatex()
    assert coldcalc("check", EXAMPLES / "nbr.toml", "-o", "out.pdf", "--engine", engine).status == 0
    pdf = Path("out.pdf").read_bytes()
    pages = [" ".join(page.split()) for page in unicodedata.normalize("NFKC", pdf_text(pdf)).split("\f")]
    text = " ".join(pages)
    assert NOTE in pages[0]
    assert text.count(NOTE) == 1
    assert "02/03/2026" in pages[0]
    assert "66,86 kN" in pages[0]
    assert "0,658" in text
    assert re.search(r"min ?\(\d+,\d+ ?kN ?; ?\d+,\d+ ?kN", text)
    assert all(tick in text.split() for tick in ("0,5", "2,5"))
    # Only the numbers of sections, of clauses and of releases have points.
    numbering = r" 2\.\d (?=[A-Z])|§[\w.]+(?: a [\d.]+)?|Eq\. [\d.]+|\d+\.\d+\.\d+"
    assert re.findall(r"\S*\d\.\d\S*", re.sub(numbering, "", text)) == []
    assert outside_margins(pdf) == []


def test_json_and_the_status_words_of_a_csv_stay_english(coldcalc):
    path = EXAMPLES / "column.toml"
    coldcalc("check", path, *PT, "-o", "out.json", "-o", "out.csv")
    assert json.loads(Path("out.json").read_text(encoding="utf-8")) == coldcalc("check", path, "--json").json
    assert ";pass;0,749" in Path("out.csv").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_package_signs_and_verifies(coldcalc, monkeypatch):
    monkeypatch.setenv("COLDCALC_PASSPHRASE", PASSPHRASE)
    authority = identity("Test authority")
    key, trusted = identity("João", authority).p12(Path("key.p12")), authority.pem(Path("authority.pem"))
    assert coldcalc("check", EXAMPLES / "nbr.toml", "-o", "out.pdf").status == 0
    assert coldcalc("sign", "out.pdf", "--key", key, "-o", "signed.pdf").status == 0
    assert coldcalc("verify", "signed.pdf", "--trust", trusted).status == 0
    text = pdf_text(Path("signed.pdf").read_bytes())
    for words in ("Assinatura do responsável técnico", "Assinado digitalmente por", "não assinado"):
        assert words in text


@pytest.mark.slow
def test_english_does_not_read_the_phrases():
    code = (
        "from reports.content.common.style import LANGUAGES, Style; Style().say('Summary'); "
        "assert 'phrases' not in vars(LANGUAGES['pt-BR'])"
    )
    run(sys.executable, "-c", code)
