"""Whether a package's job gives its results and its summary, in this release and in later ones."""

import io
import json
import shlex
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest

from clauses.core.clause import Clause, cases
from clauses.library import LIBRARY, Library
from reports.content.common.document import Column, Strong, Table
from reports.content.schedule.job import CheckedJob
from reports.formats.link_positions import saved
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.summary_tables import check_tables
from reports.packages.contents.manifest import PrintedTable
from reports.packages.contents.read import load_package
from reports.packages.recompute import recompute
from tests.signing import JOB, attachments, forged, reattached, signed_elsewhere

pytestmark = pytest.mark.slow


KEPT = Path(__file__).parents[2] / "data" / "packages"


def test_a_package_of_format_1_still_verifies(coldcalc):
    """Never make this package again: it stands for all that were issued. It was made so, and its keys were deleted:

    1. `coldcalc check examples/column.toml -o column.pdf`, with coldcalc 0.1.0.
    2. `identity` of tests/signing.py made "Test authority", saved as format-1.pem, and under it "Test engineer" and
       "Test checker", each valid from 2020 to the last day of 9999.
    3. `coldcalc sign` as engineer, and then as checker.
    """
    trust = ("--trust", KEPT / "format-1.pem", "--require", "engineer,checker")
    outcome = coldcalc("verify", KEPT / "format-1.pdf", "--json", *trust)
    assert outcome.json["problems"] == {"intact": [], "signed": [], "trusted": [], "recomputes": []}
    assert outcome.status == 0


@pytest.mark.parametrize(
    "command",
    [
        "check schedule.toml --working-for none",
        "check own-clauses/column.toml --set detail=results",
        "calibrate calibration/tests.csv --method ftg",
        "reliability --code 'AISI S100-16 LRFD' --set P_m=1.02 --set V_P=0.11 --set distribution=lognormal",
    ],
)
def test_every_kind_of_work_recomputes_away_from_its_files(coldcalc, tmp_path, monkeypatch, command):
    with monkeypatch.context() as patch:
        patch.chdir(Path(__file__).parents[3] / "examples")
        assert coldcalc(*shlex.split(command), "-o", tmp_path / "made.pdf").status == 0
    work, findings = recompute(load_package(Path("made.pdf")))
    assert (work.exit_status, findings.problems, findings.notes, findings.pages.compared) == (0, [], [], "typeset")


@pytest.fixture
def forge(verify, office):
    """Verifies a package that was changed with care, and then signed with another tool."""

    def run(change, pdf=None):
        answer = verify(signed_elsewhere(forged(pdf or office.read("unsigned.pdf"), change), office.engineer))
        assert answer["intact"] and answer["trusted"]
        return answer

    return run


def member(parts):
    return parts.results["members"][0]


def step(parts):
    return next(step for step in member(parts)["steps"] if step["clause"] == "dsm.P_nLG")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda p: member(p)["available"].update(value=79.84), "has 79.84 kN, and recomputing gives 79.835"),
        (lambda p: member(p)["available"].update(unit="kip"), "kip"),
        (lambda p: member(p).update(status="fail"), 'status: the package has "fail", and recomputing gives "pass"'),
        (lambda p: member(p).update(code_check=1), "code_check"),
        (lambda p: member(p).pop("status"), "status: the package has nothing"),
        (lambda p: p.results["members"].clear(), "C1: the package has nothing"),
        (lambda p: p.results.clear(), "members"),
        (lambda p: step(p).update(result="99.92 kN"), "99.92 kN"),
        (lambda p: step(p).update(condition=step(p)["condition"].replace("2.566", "2.766")), "2.766"),
        (lambda p: step(p).update(clause="dsm.other"), "dsm.other"),
        (lambda p: p.files.update({"job.toml": JOB.replace("60 kN", "61 kN").encode()}), "utilisation"),
        (lambda p: p.files.update({"job.toml": b"="}), "not valid TOML"),
        (lambda p: p.manifest["summary"].clear(), "no table"),
        (lambda p: p.manifest.update(format=2), "format 1"),
        (lambda p: p.manifest.update(kind="os"), 'kind "os"'),
        (lambda p: p.manifest.update(clauses=[]), "manifest.clauses is missing or malformed"),
        (lambda p: p.manifest["arguments"].update(set={"L": 1}), "arguments.set is missing or malformed"),
        (lambda p: p.manifest["arguments"].update(date="soon"), "not a date"),
    ],
)
def test_what_was_edited_before_signing_is_named(forge, change, cause):
    answer = forge(change)
    assert not answer["recomputes"]
    assert cause in answer["causes"]


def test_no_path_in_a_package_is_followed(forge, office):
    answer = forge(lambda parts: parts.manifest["arguments"].update(file=str(office["job.toml"])))
    assert "is not attached" in answer["causes"]


def test_the_last_digits_of_another_machine_pass(forge):
    assert forge(lambda p: member(p).update(utilisation=member(p)["utilisation"] * (1 + 1e-9)))["status"] == 0


def test_a_summary_from_another_job_is_caught_on_the_page_and_in_the_manifest(forge, make, office):
    failing = attachments(make(JOB.replace("60 kN", "90 kN")))
    honest = json.loads(failing["manifest.json"])["summary"]

    def swap(parts):
        parts.files["job.toml"], parts.results = failing["job.toml"], json.loads(failing["results.json"])

    causes = forge(swap)["causes"]
    assert 'prints "60 kN"' in causes
    assert 'prints "PASS"' in causes
    assert "do not print the row" in forge(lambda p: (swap(p), p.manifest.update(summary=honest)))["causes"]


@pytest.mark.parametrize("by_annotation", [False, True])
def test_a_page_edited_before_signing_is_named(verify, office, by_annotation):
    with pikepdf.open(io.BytesIO(office.read("unsigned.pdf"))) as pdf:
        if by_annotation:
            pdf.pages[1].Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.Square, Rect=[0, 0, 99, 99])]
        else:
            pdf.pages[1].contents_add(b"1 g 0 500 600 100 re f")
        assert verify(signed_elsewhere(saved(pdf), office.engineer))["causes"].endswith("was made: page 2.")


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        ({"results_json": b"{}"}, '"results.json" is not the one'),
        ({"job_toml": None}, '"job.toml" is missing'),
        ({"notes_txt": b"x"}, '"notes.txt" is not in the manifest'),
        ({"job_toml": bytes(20_000_000)}, '"job.toml" is larger than'),
        ({"manifest_json": bytes(33_000_000)}, "larger than the limit of 32 MB"),
        ({"manifest_json": b"[" * 100_000}, "not a valid JSON"),
        ({"manifest_json": b'{"format": 1, "format": 1}'}, "not a valid JSON"),
    ],
    ids=range(7),
)
def test_attachments_are_held_to_the_manifest(verify, office, contents, cause):
    assert cause in verify(reattached(office.read("unsigned.pdf"), **contents))["causes"]


def test_a_declared_size_over_the_limit_is_refused(verify, office):
    manifest = json.loads(attachments(office.read("unsigned.pdf"))["manifest.json"])
    manifest["files"]["job.toml"]["size"] = 10**10
    answer = verify(reattached(office.read("unsigned.pdf"), manifest_json=json.dumps(manifest).encode()))
    assert '"job.toml" is larger than the limit' in answer["causes"]


@pytest.fixture
def later_release(monkeypatch):
    monkeypatch.setattr("reports.packages.contents.layout._code_fingerprint", lambda: "later")


def test_a_later_release_may_add_and_reword(verify, office, monkeypatch, later_release):
    data, summary = CheckedJob.data, CheckedJob.summary

    def later_data(work):
        found = data(work)
        found["members"][0] |= {"mass": 4.4, "warnings": ["A new warning."]}
        for step in found["members"][0]["steps"]:
            step["cites"] = ["A later edition"]
        return found

    def later_summary(work):
        for block in summary(work):
            if isinstance(block, Table):
                columns = (*(Column(f"New {column.header}") for column in block.columns), Column("Mass"))
                block = replace(block, columns=columns[::-1], rows=tuple((*row, "4.4 kg")[::-1] for row in block.rows))
            yield block

    monkeypatch.setattr(CheckedJob, "data", later_data)
    monkeypatch.setattr(CheckedJob, "summary", later_summary)
    answer = verify(office.read("twice.pdf"))
    assert answer["causes"] == ""
    assert "A new warning." in answer["notes"][0]


@pytest.mark.parametrize(("factor", "limit", "passes"), [("0.16", "0.776", False), ("0.15", "0.777", True)])
def test_a_clause_that_has_changed_is_named(verify, office, monkeypatch, later_release, factor, limit, passes):
    old = LIBRARY.get("dsm.P_nLG")
    branches = (
        (str(case.formula).replace("0.15", factor), str(case.condition).replace("0.776", limit)) for case in old.cases
    )
    new = Clause(old.variable, cases(*branches), cites=old.cites, variables=old.variables, id=old.id)
    later = Library(LIBRARY.variables, (new if rule is old else rule for rule in LIBRARY.rules), LIBRARY.methods)
    monkeypatch.setattr("reports.inputs.clause_files.LIBRARY", later)
    answer = verify(office.read("twice.pdf"))
    said = (answer["notes"] if passes else answer["problems"]["recomputes"])[0]
    assert answer["recomputes"] == passes
    assert said.startswith("The clause dsm.P_nLG has changed.")
    assert passes or 'It gave "93.92 kN", and now gives "93.45 kN".' in said


@pytest.mark.parametrize(
    ("printed", "value", "passes"),
    [
        (["C1", "80.05 kN", "local", "PASS"], 80.0501, True),
        (["C1", "80.050 kN", "local", "Pass"], 80.0501, True),
        (["C1", "80.04 kN", "local", "PASS"], 80.045, True),
        (["C1", "80.04 kN", "local", "PASS"], 80.0501, False),
        (["C1", "80 kN", "local", "PASS"], 80.0501, False),
        (["C1", "−80.05 kN", "local", "PASS"], 80.0501, False),
        (["C1", "80.05 kip", "local", "PASS"], 80.0501, False),
        (["C1", "80.05 kN", "local-global", "PASS"], 80.0501, False),
        (["C11", "80.05 kN", "local", "PASS"], 80.0501, False),
        (["C1", "80.05 kN", "local", "FAIL"], 80.0501, False),
        (["C1", "80.05 kN", "local"], 80.0501, False),
    ],
)
def test_which_printed_rows_agree(printed, value, passes):
    table, findings = Table(tuple(map(Column, "abcd")), (("C1", "80.05 kN", "local", Strong("PASS")),)), Findings()
    data = {"name": "C1", "value": value, "unit": "kN", "governs": "local"}
    check_tables([PrintedTable(list("abcd"[: len(printed)]), [printed])], [table], data, findings)
    assert (not findings.problems) == passes


def _blank_a_font(page):
    next(iter(page.Resources.Font.values())).ToUnicode.write(b"")


@pytest.mark.parametrize(
    "change",
    [
        lambda page: page.rotate(90, relative=True),
        lambda page: setattr(page, "CropBox", [0, 600, 595, 842]),
        _blank_a_font,
    ],
)
def test_a_page_turned_cropped_or_given_other_resources_is_named(verify, office, change):
    with pikepdf.open(office["unsigned.pdf"]) as pdf:
        change(pdf.pages[1])
        answer = verify(signed_elsewhere(saved(pdf), office.engineer))
    assert (answer["intact"], answer["recomputes"]) == (True, False)
    assert "page" in answer["causes"].lower()
