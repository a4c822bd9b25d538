"""coldcalc extract, and coldcalc compare"""

import shlex
from pathlib import Path

import pytest

from tests.signing import JOB, forged


def test_the_extracted_job_makes_the_same_package(make, coldcalc):
    pdf = make(JOB, "--set", "demand=55 kN")
    outcome = coldcalc("extract", "made.pdf", "-o", "my job")
    assert Path("my job/job.toml").read_bytes() == Path("job.toml").read_bytes()
    _, *command = shlex.split(outcome.out.partition("To check it again:")[2])
    assert coldcalc(*command, "-o", "again.pdf").status == 0
    assert Path("again.pdf").read_bytes() == pdf


def under_names(pdf, *names):
    def add(parts):
        parts.manifest["files"] |= {name: dict(parts.manifest["files"]["job.toml"]) for name in names}

    Path("in.pdf").write_bytes(forged(pdf, add))


def test_nothing_is_written_outside_the_folder(coldcalc, office, tmp_path):
    under_names(office.read("unsigned.pdf"), "../up.toml", str(tmp_path / "top.toml"), "a/../../b", ".hidden/c")
    outcome = coldcalc("extract", "in.pdf", "-o", "out")
    assert 'which was "../up.toml"' in outcome.out
    assert {path.name for path in tmp_path.iterdir()} == {"in.pdf", "out"}
    assert {"up.toml", "top.toml", "b", "c"} <= {path.name for path in Path("out").iterdir()}


def test_no_file_is_replaced_and_no_link_is_followed(coldcalc, office, tmp_path):
    under_names(office.read("unsigned.pdf"), "firm/logo.png")
    for folder in ("out", "elsewhere"):
        Path(folder).mkdir()
    Path("job.toml").write_text("mine")
    assert "exists already" in coldcalc("extract", "in.pdf", "-o", ".").err
    assert Path("job.toml").read_text() == "mine"
    try:
        Path("out/firm").symlink_to(tmp_path / "elsewhere")
    except OSError:
        pytest.skip("this system makes no links")
    assert "leads out of the folder" in coldcalc("extract", "in.pdf", "-o", "out").err
    assert list(Path("elsewhere").iterdir()) == []


def test_compare_shows_the_inputs_and_what_they_did(make, coldcalc, office):
    make(JOB.replace("60 kN", "90 kN") + '[[member]]\nname = "C2"\n', "--set", "title=Later")
    found = coldcalc("compare", office["twice.pdf"], "made.pdf", "--json").json
    inputs, results = ({tuple(one["path"]): one for one in found[part]} for part in ("inputs", "results"))
    demand, status = inputs["job.toml", "member", "C1", "demand"], results["C1", "status"]
    assert (demand["old"], demand["new"], status["old"], status["new"]) == ("60 kN", "90 kN", "pass", "fail")
    assert inputs["command", "set", "title"]["new"] == "Later"
    assert results["C1", "utilisation"]["relative"] == pytest.approx(0.5)
    assert results["C2",]["old"] is None
    assert ("C1", "available") not in results
    assert "+50.00%" in coldcalc("compare", office["twice.pdf"], "made.pdf").out


@pytest.mark.slow
def test_compare_writes_a_document_that_opens_with_the_verdicts(make, coldcalc, office):
    make(JOB.replace("60 kN", "90 kN"))
    outputs = ("-o", "changes.md", "-o", "changes.pdf", "-o", "changes.docx")
    assert coldcalc("compare", office["unsigned.pdf"], "made.pdf", "--language", "pt-BR", *outputs).status == 0
    text = Path("changes.md").read_text(encoding="utf-8").replace("\xa0", " ")
    assert text.index("NÃO ATENDE") < text.index("90 kN") < text.index("Resultados alterados")
    assert "would replace an input" in coldcalc("compare", office["unsigned.pdf"], "made.pdf", "-o", "made.pdf").err


def test_signing_changes_nothing_that_is_compared(coldcalc, office):
    found = coldcalc("compare", office["unsigned.pdf"], office["twice.pdf"], "--json").json
    assert found == {"inputs": [], "clauses": [], "results": []}
    assert "job.toml: it is not a PDF" in coldcalc("compare", office["job.toml"], office["twice.pdf"]).err
