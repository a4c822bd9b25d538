import csv
import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.errors import InputError
from reports.inputs.tables import workbook
from tests.programs import run, soffice

HEADER = ["name", "demand [kN]"]


def saved(*sheets, change=None):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        page = book.create_sheet(f"S{number + 1}")
        for row in rows:
            page.append(row)
    if change:
        change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def edited(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


def demands(schedule):
    return [row.problems[0].cause if row.problems else row.keys.get("demand") for row in schedule.rows()]


def test_stored_numbers_say_nothing_of_how_text_is_typed(read, check):
    loads = ["--set", "P_y=9 kN", *(part for mode in "LDG" for part in ("--set", f"P_{mode}=none"))]
    settled = check(saved([HEADER, ["A", 1.234], ["B", "2,5"], ["C", " 1,500 "]]), *loads, name="s.xlsx")
    assert [float(row["demand [kN]"]) for row in settled.rows] == [1.234, 2.5, 1.5]
    unsettled = check(saved([HEADER, ["A", 2.5], ["B", "1,500"], ["C", 1.234]]), *loads, name="s.xlsx")
    assert ["ambiguous" in row["errors"] for row in unsettled.rows] == [False, True, False]


def test_the_sheet_with_a_header_is_read_and_two_such_need_a_name(read):
    notes, first, second = [["Read me"]], [["Title"], [], HEADER, ["A", 1]], [HEADER, ["A", 2]]
    assert demands(read(saved(notes, first), "s.xlsx")) == ["1 kN"]
    with pytest.raises(InputError, match='several sheets look like schedules: "S1", "S2"'):
        read(saved(first, second), "s.xlsx")
    assert demands(read(saved(first, second), "s.xlsx", sheet="s2")) == ["2 kN"]
    with pytest.raises(InputError, match='no sheet "S3"'):
        read(saved(first, second), "s.xlsx", sheet="S3")


def test_a_formula_needs_a_stored_value(read):
    content = saved([HEADER, ["A", "=1+1"], ["B", 3]])
    empty = next(
        tag for tag in (b"<v></v>", b"<v />", b"<v/>") if edited(content, tag, b"") != edited(content, b"?!", b"")
    )
    assert "no stored value" in demands(read(content, "s.xlsx"))[0]
    assert demands(read(edited(content, empty, b"<v>2</v>"), "s.xlsx")) == ["2 kN", "3 kN"]
    placeholder = edited(content, empty, b"<v>0</v>")
    assert "no stored value" in demands(read(placeholder, "s.xlsx"))[0]
    assert demands(read(edited(placeholder, b'fullCalcOnLoad="1"', b""), "s.xlsx")) == ["0 kN", "3 kN"]


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    content = saved([HEADER, ["A", 1], [None, 2], ["B", 3]], change=lambda book: book["S1"].merge_cells("A2:A3"))
    assert [row.name for row in read(content, "s.xlsx").rows()] == ["A", "A", "B"]


def test_rows_beyond_the_size_that_a_sheet_declares_are_read(read):
    content = edited(saved([HEADER, ["A", 1], ["B", 2]]), b'ref="A1:B3"', b'ref="A1:A2"')
    assert demands(read(content, "s.xlsx")) == ["1 kN", "2 kN"]


def test_a_number_that_became_a_date_is_an_error(check):
    outcome = check(saved([HEADER, ["A", datetime.date(2026, 1, 5)]]), name="s.xlsx")
    assert 'row 2, column B (demand [kN]): "2026-01-05' in outcome.err


def test_a_workbook_that_unpacks_beyond_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacked, the workbook is larger"):
        read(saved([HEADER, ["A", 1]]), "s.xlsx")


@settings(max_examples=60)
@given(st.integers(0, 9_999))
def test_a_damaged_workbook_is_refused_or_read_as_it_was(read, place):
    content = bytearray(saved([HEADER, ["A", 1]]))
    content[place * len(content) // 10_000] ^= 0x55
    try:
        assert demands(read(bytes(content), "s.xlsx")) == ["1 kN"]
    except InputError as error:
        assert "s.xlsx" in str(error)


@pytest.mark.slow
def test_a_workbook_saved_by_libreoffice_gives_the_same_results(check, example, tmp_path):
    text = example.read_text(encoding="utf-8")
    (tmp_path / "in.csv").write_text(text.replace(",38,", ",=19*2,").replace("2.4,,", '2.4,"=""""",'), encoding="utf-8")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    options = ("--headless", "--infilter=CSV:44,34,76,1,,1033", "--convert-to", "xlsx", "--outdir", str(tmp_path))
    run(soffice("Calc"), profile, *options, str(tmp_path / "in.csv"))
    assert openpyxl.load_workbook(tmp_path / "in.xlsx").active["L4"].value == "=19*2"
    outcome = check((tmp_path / "in.xlsx").read_bytes(), name="s.xlsx")
    assert (outcome.status, outcome.rows) == (0, check(text).rows)


def test_results_as_a_workbook_highlight_failures_and_keep_text_as_text(check, tmp_path):
    rows = [["name", "P_y [kN]", "demand [kN]", "note", "P_test [kN]"], ["=1+1", 100, 80, "@x\x07", 91.5]]
    csv.writer(text := io.StringIO()).writerows([*rows, ["007", 100, 90, "-2", ""], ["#N/A", "x", 1, "+A1", ""]])
    none = (part for mode in "LDG" for part in ("--set", f"P_{mode}=none"))
    outcome = check(text.getvalue(), *none, "-o", tmp_path / "out.xlsx")
    assert [(row["name"], row["note"]) for row in outcome.rows] == [
        ("'=1+1", "'@x\x07"),
        ("007", "-2"),
        ("#N/A", "'+A1"),
    ]
    header, *cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows()
    found = [dict(zip((cell.value for cell in header), row, strict=True)) for row in cells]
    assert [(row["name"].value, row["name"].data_type) for row in found] == [("=1+1", "s"), ("007", "s"), ("#N/A", "s")]
    assert [row["name"].fill.fill_type for row in found] == [None, "solid", "solid"]
    assert (found[0]["available [kN]"].value, found[0]["P_test [kN]"].value) == (85, 91.5)


def merging(*areas):
    return lambda book: [book["S1"].merge_cells(area) for area in areas]


def formatting(column, formats):
    def change(book):
        for cell, number_format in zip(book["S1"][column][1:], formats, strict=True):
            cell.number_format = number_format

    return change


def test_a_merged_cell_holds_for_each_of_its_columns(read):
    content = saved([["Level 2"], ["name", "K_x", "K_y"], ["A", 2], ["B"]], change=merging("A1:C1", "B3:C4"))
    assert [row.keys for row in read(content, "s.xlsx").rows()] == [{"K_x": "2", "K_y": "2"}] * 2


def test_a_merged_header_covers_all_its_columns(read):
    with pytest.raises(InputError, match="both stand for demand"):
        read(saved([HEADER, ["A", 10, 90]], change=merging("B1:C1")), "s.xlsx")
    moment = saved([[*HEADER, "Moment"], ["A", 1, 0, 5]], change=merging("C1:D1"))
    assert "must be zero" in demands(read(moment, "s.xlsx"))[0]
    lower = [[*HEADER, "Top", "Bottom", "notes"], ["A", 1, 0, 5, "x"], ["B", 1, 0, 0, "x"]]
    loaded, sound = demands(read(saved([[None, None, "Moments (kNm)"], *lower], change=merging("C1:D1")), "s.xlsx"))
    assert ("must be zero" in loaded, sound) == (True, "1 kN")
    with pytest.raises(InputError, match='stands under "Effective length'):
        read(saved([[None, None, "Effective length [m]"], *lower], change=merging("C1:D1")), "s.xlsx")


@pytest.mark.parametrize(
    ("value", "number_format", "kilonewtons"),
    [
        (10, '0.0 "kip"', 44.482),
        (10, r"0.0\ \k\i\p;[Red]\-0.0", 44.482),
        (1.234, 'General" kN"', 1.234),
        (1.256, "#,##0.00_);(#,##0.00)", 1.256),
        (1.2, "0.000", 1.2),
        (25400, '0.0," kN"', 25.4),
        (10, '0 "tonnes"', None),
        (10, '0 "mm"', None),
        (10, '[>1000]0.0,"MN";0"kN"', None),
    ],
)
@pytest.mark.parametrize("typed", ["2,5", "2.5"])
def test_a_number_is_read_in_the_unit_that_its_format_shows(check, value, number_format, kilonewtons, typed):
    content = saved([HEADER, ["A", value], ["B", typed]], change=formatting("B", [number_format, "General"]))
    loads = ["--set", "P_y=90 kN", *(part for mode in "LDG" for part in ("--set", f"P_{mode}=none"))]
    first, second = check(content, *loads, "--set", "units=SI", name="s.xlsx").rows
    assert float(second["demand [kN]"]) == 2.5
    if kilonewtons is None:
        assert first["status"] == "error"
    else:
        assert float(first["demand [kN]"]) == pytest.approx(kilonewtons, rel=1e-4)


def test_names_are_as_they_are_shown(read):
    rows = [HEADER, *([name, 1] for name in (1.1, 1.1, 7, 7))]
    content = saved(rows, change=formatting("A", ["General", "0.00", "000", '"C"0']))
    assert [row.name for row in read(content, "s.xlsx").rows()] == ["1.1", "1.10", "007", "C7"]
