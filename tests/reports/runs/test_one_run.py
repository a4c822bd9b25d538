"""A member has one verdict and one set of warnings, whatever stands beside it and whichever command checks it."""

import random

import pytest

import coldcalc as package
from reports.inputs.folder import Folder
from reports.inputs.table_request import TableRequest
from reports.runs.load_table import run_load_table
from reports.runs.workers import Workers
from tests.members import LRFD, job
from tests.reports.inputs.schedules.books import workbook

STUD = {"code": LRFD, "section": "600S162-54", "f_y": "345 MPa"}
STATED = {"blank": "default", "decimal_mark": "."}
VALUES = {
    "L": ["6 ft", "8 ft", "10 in", "11 in", "2.4 m", "3 m", "240 mm", "8'-6\""],
    "demand": ["15 kN", "16 kN", "4 kN", "30 kN", "15 N", "16 N", "3 kip", "3 lbf", "1.5 tf", "12.500 kgf", "0 kN"],
    "K": ["", "", "", "2", "0.8"],
    "P_D": ["", "", "", "90 kN", "90 MN"],
}


def members(seed, count):
    pick = random.Random(seed).choice
    return [{"name": f"M{n}", **{key: pick(values) for key, values in VALUES.items()}} for n in range(count)]


def given(member):
    return {key: value for key, value in member.items() if value}


def outcome(status, utilisation, warnings):
    return status, pytest.approx(utilisation, rel=1e-9), sorted(warnings)


def alone(member):
    checked = package.check(**STUD, **given(member), decimal_mark=".")
    return outcome(checked.status, checked.utilisation, checked.warnings)


def of_row(results, row):
    facts = results.facts[row]
    return facts.status, results.number("utilisation", row), sorted(facts.warnings)


def as_csv(rows, delimiter=","):
    lines = [rows[0].keys(), *(row.values() for row in rows)]
    return "".join(delimiter.join('"' + cell.replace('"', '""') + '"' for cell in line) + "\n" for line in lines)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2))])
def test_alone_among_others_and_in_any_order(seed):
    rows, chance = members(seed, 40), random.Random(seed)
    expected = {row["name"]: alone(row) for row in rows}
    assert {status for status, _, _ in expected.values()} == {"pass", "fail"}
    assert any("Check the unit" in text for _, _, warnings in expected.values() for text in warnings)
    for count in (40, 40, 15, 2):
        some = chance.sample(rows, count)
        results = package.check_schedule({key: [row[key] for row in some] for key in some[0]}, **STUD, **STATED).run
        assert [of_row(results.results, index) for index in range(count)] == [expected[row["name"]] for row in some]


@pytest.mark.slow
def test_through_each_command(coldcalc, tmp_path):
    rows = members(3, 12)
    expected = [alone(row) for row in rows]
    settings = [f"--set={key}={value}" for key, value in (STUD | STATED).items()]
    (tmp_path / "job.toml").write_text('decimal_mark = "."\n' + job(*(STUD | given(row) for row in rows)))
    (tmp_path / "rows.csv").write_text(as_csv(rows))
    (tmp_path / "list.csv").write_text(as_csv([{k: v for k, v in row.items() if k != "demand"} for row in rows]))
    (tmp_path / "forces.csv").write_text(as_csv([{"name": row["name"], "demand": row["demand"]} for row in rows]))
    for file, *options in (("job.toml",), ("rows.csv", *settings)):
        checked = coldcalc("check", tmp_path / file, "--json", *options).json["members"]
        assert [(one["status"], one["utilisation"], sorted(one["warnings"])) for one in checked] == expected, file
    # Forces are brought to one unit, so a slip is not told by the unit of a single cell.
    joined = coldcalc("check", tmp_path / "list.csv", "--forces", tmp_path / "forces.csv", "--json", *settings)
    assert [(one["status"], one["utilisation"]) for one in joined.json["members"]] == [own[:2] for own in expected]
    for row, own in zip(rows, expected, strict=True):
        file = as_csv([{"section": STUD["section"], "K": row["K"], "P_D": row["P_D"]}]).encode()
        keys = {"code": LRFD, "demand": row["demand"], **STATED}
        request = TableRequest([], [row["L"]], [STUD["f_y"]], keys, file="s.csv")
        table = run_load_table(request, Folder(None, {"s.csv": file}), Workers(cores=1))
        assert of_row(table.results, 0) == own, row


def _clean_table(chance):
    """Return the rows of an ordinary schedule of studs that all pass, with what offices put round it."""
    count = chance.randint(2, 6)
    demands = [chance.randint(10, 90) / 10 for _ in range(count)]
    columns = {
        chance.choice(["L [m]", "L (m)", "L m"]): [chance.choice([1.5, 2, 2.4]) for _ in demands],
        chance.choice(["demand [kN]", "Demand (kN)"]): demands,
    }
    extras = {
        "Location": ["Grid A", "Grid B/2", "Stair"],
        "Notes": ["checked", "see drawing S-101", "typical"],
        "Qty": [1, 4, 12],
        "Weight [kg]": [5.5, 7.25],
        "Level": ["L1", "Roof"],
        "spacing": ["400 c/c", "600 c/c"],
        "detail": ["D1", "D2"],
    }
    for header in chance.sample(sorted(extras), chance.randint(0, 3)):
        columns[header] = [chance.choice(extras[header]) for _ in demands]
    headers = chance.sample(list(columns), len(columns))
    rows = [[chance.choice(["name", "Mark", "ID"]), *headers]]
    rows += [[f"C{row + 1}", *(columns[header][row] for header in headers)] for row in range(count)]
    if chance.random() < 0.4:
        rows.append(["Total", *(round(sum(demands), 1) if "kN" in header else "" for header in headers)])
    return [*chance.choice([[], [["Stud schedule, revision B"], []]]), *rows], count


def _saved(rows, form):
    texts = [[str(cell) for cell in row] for row in rows]
    if form == "workbook":
        return "s.xlsx", workbook(rows)
    if form == "fixed width":
        return "s.txt", "\n".join("".join(cell.ljust(20) for cell in row) for row in texts).encode()
    if form == ";":
        texts = [[cell.replace(".", ",") for cell in row] for row in texts]
    return "s.csv", "\n".join(form.join(f'"{cell}"' for cell in row) for row in texts).encode()


@pytest.mark.parametrize("form", [",", ";", "\t", "fixed width", "workbook"])
def test_a_clean_file_is_not_refused(form, tmp_path):
    chance = random.Random(form)
    for _ in range(12):
        rows, count = _clean_table(chance)
        name, content = _saved(rows, form)
        (tmp_path / name).write_bytes(content)
        result = package.check_schedule(tmp_path / name, **STUD)
        assert (result.errors, list(result.statuses.values())) == ([], ["pass"] * count), rows


@pytest.mark.parametrize("table", [{"demand": ["1.87 tonf", "1.88 tonf"]}, {"demand [tonf]": [1.87, 1.88]}])
def test_a_unit_that_one_row_may_not_have_two_rows_may_not(table):
    result = package.check_schedule({"L": ["8 ft", "8 ft"], **table}, **STUD)
    assert ["which ton" in error for error in result.errors] == [True, True]


@pytest.mark.parametrize("table", [{"demand [kN]": ["10", "60-"]}, {"M_ux [kN*m]": [1, 1], "M_ratio": ["1", "0.5-"]}])
def test_a_minus_after_a_number_is_refused(table):
    (error,) = package.check_schedule(table, **STUD, L="2 m").errors
    assert "row 3" in error
    assert "minus after the number" in error


def test_a_ratio_of_zero_in_a_row_beats_the_default():
    beam = {**STUD, "L": "3 m", "L_y": "0.3 m", "L_t": "0.3 m", "L_m": "1 m", "M_ux": "2 kN*m"}
    result = package.check_schedule({"name": ["B1"], "M_ratio_D": [0]}, **beam, M_ratio_D=1)
    assert result.member("B1").utilisation == package.check(**beam, M_ratio_D=0).utilisation
    assert result.member("B1").utilisation != package.check(**beam, M_ratio_D=1).utilisation


@pytest.fixture
def table(coldcalc, tmp_path):
    """Makes a load table of two studs, of which the second has a blank under the first's K of 2."""
    (tmp_path / "s.csv").write_text("section,K\n800S162-54,2\n600S162-54,\n")
    fixed = ["--sections", tmp_path / "s.csv", "--length", "2.4 m", "--grade", "345 MPa", f"--set=code={LRFD}"]
    return lambda *options: coldcalc("table", *fixed, *options)


def test_a_load_table_withholds_a_pass_that_rests_on_a_blank(table):
    utilisations = [package.check(**STUD, L="2.4 m", demand="15.5 kN", K=K).utilisation for K in (1, 2)]
    doubted = table("362S162-54", "--demand", "15.5 kN")
    assert doubted.status == 2
    assert "the utilisation is {:.2f} as read, and {:.2f} with K = 2".format(*utilisations) in doubted.err
    assert table("--demand", "15.5 kN", "--set", "blank=default").status == 0
    assert table("--demand", "15.5 kN", "--set", "blank=above").status == 1


@pytest.mark.parametrize("options", [(), ("--find", "M_ux")])
def test_a_load_table_with_no_demand_warns_of_it(table, options):
    doubted = table(*options)
    assert doubted.status == 0
    assert "A blank under" in doubted.out
    assert "A blank under" not in table(*options, "--set", "blank=default").out


def test_a_calibration_warns_of_supports_that_it_does_not_read(coldcalc, tmp_path):
    tests = "".join(f"T{n},100,{90 + n},110,300,{70 + n},cantilever\n" for n in range(5))
    (tmp_path / "t.csv").write_text("name,P_y [kN],P_L [kN],P_D [kN],P_G [kN],P_test [kN],Support\n" + tests)
    command = ("calibrate", tmp_path / "t.csv", "--method", "dsm")
    assert "looks like a support" in " ".join(coldcalc(*command).out.split())
    assert "looks like" not in coldcalc(*command, "--column", "Support=unused").out


def test_a_data_frame_goes_in_and_comes_out(tmp_path):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"name": ["A", "B", "C"], "L [m]": [2.4, 6, -1], "demand [kN]": [15, 15, 15]})
    result = package.check_schedule(frame, **STUD)
    assert pandas.DataFrame(result.table)["status"].tolist() == ["pass", "fail", "error"]
    assert (result.status, repr(result)) == ("error", "<ScheduleCheck: 1 error, 1 fail, 1 pass>")
    with pytest.raises(package.InputError, match="row 4, column B"):
        result.member("C")
    package.write(result, tmp_path / "studs.md", title="Studs")
    assert "Studs" in (tmp_path / "studs.md").read_text(encoding="utf-8")
