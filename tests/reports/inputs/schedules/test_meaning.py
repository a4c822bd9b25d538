"""What a schedule's author meant is read, refused or warned of."""

import subprocess
import sys

import pytest

from clauses.errors import InputError
from tests.programs import pdf_text

STOCKY = [part for key in ("P_y=100 kN", "P_L=none", "P_D=none", "P_G=none") for part in ("--set", key)]
STUD = "name,section,f_y [MPa],L [m],demand [kN]"


def causes(schedule):
    return [" ".join(problem.cause for problem in row.problems) for row in schedule.rows()]


@pytest.mark.parametrize(
    "header",
    [
        "ecc. [mm]",
        "Mtop",
        "Mbot",
        "Mx-top",
        "BM",
        "B.M. top",
        "Offset [mm]",
        "e top",
        "Top [Nm]",
        "w [kN/m]",
        "Lateral load [kN/m]",
        "Lateral load [kPa]",
    ],
)
def test_other_words_for_bending_must_be_zero(read, header):
    zero, loaded = causes(read(f"name,L [m],{header}\nA,1,0\nB,1,5\n"))
    assert not zero
    assert "must be zero" in loaded


def test_a_moment_in_a_carried_cell_is_an_error_unless_the_column_is_set_aside(read):
    moments = ["25 kNm", "2.5kN·m", "also 10 kip-ft at top", "30 ft-kips", "4 kip in"]
    others = ["0.0 kNm", "5 kip in compression", "2 km", "600 mm", "10 kN max"]
    content = "name,L [m],Top\n" + "".join(f"A,1,{cell}\n" for cell in moments + others)
    assert list(map(bool, causes(read(content)))) == [True] * len(moments) + [False] * len(others)
    assert not any(causes(read(content, columns={"Top": "unused"})))


def test_a_heading_over_the_header_covers_its_columns_in_csv_too(read):
    assert "must be zero" in causes(read(",,Moments (kNm),\nname,L [m],Top,Bottom\nA,1,0,5\n"))[0]
    assert "must be zero" in causes(read("name,L [m],Moment,\nA,1,0,5\n"))[0]
    assert causes(read("Moment frame\nlevel,name,L [m]\n2,A,1\n")) == [""]
    assert causes(read(",By,M Smith\nname,L [m],level\nA,1,2\n")) == [""]


def test_ordinary_columns_are_carried(read):
    headers = ["notes", "location", "level", "qty", "drawing", "Weight [kg/m]", "D/C", "Rev", "Utilisation", "e-mail"]
    schedule = read(f"name,L [m],{','.join(headers)}\nA,1{',2' * len(headers)}\n")
    assert ([column.title for column in schedule.unused], causes(schedule)) == (headers, [""])


@pytest.mark.parametrize(
    ("header", "keys"),
    [
        ("Eff length factor", "K"),
        ("End conditions", "ends"),
        ("Fixity", "ends"),
        ("BC", "ends"),
        ("Vinculação", "ends"),
        ("Coef. de flambagem", "K"),
        ("Comprimento de flambagem [m]", "K and L"),
        ("Unbraced length [m]", "L"),
        ("Effective length [m]", "K and L"),
        ("KL", "K and L"),
        ("Lez [m]", "K and L"),
        ("KxLx [m]", "K_x and L_x"),
        ("Grade [MPa]", "f_y"),
        ("ULS load [kN]", "demand"),
        ("N", "demand"),
        ("N* [kN]", "demand"),
        ("phi", "resistance_factor"),
        ("Lcrd [mm]", "L_crd"),
    ],
)
def test_plain_words_for_a_key_are_refused_until_they_are_settled(read, header, keys):
    content = f"name,L [m],{header}\nA,1,1\n"
    with pytest.raises(InputError, match=rf"column C .*is close to {keys}\. "):
        read(content)
    assert len(read(content, columns={header: "unused"}).unused) == 1


def test_a_step_is_read_by_its_exact_name_and_a_result_is_refused(read):
    assert [column.key for column in read("name,k_L,b_c [mm]\nA,4,50\n").keyed] == ["k_L", "b_c"]
    with pytest.raises(InputError, match=r"column C \(available\): available is a result.*=unused"):
        read("name,L [m],available\nA,1,yes\n")


def test_an_error_in_a_cell_names_the_key_that_its_column_was_read_as(check):
    assert "row 2, column B (Kx), read as K_x: " in check("name,Kx\nA,pinned\n", *STOCKY).err


@pytest.mark.parametrize("content", ["name,Gravity [kN]\nA,90\n", "name,demand [kN],Gravity\nA,,90 kN\n"])
def test_an_unused_column_of_forces_is_refused_where_there_is_no_demand(check, content):
    assert "looks like a load" in check(content, *STOCKY).err
    assert check(content, *STOCKY, "--column", "Gravity=unused").status == 0


@pytest.mark.parametrize(("last", "warned"), [("notes", True), ("location", True), ("level", False), ("qty", False)])
def test_a_number_pushed_into_a_column_of_words_is_warned_of(check, last, warned):
    content = f"name,demand [kN],{last}\nA,10,ok\nB,2,5\nC,2.5,7\nD,3,\nE,4,roof\nF,4,roof\n"
    assert [row["name"] for row in check(content, *STOCKY).rows if "decimal comma" in row["warnings"]] == ["B"] * warned
    assert "decimal comma" not in check(content.replace(",", ";"), *STOCKY).out


@pytest.mark.slow
def test_the_package_names_the_load_cases(check, coldcalc, tmp_path):
    content = "name,Combination,demand [kN]\nA,Dead,10\nA,Wind,20\nB,Snow,5\n"
    outcome = check(content, *STOCKY, "-o", tmp_path / "p.pdf", "--json")
    text = " ".join(pdf_text((tmp_path / "p.pdf").read_bytes()).split())
    for words in ("A (row 3: Wind)", "Load case: Wind.", "2: Dead", "Load case: Snow."):
        assert words in text
    assert "not used" not in text
    assert [row["Combination"] for row in outcome.rows] == ["Dead", "Wind", "Snow"]
    assert [row["load_case"] for row in outcome.json["schedule"]["rows"]] == ["Dead", "Wind", "Snow"]
    assert coldcalc("verify", tmp_path / "p.pdf", "--json").json["problems"]["recomputes"] == []


def test_the_load_cases_of_one_member(check):
    assert "load cases of one member." in check("name,demand [kN]\nA,1\nA,2\n", *STOCKY).out


def test_a_row_without_a_section_has_one_error(check):
    (line,) = check(f"{STUD}\nA,,345,2.4,10\n").err.splitlines()
    assert "column B (section): missing" in line


@pytest.mark.slow
def test_errors_are_not_printed_twice_in_one_place(tmp_path):
    (tmp_path / "s.csv").write_text("name,demand [kN]\nA,25/90\n")
    command = [sys.executable, "-c", "from reports.command.main import run; run()", "check", tmp_path / "s.csv"]
    command += [*STOCKY, "--set", "code=AISI S100-16 LRFD"]
    printed = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False).stdout
    assert printed.count(b"25/90") == 1


def test_a_table_names_the_file_and_the_column_that_it_cannot_take(coldcalc, tmp_path):
    (tmp_path / "sec.csv").write_text(f"{STUD}\nA,600S162-54,345,2.4,10\n")
    options = ("--length", "2 m", "--set", "code=AISI S100-16 LRFD")
    outcome = coldcalc("table", "--sections", tmp_path / "sec.csv", *options)
    assert "sec.csv: column D (L [m]): cannot be given in a table" in outcome.err
