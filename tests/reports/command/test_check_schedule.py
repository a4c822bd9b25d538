import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest

from reports.checking import check_file, redo
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.tables.cases import BATCH_CELLS
from reports.progress import Progress
from tests.programs import pdf_text

# With no mode that can occur, the available strength is 0.85 P_y.
STOCKY = [part for mode in "LDG" for part in ("--set", f"P_{mode}=none")]
CASES = "name,P_y [kN],demand [kN]\nA,100,17\nB,100,102\nA,100,68\nC,200,\nA,200,85\nD,100,76.5\n"


def test_cerqueiras_annex_runs_untouched(check):
    annex = Path(__file__).parents[2] / "data" / "cerqueira-annex-a.csv"
    keys = "methods=ftg,ft;shape=lipped-channel;dimensions=centreline;r_i=0 mm;ends=fixed;E=210 GPa;P_L=none;P_D=none"
    outcome = check(annex.read_bytes(), *(part for key in keys.split(";") for part in ("--set", key)))
    assert (outcome.status, len(outcome.rows)) == (0, 237)
    assert "Columns not used: P_test [kN], published P_nFT [kN], published P_nFTG [kN]." in outcome.out
    for name in ("P_nFT [kN]", "P_nFTG [kN]"):
        published = [float(row[f"published {name}"]) for row in outcome.rows]
        assert [float(row[name]) for row in outcome.rows] == pytest.approx(published, rel=5e-4)


def test_batistas_example_as_a_row(check):
    outcome = check("name,P_y [kN],P_L [kN],P_D [kN],P_G [kN]\nC1,252.45,32.62,79.07,653.5\n", "--json")
    assert float(outcome.rows[0]["P_n dsm [kN]"]) == pytest.approx(93.92, abs=0.005)
    assert outcome.json["members"][0]["values"]["P_nLG"]["value"] == pytest.approx(93.92, abs=0.005)


def test_a_copy_with_semicolons_and_decimal_commas_in_windows_1252_gives_the_same_results(check, example):
    text, copy = example.read_text(encoding="utf-8"), io.StringIO()
    for row in csv.reader(io.StringIO(text)):
        csv.writer(copy, delimiter=";").writerow([*row[:3], *(cell.replace(".", ",") for cell in row[3:])])
    clean, other = (
        check(content, "--json", "--set", "K=1.125") for content in (text, copy.getvalue().encode("cp1252"))
    )
    assert "1,5;3;450;2,8" in copy.getvalue()
    assert clean.status < 2
    assert (other.rows, other.json) == (clean.rows, clean.json)


@pytest.mark.parametrize("cells", [BATCH_CELLS, 16])
def test_the_worst_load_case_governs_and_the_summary_starts_with_the_worst_member(check, monkeypatch, cells):
    monkeypatch.setattr("reports.inputs.schedules.rows.BATCH_CELLS", cells)
    outcome = check(CASES, *STOCKY)
    assert outcome.status == 1
    assert [row["governing"] for row in outcome.rows] == ["no", "yes", "yes", "yes", "no", "yes"]
    assert "Of 4 members, 2 pass, 1 fails and 1 has no demand." in outcome.out
    assert [line.split("  ")[0] for line in outcome.out.splitlines() if "AISI" in line] == ["B", "D", "A (row 4)", "C"]
    members = check(CASES, *STOCKY, "--json").json["members"]
    assert {m["name"]: m["utilisation"] for m in members} == pytest.approx({"A": 0.8, "B": 1.2, "C": None, "D": 0.9})


@pytest.mark.slow
def test_one_bad_row_loses_nothing(check, tmp_path):
    outcome = check(CASES.replace("A,100,17", "A,100,-17"), *STOCKY, "-o", tmp_path / "p.pdf")
    assert outcome.status == 2
    assert [row["status"] for row in outcome.rows] == ["error", "fail", "pass", "no-demand", "pass", "pass"]
    assert 's.csv: row 2, column C (demand [kN]): "-17 kN" is out of range' in outcome.err
    first_page = " ".join(pdf_text((tmp_path / "p.pdf").read_bytes(), "-l", "1").split())
    assert "Of 4 members, 1 passes, 1 fails, 1 has no demand and 1 has an error." in first_page
    assert "A: row 2, column C" in first_page
    member = check(CASES.replace("A,100,17", "A,100,x"), *STOCKY, "--json").json["members"][0]
    assert (member["name"], member["status"], member["available"]) == ("A", "error", None)


def test_a_zero_is_blank_only_in_a_column_that_the_row_cannot_use(check):
    rows = ["channel,,10", "channel,0,0", "channel,-,10", "channel,15,10", "lipped-channel,0,10"]
    keys = ["b_w=100 mm", "b_f=50 mm", "t=3 mm", "r_i=3 mm", "L=1 m", "f_y=350 MPa", "buckling=hand"]
    outcome = check(
        "\n".join(["shape,b_s [mm],demand [kN]", *rows]), *(part for key in keys for part in ("--set", key))
    )
    assert [row["status"] for row in outcome.rows] == ["pass", "pass", "pass", "error", "error"]
    assert len({row["available [kN]"] for row in outcome.rows[:3]}) == 1
    assert outcome.rows[1]["utilisation"] == "0.0"


def test_set_beats_a_cell_which_beats_the_defaults(coldcalc, tmp_path):
    (tmp_path / "s.csv").write_text("name,Squash,demand [kip]\nA,10,1\nB,,1\n")
    none = "".join(f'P_{mode} = "none"\n' for mode in "LDG")
    job = (
        'schedule = "s.csv"\n[columns]\nSquash = "P_y [kip]"\n[defaults]\ncode = "AISI S100-16 LRFD"\nP_y = "20 kip"\n'
    )
    (tmp_path / "j.toml").write_text(job + none)
    members = coldcalc("check", tmp_path / "j.toml", "--json", "--set", "demand=1.7 kip").json["members"]
    assert [member["utilisation"] for member in members] == pytest.approx([0.2, 0.1])
    assert members[0]["available"] == {"value": pytest.approx(8.5), "unit": "kip"}
    assert "would replace an input" in coldcalc("check", tmp_path / "j.toml", "-o", tmp_path / "s.csv").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "fy=350 MPa"], "fy: unknown key"),
        (["--working-for", "AA"], '"AA" is not all, governing, none or a member\'s name'),
        (["--sheet", "One"], "It is not a workbook"),
    ],
)
def test_what_is_wrong_for_all_rows_is_said_once_and_nothing_is_written(check, tmp_path, options, message):
    outcome = check(CASES, *STOCKY, *options)
    assert (outcome.status, outcome.err.count(message), outcome.out) == (2, 1, "")
    assert [path.name for path in tmp_path.iterdir()] == ["s.csv"]


@pytest.mark.parametrize(
    ("wanted", "names"),
    [([], "C1 C2 C3 C4 P1"), (["governing"], "C1 C3 C4 P1"), (["C2", "P1"], "C2 P1"), (["none"], "")],
)
def test_the_package_holds_the_working_that_was_asked_for(check, example, tmp_path, wanted, names):
    options = [part for name in wanted for part in ("--working-for", name)]
    check(example.read_bytes(), *options, "--set", "detail=results", "-o", tmp_path / "p.txt")
    lines = (tmp_path / "p.txt").read_text(encoding="utf-8").splitlines()
    assert [line.split()[2] for line in lines if line[1:].startswith(" Member ")] == names.split()


def test_the_work_is_done_again_from_its_recipe_alone(tmp_path):
    (tmp_path / "s.csv").write_text(CASES.replace("P_y [kN]", "Squash") + "E,x,1\n")
    keys = {"code": "AISI S100-16 LRFD", "P_L": "none", "P_D": "none", "P_G": "none"}
    work = check_file(Request("s.csv", keys, columns={"Squash": "P_y [kN]"}, working_for=["B"]), Folder(tmp_path))
    (tmp_path / "s.csv").unlink()
    again = redo(work.recipe.arguments, work.recipe.files)
    assert (again.data(), list(again.summary()), list(again.rules())) == (
        work.data(),
        list(work.summary()),
        list(work.rules()),
    )


@pytest.mark.slow
def test_a_schedule_too_long_for_all_its_working_still_gives_every_result(check):
    content = "name,P_y [kN],demand [kN]\n" + "".join(f"M{n},{100 + n},85\n" for n in range(5001))
    outcome = check(content, *STOCKY)
    assert "These are the worst 20 of 5001 members." in outcome.out
    members = check(content, *STOCKY, "--json").json["members"]
    assert [member["utilisation"] for member in members] == pytest.approx([100 / (100 + n) for n in range(5001)])
    assert [member["name"] for member in members if member["steps"]] == ["M0"]
    assert "at most 5,000 members" in check(content, *STOCKY, "--working-for", "all").err


def test_an_interruption_while_results_stream_out_leaves_no_file(check, tmp_path, monkeypatch):
    def interrupted(self, items, label, total=None):
        yield from items
        if label == "Writing results":
            raise KeyboardInterrupt

    monkeypatch.setattr(Progress, "track", interrupted)
    outcome = check(CASES, *STOCKY)
    assert (outcome.status, outcome.err.strip()) == (130, "")
    assert [path.name for path in tmp_path.iterdir()] == ["s.csv"]


@pytest.mark.parametrize("terminal", [True, False])
def test_long_work_has_a_bar_only_on_a_terminal(monkeypatch, terminal):
    monkeypatch.setattr(sys, "stderr", screen := io.StringIO())
    monkeypatch.setattr(screen, "isatty", lambda: terminal, raising=False)
    for name, value in {"TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}.items():
        monkeypatch.setenv(name, value)
    with Progress(patience=0) as progress:
        assert list(progress.track(range(3), "Counting", 3)) == [0, 1, 2]
    assert ("Counting" in screen.getvalue()) == terminal


@pytest.mark.slow
def test_a_job_gives_its_results_as_a_table_and_loads_nothing_that_it_does_not_need(example, tmp_path):
    script = "import sys; from reports.command.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [
        sys.executable,
        "-X",
        "utf8",
        "-c",
        script,
        "check",
        example.with_name("column.toml"),
        "-o",
        tmp_path / "r.csv",
    ]
    loaded = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout.split()
    # pint imports the core of Dask wherever it is installed.
    assert not {"openpyxl", "joblib", "distributed"}.intersection(loaded)
    (row,) = csv.DictReader((tmp_path / "r.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["name"], row["status"], row["demand [kN]"]) == ("C1", "pass", "60.0")
