"""Fixed-width text and Python's own tables are read as the same table saved as CSV is."""

import numpy as np
import pint
import pytest

from clauses.errors import InputError
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.tables.fixed_width import fixed_width_grids
from reports.inputs.tables.frames import FolderOfFrames

MEANT = [("C 1", {"L": "2.5 m", "demand": "12.125 kN"}), ("C 10", {"L": "10 m", "K": "2", "demand": "3 kN"})]
LEFT = """\
Columns of level 2, revision 3

name    L [m]   K   demand [kN]
------  -----   -   -----------
C 1     2.5         12.125
C 10    10      2   3
"""
RIGHT = """\
name      L    K    demand
          m             kN
 C 1    2.5         12.125
C 10     10    2         3
"""
EMPTY_COLUMN = """\
name   L [m]   K_t   K   demand [kN]
C 1      2.5                  12.125
C 10      10         2             3
"""
EXPORT = """\
Table:  Element Forces - Frames

                  Axial    Y-Axis
 Memb   Node      Force     Shear
Load case 1 (Linear): Dead
    1      1  -1000.500 -2000.250
           2     10.000     0.000
   12      3      1.000     0.500
"""


def rows(cases):
    return [(row.name, row.keys) for row in cases.rows()]


def from_frame(frame):
    return read_schedule("table.csv", FolderOfFrames({"table.csv": frame}))


@pytest.mark.parametrize("text", [LEFT, RIGHT, EMPTY_COLUMN], ids=["left", "right", "empty column"])
def test_columns_lined_up_with_spaces_are_read(read, text):
    assert rows(read(text, "s.txt")) == MEANT


def test_an_export_keeps_its_blanks_and_its_headings():
    (grid,) = fixed_width_grids(EXPORT)
    assert [row for row in grid.rows() if row] == [
        ["Table:  Element Forces - Frames"],
        ["", "", "Axial", "Y-Axis"],
        ["Memb", "Node", "Force", "Shear"],
        ["Load case 1 (Linear): Dead"],
        ["1", "1", "-1000.500", "-2000.250"],
        ["", "2", "10.000", "0.000"],
        ["12", "3", "1.000", "0.500"],
    ]
    assert not grid.faults


def test_each_table_of_a_report_has_its_own_columns_and_a_new_page_starts_none():
    joints = "Table:  Joints\n\nJoint       X\n    1  0.0000\n"
    page = "\nProgram 20        Page 2\n\nFrame  Case     P\n    1  Dead  -1.5\n"
    first, second = fixed_width_grids(joints + "\nTable:  Forces\n" + page + page)
    assert (first.sheet, second.sheet) == ("Joints", "Forces")
    numbers = [number for number, row in enumerate(second.rows(), 1) if row == ["1", "Dead", "-1.5"]]
    assert numbers == [11, 16]


def test_a_row_that_is_out_of_line_is_an_error_and_not_left_out(read):
    *_, last = read(RIGHT + "C 11   1.23456789    3\n", "s.txt").rows()
    assert "do not line up" in str(last.problems[0])


def test_a_padded_csv_file_is_not_taken_for_fixed_width():
    assert not fixed_width_grids("name,   L [m],   K\nC1,     2.5,     1\n")


def test_a_mapping_of_columns_is_a_table():
    lengths = pint.get_application_registry().Quantity(np.array([2.5, 10]), "meter")
    cases = from_frame({"name": ["C 1", "C 10"], "L": lengths, "K": [None, 2], "demand [kN]": np.array([12.125, 3])})
    assert rows(cases) == MEANT
    assert not any("thousands" in str(reading.doubt) for reading in cases.other_readings)


@pytest.mark.filterwarnings("ignore:The copy keyword is deprecated")
def test_a_data_frame_is_a_table_with_its_units_and_its_named_index():
    pandas = pytest.importorskip("pandas")
    pytest.importorskip("pint_pandas")
    columns = {"name": ["C 1", "C 10"], "L": [2.5, 10], "K": [np.nan, 2], "demand": [12.125, 3]}
    frame = pandas.DataFrame(columns).astype({"L": "pint[m]", "demand": "pint[kN]"})
    assert rows(from_frame(frame)) == rows(from_frame(frame.set_index("name"))) == MEANT
    assert rows(from_frame(frame.pint.dequantify()))[0][1] == {"L": "2.5 meter", "demand": "12.125 kilonewton"}


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        ({"name": ["A"], "K": [1, 2]}, "same number"),
        ({"name": "AB", "K": [1, 2]}, "must be a list"),
        ({}, "no columns"),
    ],
)
def test_a_mapping_that_is_no_table_is_refused(frame, message):
    with pytest.raises(InputError, match=message):
        from_frame(frame)
