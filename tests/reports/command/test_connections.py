"""Connections in jobs and schedules, from the command line."""

import json
import math
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from reports.command.main import main

EXAMPLE = Path(__file__).parents[3] / "examples" / "connections.toml"
TILTING = 0.5 * 4.2 * math.sqrt(0.0346**3 * 0.19) * 45
HEADER = "name,screw,t_1 [in],f_u1 [ksi],t_2 [in],f_u2 [ksi],n_along,s_along [in],V_u [kip],notes"
DEFAULTS = ["code=AISI S100-16 LRFD", "P_nvs=1.4 kip", *(f"{key}_{i}=none" for key in ("end", "edge") for i in (1, 2))]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        printed = capsys.readouterr()
        return status or 0, printed.out, printed.err

    return run


def check_rows(run, tmp_path, *rows):
    (tmp_path / "screws.csv").write_text("\n".join(rows))
    return run("check", tmp_path / "screws.csv", "--json", *(f"--set={key}" for key in DEFAULTS))


def test_a_job_lists_its_connections_in_the_form_of_members(run):
    status, out, _ = run("check", EXAMPLE, "--json")
    data = json.loads(out)
    (strap,), connections = data["members"], data["connections"]
    assert status == 0
    assert [connection["name"] for connection in connections] == ["Strap end", "Clip", "Sheeting", "Hanger"]
    assert all(connection.keys() == strap.keys() for connection in connections)
    assert "connections" not in strap["not_checked"]
    assert connections[0]["utilisation"] == pytest.approx(3.2 / (6 * 0.5 * 1.4))


def test_the_report_has_a_row_a_drawing_and_the_working(run, tmp_path):
    run("check", EXAMPLE, "-o", tmp_path / "report.txt")
    text = " ".join((tmp_path / "report.txt").read_text().split())
    for expected in ("All 4 connections pass.", "6 × No. 10", "Connection Strap end", "Strap.T_u", "J4.3.1-1"):
        assert expected in text


@pytest.mark.parametrize("block", [0, 1])
def test_the_manuals_jobs_pass(run, tmp_path, block):
    manual = (EXAMPLE.parents[1] / "docs" / "connections.md").read_text(encoding="utf-8")
    (tmp_path / "job.toml").write_text(re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)[block])
    assert run("check", tmp_path / "job.toml")[0] == 0


def test_a_schedule_of_connections(run, tmp_path):
    rows = ("A,#10,0.0346,45,0.0346,45,2,1,0.4,eaves", "", "B,10,0.0346,45,0.0346,45,,,0.4,")
    status, out, _ = check_rows(run, tmp_path, HEADER, *rows)
    results = {row["name"]: (row["status"], row["utilisation"]) for row in json.loads(out)["connections"]}
    assert results == {"A": ("pass", pytest.approx(0.2 / TILTING)), "B": ("fail", pytest.approx(0.4 / TILTING))}
    assert status == 1


def test_a_workbook_and_a_file_with_decimal_commas_give_the_same(run, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEADER.split(","))
    book.active.append(["A", 10, 0.0346, 45, 0.0346, 45, 6, 1.125, 1.125])
    book.save(tmp_path / "screws.xlsx")
    (tmp_path / "job.toml").write_text('connection_schedule = "screws.xlsx"\ndecimal_mark = ","')
    with_commas = [f"--set={key}".replace("1.4", "1,4") for key in DEFAULTS]
    (tmp_path / "screws.csv").write_text(HEADER.replace(",", ";") + "\nA;10;0,0346;45;0,0346;45;6;1,125;1,125;")
    for file in ("job.toml", "screws.csv"):
        (connection,) = json.loads(run("check", tmp_path / file, "--json", *with_commas)[1])["connections"]
        assert connection["utilisation"] == pytest.approx(1.125 / 6 / TILTING)


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        (HEADER, "A,#10,0.0346,45,,45,2,1,0.4,", "line 2: connection A: t_2: missing"),
        (HEADER, "A,#10,0.0346,45,0.0346,45,2,1,0.4,,9", "column K: this cell has no header"),
        (HEADER + ",Uplift [kip]", "A,#10,0.0346,45,0.0346,45,2,1,0.4,,9", "is no key of a connection"),
    ],
)
def test_nothing_in_a_schedule_of_connections_goes_unread(run, tmp_path, header, row, message):
    status, _, error = check_rows(run, tmp_path, header, row)
    assert (status, message in " ".join(error.split())) == (2, True), error


def test_a_members_schedule_still_carries_columns_that_a_connection_has_as_keys(run, tmp_path):
    rows = "name,section,f_y [ksi],L [ft],demand [kip],screw,bolt,arm\nC1,362S162-54,50,8,1,#10 at 12,M12,left"
    (tmp_path / "studs.csv").write_text(rows)
    status, _, _ = run("check", tmp_path / "studs.csv", f"--set={DEFAULTS[0]}", "-o", tmp_path / "out.csv")
    assert status == 0
    assert "#10 at 12,M12,left" in (tmp_path / "out.csv").read_text()


def test_a_schedule_of_straps_has_their_holes_taken_off(run, tmp_path):
    header = "name,shape,b_w [in],t [in],f_y [ksi],f_u [ksi],n_holes,d_hole [in],T_u [kip]"
    rows = [f"X{holes},strap,2,0.05,50,55,{holes},0.2,1" for holes in (0, 1, 2)]
    (tmp_path / "straps.csv").write_text("\n".join([header, *rows]))
    _, out, error = run("check", tmp_path / "straps.csv", f"--set={DEFAULTS[0]}", "--json")
    expected = [1 / (0.75 * 55 * 0.05 * (2 - 0.2 * holes)) for holes in (0, 1, 2)]
    assert [member["utilisation"] for member in json.loads(out)["members"]] == pytest.approx(expected), error


@pytest.mark.parametrize(("holes", "status"), [("0,0", 0), (",", 0), ("2,0.5", 2)])
def test_a_column_in_a_schedule_may_have_no_holes_of_fasteners(run, tmp_path, holes, status):
    header = "name,section,f_y [ksi],L [ft],demand [kip],n_holes,d_hole [in]"
    (tmp_path / "studs.csv").write_text(f"{header}\nC1,362S162-54,50,8,1,{holes}")
    assert run("check", tmp_path / "studs.csv", f"--set={DEFAULTS[0]}")[0] == status


@pytest.mark.slow
def test_a_package_verifies_and_compares_its_connections(run, tmp_path):
    job = shutil.copy(EXAMPLE, tmp_path)
    run("check", job, "-o", tmp_path / "a.pdf")
    Path(job).write_text(EXAMPLE.read_text().replace('V_u = "0.9 kip"', 'V_u = "2.9 kip"'))
    run("check", job, "-o", tmp_path / "b.pdf")
    verified = json.loads(run("verify", tmp_path / "a.pdf", "--json")[1])
    assert verified["recomputes"]
    compared = " ".join(run("compare", tmp_path / "a.pdf", tmp_path / "b.pdf")[1].split())
    assert "Clip › status" in compared
