import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY
from reports.inputs.tables import delimited, files

CLEAN = "name,t [mm],L [m],note\nCafé,1.5,2.75,a\nC2,2,3,b\n"
MEANT = [("Café", {"t": 1.5, "L": 2750}), ("C2", {"t": 2, "L": 3000})]


def values(schedule):
    """Each row's name and its values in N and mm, or the text of its problems."""
    found = []
    for row in schedule.rows():
        inputs = read_inputs(LIBRARY, row.keys, style=schedule.style)
        problems = [*row.problems, *(schedule.placed(problem, row.number) for problem in inputs.problems)]
        found.append((row.name, " ".join(map(str, problems)) or inputs.values))
    return found


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("é", "e\u0301"),
        CLEAN.encode().replace(b",a", b",\xe0"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n") + "\x1a",
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace("1.5", '"1,5"').replace("2.75", '"2,75"'),
        CLEAN.replace(",", " ,\u00a0 "),
        "Columns, level 2; rev. B\n\n,,,\n" + CLEAN.replace("\nC2", "\n\n,,\nC2"),
        CLEAN.replace(",a", "").replace(",b", ",b,,"),
        CLEAN.replace("\nC2", "\nname,t [mm],L [m],note\nC2"),
        "```csv\n" + CLEAN + "```\n",
        CLEAN + "na,0,0,\n,,,checked by AB\n",
        "NAME,T (MM),l (m)\nCafé,1.5,2.75\nC2,2,3\n",
        "name,t,L\n,mm,[m]\nCafé,1.5,2.75\nC2,2,3\n",
        "name,t,L\nCafé,1.5 mm,2.75m\nC2,2 mm,300 cm\n",
        "Mark,t_mm,L m\nCafé,1.5,2750 mm\nC2,2,3\n",
    ],
)
def test_a_file_reads_the_same_however_it_is_saved(read, content):
    assert values(read(content)) == MEANT


def test_rows_keep_their_numbers_and_other_columns(read):
    schedule = read("Title\nname,L [m],P_test [kN],published P_nFT [kN],\n\nA,2,80.0,75,x\n,3,90 N,,\n")
    first, second = schedule.rows()
    assert (first.number, first.keys, second.name) == (4, {"L": "2 m"}, "Row 5")
    assert [row.carried["P_test"].quantity for row in (first, second)] == ["80.0 kN", "90 N"]
    assert [column.title for column in schedule.unused] == ["P_test [kN]", "published P_nFT [kN]", "column E"]
    assert schedule.skipped == [1]


@pytest.mark.parametrize(
    ("header", "key"),
    [("Kx", "K_x"), ("Ly [m]", "L_y"), ("FY (ksi)", "f_y"), ("λ_L", "lambda_L"), ("R_I [MM]", "r_i"), ("e [GPa]", "E")],
)
def test_a_header_that_spells_a_key_is_that_key(read, header, key):
    assert [column.key for column in read(f"name,{header}\nA,1\n").columns] == ["name", key]


@pytest.mark.parametrize(
    "header",
    [
        "Kz",
        "KLy [m]",
        "Lb [m]",
        "Demnad [kN]",
        "factored demand [kN]",
        "demand 2 [kN]",
        "t_nom [mm]",
        "Pu [kN]",
        "Length",
    ],
)
def test_a_header_close_to_a_key_is_refused_until_it_is_mapped(read, header):
    content = f"name,f_y [MPa],{header}\nA,350,1\n"
    with pytest.raises(InputError, match=r"s\.csv: column C .*is close to"):
        read(content)
    assert len(read(content, columns={header: "unused"}).unused) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,L [m],l [mm]\nA,1,1", "both stand for L"),
        ("name,Fy [kN]\nA,1", "is read as f_y: needs a stress"),
        ("name,L [m]\n,mm\nA,1", "more than one unit"),
        ("name,L\nA,1", r"column B \(L\): has no unit"),
        ("name,t [mil]\nA,54", "minimum thickness"),
        ("name,L [m]\n", "no members"),
        ("a1,b2\n1,2", "column map"),
        ("name,L [m]\nA,1\nname,L [ft]\nB,9", "row 3: a second header"),
        ("name,L\n,m\nA,1\nname,L\n,ft\nB,9", "row 5: a second header"),
        ("name,L [m]\nA,1\0", "line 2 holds a NUL"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        ('name,L [m]\nA,"' + "1" * 200_000, "quote"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_in_doubt_in_a_file_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_column_map_tells_capitals_from_small_letters(read):
    columns = {"D": "b_w [mm]", "B": "b_f [mm]", "t": "mm", "d": "b_s [mm]", "R": "r_i [mm]", "Nu": "P_test [kN]"}
    schedule = read("ID,D,B,t,d,R,Nu\nna,0,0,0,0,0,0\nC200,200,70,1.5,20,3,80\n", columns=columns)
    assert values(schedule) == [("C200", {"b_w": 200, "b_f": 70, "t": 1.5, "b_s": 20, "r_i": 3})]
    assert next(schedule.rows()).carried["P_test"].quantity == "80 kN"
    with pytest.raises(InputError, match='no column has the header "Hh"'):
        read("name,H\nA,1", columns={"Hh": "b_w [mm]"})
    with pytest.raises(InputError, match=r"no key\. Did you mean b_w"):
        read("name,H\nA,1", columns={"H": "b_wb [mm]"})


@pytest.mark.parametrize(
    ("rows", "mark", "newtons"),
    [
        (["1,500", "2,5"], None, 1.5),
        (["1,500", "2.5"], None, 1500),
        (["1.500", "2.5"], None, 1.5),
        (["1.500", "2"], ",", 1500),
        (["1,500", "2"], None, None),
        (["1.500", "2"], None, None),
        (["1.500", "2,5"], None, None),
        (["1.500", "2,5", "2.5"], None, None),
    ],
)
def test_three_digits_after_a_mark_are_read_only_where_the_file_settles_them(read, rows, mark, newtons):
    found = values(read("name;demand [N]\n" + "".join(f"A;{row}\n" for row in rows), decimal_mark=mark))[0][1]
    assert found == {"demand": newtons} if newtons else "ambiguous" in found and "row 2, column B" in found


@pytest.mark.parametrize("header", ["Mx [kN·m]", "Mu (kip-ft)", "M", "e [mm]", "ey", "Hole diameter", "Torque [kNm]"])
def test_a_moment_an_eccentricity_or_a_hole_makes_its_row_an_error(read, header):
    zero, blank, loaded = values(read(f"name,L [m],{header}\nA,1,0.0\nB,1,\nC,1,0.2\n"))
    assert zero[1] == blank[1] == {"L": 1000}
    assert "row 4, column C" in loaded[1]
    assert "must be zero" in loaded[1]


def test_cells_that_are_out_of_place_make_their_row_an_error(read):
    shifted, sound, swallowed = values(read('name,t [mm],L [m],note\nA,1,5,3,x\nB,2,3,"a\nb"\nC,2,3,"\nD,2,3,\n'))
    assert "row 2, column E" in shifted[1]
    assert sound[1] == {"t": 2, "L": 3000}
    assert "takes in the lines after it" in swallowed[1]


def test_limits_are_refused_before_any_row_is_read(read, monkeypatch):
    with pytest.raises(InputError, match="at most 5,000,000 rows"):
        read("name,L [m]\n" + "\n" * (delimited.MAX_ROWS + 1))
    with pytest.raises(InputError, match="at most 500 columns"):
        read("name,L [m]," + "x," * 600 + "\nA,1")
    monkeypatch.setattr(files, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read(CLEAN)


SOUND = b"Title\nname,methods,P_y [kN],P_L,P_D [kN],P_G (kN),demand [kN],Mx,note\n" + b"".join(
    b"C%d,dsm,252.45,32.62 kN,none,653.5,6%d,0,a\n" % (n, n) for n in range(4)
)
PIECES = [bytes([byte]) for byte in b",;\t\n\r\"'.-0e [(\0\x01\xff"] + [b"", b"1e999", b"none", "²½٣".encode()]
EDITS = st.tuples(st.integers(0, len(SOUND)), st.sampled_from((0, 1, 6)), st.sampled_from(PIECES))


@pytest.mark.slow
@settings(max_examples=80)
@given(st.lists(EDITS, max_size=4))
def test_a_damaged_file_gives_results_or_a_message(check, edits):
    content = bytearray(SOUND)
    for at, length, piece in edits:
        content[at : at + length] = piece
    outcome = check(bytes(content), "--json")
    assert (outcome.status == 2) == outcome.err.startswith("error: ")
    assert edits or outcome.status == 0
