"""coldcalc collapse, with a stand-in for CalculiX. tests/validation/test_collapse_loads.py runs the real one."""

import csv
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from tests import fake_calculix
from tests.fake_calculix import BABBLES, DROPS_A_NODE, HANGS, PEAK_KN, STOPS
from tests.members import LRFD, job
from tests.programs import pdf_text

ROOT = Path(__file__).parents[3]
SLENDER = {
    **{"shape": "lipped-channel", "dimensions": "centreline", "b_w": "60 mm", "b_f": "55 mm", "b_s": "11 mm"},
    **{"t": "4.5 mm", "r_i": "0 mm", "L": "4.8 m", "f_y": "300 MPa", "E": "210 GPa", "ends": "fixed"},
}


@pytest.fixture(autouse=True)
def calls(tmp_path, monkeypatch):
    """Puts the stand-in on the PATH, and returns a function that lists its runs."""
    if os.name == "nt":
        pytest.skip("the stand-in for CalculiX is a shell script")
    program, log = tmp_path / "bin" / "ccx", tmp_path / "calls.log"
    program.parent.mkdir()
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" -S -I "{fake_calculix.__file__}" "$@"\n')
    program.chmod(0o755)
    log.touch()
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("FAKE_CALCULIX_LOG", str(log))
    monkeypatch.chdir(tmp_path)
    return lambda: log.read_text().splitlines()


def one(**keys):
    Path("job.toml").write_text(job({"name": "C1", **SLENDER, **keys}), encoding="utf-8")
    return "job.toml"


def study(*stresses):
    rows = [f"S{number},{f_y},A" for number, f_y in enumerate(stresses, 1)]
    Path("rows.csv").write_text("\n".join(["name,f_y [MPa],series", *rows]))
    defaults = "".join(f'{key} = "{value}"\n' for key, value in SLENDER.items() if key != "f_y")
    Path("study.toml").write_text(f'schedule = "rows.csv"\n[defaults]\n{defaults}')
    return "study.toml"


def hanging(calls):
    return [int(pid) for line in calls() if line.startswith("hanging") for pid in line.split()[1:]]


def ended(pid):
    try:
        psutil.Process(pid).wait(5)
    except psutil.NoSuchProcess:
        return True
    except psutil.TimeoutExpired:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


def test_the_json_has_the_peak_and_the_path_to_its_fall(coldcalc):
    ran = coldcalc("collapse", one(methods=["dsm", "ftg"]), "--json")
    (member,) = ran.json["members"]
    assert (ran.status, member["name"], member["collapse"]) == (0, "C1", {"value": PEAK_KN, "unit": "kN"})
    # The model is half of the column, so the whole shortens twice as much.
    assert member["path"] == [[0, 0], [2, 6.25], [4, 11.25], [6, 12.5], [8, 12.375], [10, 12.125]]
    assert member["own_elastic"]["value"] == pytest.approx(864 * 115.0 / 1e3, rel=0.005)  # Cerqueira et al., Annex A
    assert [(part["mode"], part["amplitude"]["value"]) for run in member["runs"] for part in run["imperfection"]] == [
        ("flexural-torsional", 4.8),
        ("flexural", 4.8),
        ("flexural", -4.8),
    ]
    assert member["methods"]["ftg"]["P_n"]["value"] == pytest.approx(92.28, rel=0.01)  # the same
    assert member["methods"]["ftg"]["ratio"] == pytest.approx(PEAK_KN / 92.28, rel=0.01)


@pytest.mark.slow
def test_the_report_labels_the_load_as_a_solvers_and_gives_no_verdict(coldcalc):
    ran = coldcalc("collapse", one(code=LRFD, demand="1 kN"), "--refine", "-o", "out.pdf", "-o", "out.docx")
    text = " ".join(pdf_text(Path("out.pdf").read_bytes()).split())
    assert ran.status == 0 and "PASS" not in ran.out + text and "+0.0" in ran.out
    for part in (
        "They are not a code check",
        "Elastic-perfectly plastic",
        "Von Mises stress",
        "8 elements across",
        "Finer mesh",
    ):
        assert part in text


@pytest.mark.parametrize(
    ("f_y", "cause"),
    [
        (STOPS, "stopped before the load had fallen from a peak. Its last load was 12.375"),
        (BABBLES, "output could not be read"),
        (DROPS_A_NODE, "output could not be read"),
    ],
)
def test_a_run_without_a_fall_is_an_error_and_no_strength(coldcalc, f_y, cause):
    ran = coldcalc("collapse", one(f_y=f"{f_y} MPa"), "--json", "-o", "out.html", "--keep", "kept")
    (member,) = ran.json["members"]
    assert (ran.status, member["status"], member["collapse"], member["methods"]) == (2, "error", None, {})
    assert cause in ran.err and "C1" in ran.err and cause in member["errors"][0]
    assert sorted(os.listdir("kept")) == ["1-C1-buckling.inp", "1-C1.inp"]  # noqa: PTH208


@pytest.mark.slow
def test_the_time_limit_ends_a_run_and_its_children(coldcalc, calls):
    ran = coldcalc("collapse", one(f_y=f"{HANGS} MPa"), "--time-limit", "3", "--json")
    assert ran.status == 2 and "time limit of 3 s" in ran.err
    assert len(hanging(calls)) == 2 and all(map(ended, hanging(calls)))


@pytest.mark.slow
def test_a_study_survives_wrong_rows_and_failed_runs_and_calibrates(coldcalc):
    ran = coldcalc("collapse", study(200, STOPS, 250, "high", 350, 400), "-o", "tests.csv", "--json")
    assert ran.status == 2
    assert [member["name"] for member in ran.json["members"] if member["status"] == "error"] == ["S2", "S4"]
    assert "row 5" in ran.err
    rows = list(csv.DictReader(Path("tests.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["name"], float(row["P_test [kN]"])) for row in rows] == [(f"S{n}", PEAK_KN) for n in (1, 3, 5, 6)]
    found = coldcalc("calibrate", "tests.csv", "--method", "ftg", "--group-by", "series", "--json")
    assert (found.status, found.json["methods"]["ftg"]["n"]) == (0, 4)


@pytest.mark.slow
def test_a_second_start_repeats_only_what_failed_or_changed(coldcalc, calls):
    first = coldcalc("collapse", study(200, STOPS), "--json").json
    before = len(calls())
    second = coldcalc("collapse", study(200, STOPS, 250), "--json").json
    assert second["members"][:2] == first["members"]
    assert sorted(set(calls()[before:])) == ["collapse 250", f"collapse {STOPS}"]
    for kept in Path("study.collapse").iterdir():
        kept.write_bytes(kept.read_bytes()[:100])
    assert coldcalc("collapse", study(200, STOPS), "--json").json == first


@pytest.mark.slow
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_no_process_and_keeps_finished_runs(calls, number):
    command = [sys.executable, "-m", "coldcalc", "collapse", study(200, HANGS), "--cores", "1", "-o", "out.csv"]

    def hearing():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=hearing) as process:
        while not hanging(calls) and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 128 + number
    assert len(hanging(calls)) == 2 and all(map(ended, hanging(calls)))
    assert len(list(Path("study.collapse").iterdir())) >= 4 and not Path("out.csv").exists()


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_results(coldcalc):
    distributed = pytest.importorskip("distributed")
    here = coldcalc("collapse", study(200, 250), "--json", "--store", "here").json
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", **quiet) as cluster:
        assert coldcalc("collapse", "study.toml", "--json", "--scheduler", cluster.scheduler_address).json == here


def test_kept_files_hold_no_text_of_the_users(coldcalc):
    assert coldcalc("collapse", one(name="../*INCLUDE, INPUT=x"), "--keep", "kept").status == 0
    files = {path.name: path.read_text() for path in Path("kept").iterdir()}
    assert sorted(files) == [f"1-INCLUDE-INPUT-x{end}" for end in ("-buckling.inp", ".inp", ".vtk")]
    assert not any("INCLUDE" in text for text in files.values())
    # 8 by 8 elements make a grid of 17 by 17 points, and four cells each. The stand-in's stress is 100 MPa along z.
    vtk = files["1-INCLUDE-INPUT-x.vtk"]
    assert "POINTS 289 double" in vtk and "CELLS 256 1280" in vtk
    assert vtk.partition("LOOKUP_TABLE default\n")[2].split() == ["100"] * 256
    assert vtk.partition("displacement double\n")[2].splitlines()[:289] == ["0.1 0 1e-100"] * 289


def test_without_calculix_it_says_how_to_get_it(coldcalc, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ran = coldcalc("collapse", one())
    assert ran.status == 2 and "apt install calculix-ccx" in ran.err and "conda-forge" in ran.err


def test_a_schedule_needs_no_code_but_its_unread_supports_are_refused(coldcalc, calls):
    Path("s.csv").write_text("name,section,f_y [MPa],L [m],Support\nA,362S162-54,345,3,cantilever\n")
    ran = coldcalc("collapse", "s.csv")
    assert (ran.status, calls()) == (2, []) and "Support" in ran.err
    assert coldcalc("collapse", "s.csv", "--column", "Support=unused").status == 0


@pytest.mark.slow
def test_the_manuals_commands_run_on_the_examples(coldcalc):
    shutil.copytree(ROOT / "examples/collapse", "examples/collapse", ignore=shutil.ignore_patterns("*.collapse"))
    lines = re.findall(r"^\$ coldcalc (.*)", (ROOT / "docs/collapse.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert [coldcalc(*line.split()).status for line in lines] == [0, 0, 0]


@pytest.mark.parametrize(
    ("header", "status"), [("P_test [kN]", 0), ("M_y [kN*m]", 2), ("Wind [kN/m]", 2), ("Vy [kN]", 2)]
)
def test_an_unread_load_is_refused_unless_it_is_axial(coldcalc, header, status):
    Path("s.csv").write_text(f"name,section,f_y [MPa],L [m],{header}\nA,362S162-54,345,3,2.5\n")
    assert coldcalc("collapse", "s.csv").status == status


def test_a_blank_is_in_doubt_only_if_the_value_above_it_would_make_a_member(coldcalc):
    Path("s.csv").write_text(
        "name,shape,b_w [mm],b_f [mm],b_s [mm],t [mm],r_i [mm],L [m],f_y [MPa],ends\n"
        "A,lipped-channel,60,40,12,4,0,4,300,fixed\nB,channel,60,40,,4,0,4,300,fixed\nC,channel,60,40,,4,0,4,300,\n"
    )
    members = coldcalc("collapse", "s.csv", "--json").json["members"]
    assert [member["status"] for member in members] == ["collapsed", "collapsed", "error"]
    (error,) = members[2]["errors"]
    assert "blank=default" in error


def test_a_table_with_decimal_commas_calibrates_with_custom_outlines(coldcalc):
    outline = {"shape": "custom", "points": "40.125mm 0mm; 0mm 0mm; 0mm 60.5mm; 40.125mm 60.5mm", "r_i": "0 mm"}
    keys = {**outline, "t": "3 mm", "L": "3 m", "f_y": "200 MPa"}
    Path("job.toml").write_text(job(*({"name": name, **keys} for name in "ABC")), encoding="utf-8")
    assert coldcalc("collapse", "job.toml", "--set", "language=pt-BR", "-o", "tests.csv").status == 0
    found = coldcalc("calibrate", "tests.csv", "--method", "P_y", "--json").json["methods"]["P_y"]
    assert found["P_m"] == pytest.approx(1e3 * PEAK_KN / ((2 * 40.125 + 60.5) * 3 * 200))


@pytest.mark.parametrize(("ends", "suggested"), [("fixed-free", False), ("Fixed / pinned", False), ("fixd", True)])
def test_other_supports_are_not_taken_for_a_slip_of_typing(coldcalc, ends, suggested):
    ran = coldcalc("collapse", one(ends=ends))
    assert (ran.status, "Did you mean" in ran.err) == (2, suggested)


def test_an_error_in_a_table_of_forces_names_its_file_once(coldcalc):
    ran = coldcalc("collapse", ROOT / "examples/forces/job.toml")
    assert ran.status == 2 and "export.csv: row 8" in ran.err
    assert max(line.count(".csv") for line in ran.err.splitlines()) == 1


def test_a_job_of_connections_alone_has_nothing_to_analyse(coldcalc):
    keys = {"screw": "No. 10", "t_1": "1.15 mm", "f_u1": "310 MPa", "t_2": "1.15 mm", "f_u2": "310 MPa", "code": LRFD}
    Path("job.toml").write_text("[[connection]]\n" + "".join(f'{key} = "{value}"\n' for key, value in keys.items()))
    outcome = coldcalc("collapse", "job.toml")
    assert (outcome.status, "it has no members" in outcome.err) == (2, True)
