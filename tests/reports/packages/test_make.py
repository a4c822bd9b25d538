"""What a package holds and shows."""

import io
import json
import subprocess
import sys
from pathlib import Path

import pikepdf
import pytest
from PIL import Image

from clauses.library import LIBRARY
from reports.formats.templates import OURS
from reports.packages.contents.fingerprints import clause_fingerprints
from reports.packages.contents.safe_file_names import safe_names
from tests.programs import outside_margins, pdf_text, pdflatex, program, run
from tests.signing import JOB, attachments, signed_elsewhere

HISTORY = '[[revision]]\nname = "A"\ndate = 2026-01-05\ndescription = "First issue"\n[[revision]]\nname = "B"\n'


def with_project(keys, job=JOB):
    return job.replace("[project]\n", f"[project]\n{keys}\n")


@pytest.mark.slow
def test_the_job_its_results_and_a_manifest_are_attached(office, coldcalc):
    files = attachments(office.read("unsigned.pdf"))
    manifest = json.loads(files["manifest.json"])
    assert files.keys() == {"job.toml", "results.json", "manifest.json"}
    assert files["job.toml"] == office.read("job.toml")
    assert json.loads(files["results.json"]) == coldcalc("check", office["job.toml"], "--json").json
    assert (manifest["format"], manifest["program"]) == (1, coldcalc("--version").out.strip())
    assert manifest["solver"].startswith("cufsm-rs-py 0.")
    steps = json.loads(files["results.json"])["members"][0]["steps"]
    assert {step["clause"] for step in steps} <= manifest["clauses"].keys()


def test_a_fingerprint_follows_the_formula_alone():
    clause = LIBRARY.get("dsm.P_nLG")
    (own,), (retitled,), (changed,) = (
        clause_fingerprints([rule]).values()
        for rule in (clause, clause.replace(title="Other", cites=()), clause.replace(cases=clause.cases[:1]))
    )
    assert own == retitled
    assert own.sha256 != changed.sha256


@pytest.mark.slow
def test_a_new_process_gives_the_same_bytes_and_does_not_load_pyhanko(office):
    script = "import sys; from reports.command.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "check", office["job.toml"], "-o", "again.pdf"]
    assert "pyhanko" not in subprocess.run(command, capture_output=True).stdout.decode().split()
    assert Path("again.pdf").read_bytes() == office.read("unsigned.pdf")


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_either_engine_makes_a_package_with_the_firms_look(engine, make, coldcalc, office, verify):
    if engine == "latex":
        pdflatex()
    Image.new("RGB", (60, 15), "teal").save("logo.jpg")
    Image.new("RGBA", (31, 31), "navy").save("seal.png")
    job = with_project('logo = "logo.jpg"\nseal = "seal.png"').replace('"C1"', '"Łã λ -5 a_b & fi ½ 50%"') + HISTORY
    pdf = make(job, "--engine", engine)
    first = pdf_text(pdf, "-l", "1")
    assert first.count("not signed") == 2
    assert all(text in first for text in ("Revision history", "First issue", "rev. B", "79.84", "PASS", "Contents"))
    assert outside_margins(pdf) == []
    assert {"logo.jpg", "seal.png"} <= attachments(pdf).keys()
    images = [line.split()[2:5] for line in run(program("pdfimages"), "-list", "made.pdf").splitlines()]
    assert ["image", "60", "15"] in images
    assert ["image", "31", "31"] in images

    assert coldcalc("sign", "made.pdf", "--key", office["engineer.p12"], "-o", "signed.pdf").status == 0
    assert verify(Path("signed.pdf").read_bytes())["status"] == 0
    with pikepdf.open("signed.pdf") as signed:
        metadata = signed.open_metadata()
        assert (metadata.pdfa_status, metadata["pdf:Producer"]) == ("3B", signed.docinfo.Producer)
        assert signed.Root.OutputIntents[0].S == "/GTS_PDFA1"
        assert {str(file.AFRelationship) for file in signed.Root.AF} == {"/Source", "/Data", "/Supplement"}
        assert {annotation.F & 4 for annotation in signed.pages[0].Annots} == {4}
    fonts = run(program("pdffonts"), "signed.pdf").splitlines()[2:]
    assert {line.split()[-5] for line in fonts} == {"yes"}


@pytest.mark.slow
def test_a_long_history_leaves_the_answer_on_the_first_page(make):
    history = "".join(f'[[revision]]\nname = "R{number}"\n' for number in range(60))
    assert "PASS" in pdf_text(make(JOB + history), "-l", "1")


@pytest.mark.slow
def test_a_jobs_template_is_used_and_attached_but_never_run_by_a_reader(make, verify, office, monkeypatch):
    Path("firm").mkdir()
    template = (OURS / "report.typ.j2").read_text().replace("<< body >>", "Test firm's terms\n\n<< body >>")
    Path("firm/report.typ.j2").write_text(template)
    pdf = make(with_project('templates = "firm"'))
    assert "terms" in pdf_text(pdf)
    assert "report.typ.j2" in attachments(pdf)
    monkeypatch.delattr("reports.formats.templates._environment")
    assert verify(signed_elsewhere(pdf, office.engineer))["status"] == 0


def test_a_template_without_the_body_is_refused(coldcalc, office):
    Path("report.typ.j2").write_text("#set document(date: auto)\nNothing")
    outcome = coldcalc("check", office["job.toml"], "--templates", ".", "-o", "out.pdf")
    assert (outcome.status, Path("out.pdf").exists()) == (2, False)
    assert "signature boxes" in outcome.err


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        (with_project('logo = "none.png"'), "project.logo: none.png: the file cannot be read"),
        (with_project('seal = "job.toml"'), "not a whole PNG or JPEG"),
        (with_project('seal = "cut.png"'), "not a whole PNG or JPEG"),
        (with_project('logo = "print.jpg"'), "CMYK"),
        (with_project('templates = "none"'), "not a folder with a template"),
        (with_project('revision = "C"') + HISTORY, "not in the revision history"),
        (JOB + HISTORY + HISTORY, "a name of its own"),
        ('revision = "B"' + JOB, "[[revision]]"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_wrong_title_block_is_named(coldcalc, job, cause):
    Image.new("CMYK", (9, 9)).save("print.jpg")
    Image.effect_noise((90, 90), 50).save(image := io.BytesIO(), "png")
    Path("cut.png").write_bytes(image.getvalue()[:900])
    Path("job.toml").write_text(job)
    outcome = coldcalc("check", "job.toml")
    assert outcome.status == 2
    assert cause in outcome.err


def test_safe_names_keep_plain_paths_and_part_the_rest():
    expected = {
        "job.toml": "job.toml",
        "../job.toml": "2-job.toml",
        "firm/logo.png": "firm/logo.png",
        "firm/logo.png/x": "2-x",
        "./Conceição.csv": "Conceição.csv",
        "/top/.profile": "profile",
        "C:\\jobs\\nul.txt": "_nul.txt",
        "Results.JSON": "2-Results.JSON",
        "a:b\0\udc80": "a_b__",
        "..": "file",
    }
    assert safe_names(expected, folders=True) == expected
    assert not any("/" in name for name in safe_names(expected, folders=False).values())
