"""The frame forces are found in a program's whole report or workbook."""

import pytest

from clauses.errors import InputError
from tests.reports.inputs.forces.exports import forces, joined
from tests.reports.inputs.schedules.books import workbook

SAP2000 = """\
SAP2000 v24.0.0  2/3/26 10:15:00

Table:  Joint Reactions

     Joint  OutputCase     CaseType          F1          F2          F3          M1          M2          M3
                                             KN          KN          KN        KN-m        KN-m        KN-m
         1        ULS1  Combination       0.000       0.000      10.500      0.0000      0.0000      0.0000
         2        ULS1  Combination       0.000       0.000      -3.000      0.0000      0.0000      0.0000

Table:  Element Forces - Frames

     Frame     Station  OutputCase     CaseType           P          V2          V3           T          M2          M3
                     m                                   KN          KN          KN        KN-m        KN-m        KN-m
        12     0.00000        ULS1  Combination     -10.500      -1.250       0.000      0.0000      0.0000      0.0000
        12     2.00000        ULS1  Combination     -10.500      -1.250       0.000      0.0000      0.1000      2.5000
\f
SAP2000 v24.0.0  2/3/26 10:15:00                                                                               Page 2

Table:  Element Forces - Frames

     Frame     Station  OutputCase     CaseType           P          V2          V3           T          M2          M3
                     m                                   KN          KN          KN        KN-m        KN-m        KN-m
        12     0.00000   ULS2 wind  Combination       3.000       0.000   1.776E-15      0.0000      0.0000      0.5000
        12     2.00000   ULS2 wind  Combination       3.000       0.000   1.776E-15      0.0000      0.0000      0.5000
"""
PART_1 = """\
Table:  Element Forces - Frames, Part 1 of 2

     Frame     Station  OutputCase     CaseType           P          V2          V3           T
                     m                                   KN          KN          KN        KN-m
        12     0.00000        ULS1  Combination     -10.500      -1.250       0.000      0.0000
        12     2.00000        ULS1  Combination     -10.500      -1.250       0.000      0.0000
        12     0.00000        ULS2  Combination       3.000       0.000       0.000      0.0000
        12     2.00000        ULS2  Combination       3.000       0.000       0.000      0.0000
"""
PART_2 = """
Table:  Element Forces - Frames, Part 2 of 2

     Frame     Station  OutputCase          M2          M3   FrameElem  ElemStation
                     m                    KN-m        KN-m                        m
        12     0.00000        ULS1      0.0000      0.0000        12-1      0.00000
        12     2.00000        ULS1      0.1000      2.5000        12-1      2.00000
        12     0.00000        ULS2      0.0000      0.5000        12-1      0.00000
        12     2.00000        ULS2      0.0000      0.5000        12-1      2.00000
"""
STAAD = """\
     1. STAAD SPACE
     2. UNIT METER KN
     3. JOINT COORDINATES
     4. 7 0 0 0; 8 0 2 0
    20. PRINT MEMBER FORCES ALL
      STAAD SPACE                                              -- PAGE NO.    3

   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   -----------------
   ALL UNITS ARE -- KN   METE     (LOCAL )

  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z


     12    1     7     10.50     -1.25     0.00      0.00      0.00       0.00
                 8    -10.50      1.25     0.00      0.00     -0.10      -2.50
      STAAD SPACE                                              -- PAGE NO.    4

   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   -----------------
   ALL UNITS ARE -- KN   METE     (LOCAL )

  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z

           2     7     -3.00      0.00     0.00      0.00      0.00       0.50
                 8      3.00      0.00     0.00      0.00      0.00      -0.50


   ************** END OF LATEST ANALYSIS RESULT **************


    21. PRINT SUPPORT REACTION ALL

   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
   -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

     7    1      1.25     10.50      0.00      0.00      0.00      0.00
          2      0.00     -3.00      0.00      0.00      0.00      0.50

    22. FINISH
"""
SPACE_GASS_ENDS = """\
MEMBER FORCES AND MOMENTS (kN,kNm)
-------------------------

Load case 1 (Linear): Dead and live

                    Axial     Y-Axis     Z-Axis     X-Axis     Y-Axis     Z-Axis
  Memb   Node       Force      Shear      Shear    Torsion     Moment     Moment
    12      7      10.500     -1.250      0.000      0.000      0.000      0.000
            8      10.500     -1.250      0.000      0.000      0.100      2.500

Load case 2 (Linear): Wind

                    Axial     Y-Axis     Z-Axis     X-Axis     Y-Axis     Z-Axis
  Memb   Node       Force      Shear      Shear    Torsion     Moment     Moment
    12      7      -3.000      0.000      0.000      0.000      0.000      0.500
            8      -3.000      0.000      0.000      0.000      0.000      0.500
"""
SPACE_GASS_STATIONS = """
INTERMEDIATE FORCES AND MOMENTS (m,kN,kNm)
-------------------------------

Load case 1 (Linear): Dead and live

Member 12

   Station      Axial     Y-Axis     Z-Axis     X-Axis     Y-Axis     Z-Axis
  Location      Force      Shear      Shear    Torsion     Moment     Moment
     0.000     10.500     -1.250      0.000      0.000      0.000      0.000
     2.000     10.500     -1.250      0.000      0.000      0.100      2.500

Load case 2 (Linear): Wind

Member 12

   Station      Axial     Y-Axis     Z-Axis     X-Axis     Y-Axis     Z-Axis
  Location      Force      Shear      Shear    Torsion     Moment     Moment
     0.000     -3.000      0.000      0.000      0.000      0.000      0.500
     2.000     -3.000      0.000      0.000      0.000      0.000      0.500
"""
MEANT = [
    {"demand": 10.5, "V_u": -1.25},
    {"demand": 10.5, "V_u": -1.25, "M_uy": 0.1, "M_ux": 2.5},
    {"T_u": 3, "M_ux": 0.5},
    {"T_u": 3, "M_ux": 0.5},
]
REPORTS = {
    "SAP2000": ("SAP2000", SAP2000),
    "SAP2000, in two parts": ("SAP2000", PART_1 + PART_2),
    "STAAD": ("STAAD", STAAD),
    "SPACE GASS, at the ends": ("SPACE GASS", SPACE_GASS_ENDS),
    "SPACE GASS, at stations": ("SPACE GASS", SPACE_GASS_STATIONS),
    "SPACE GASS, with both": ("SPACE GASS", SPACE_GASS_ENDS + SPACE_GASS_STATIONS),
}


@pytest.mark.parametrize(("program", "report"), REPORTS.values(), ids=REPORTS)
def test_a_printed_report_gives_its_frame_forces(program, report):
    schedule = joined(report, name="forces.txt", program=program)
    assert forces(schedule) == MEANT
    assert not any(len(unread.rows) for unread in schedule.unread)


@pytest.mark.parametrize(
    ("program", "report", "cause"),
    [
        ("SAP2000", SAP2000.partition("Table:  Element")[0] + PART_1, "has 2 parts"),
        ("SAP2000", PART_1, "has 2 parts"),
        ("SAP2000", PART_1 + PART_2.replace("ULS2", "ULS3"), "should continue row 7"),
        ("STAAD", STAAD.replace("LOCAL ", "GLOBAL"), "global axes"),
        ("STAAD", STAAD.replace("KN   METE", "KIP  FEET", 1), "go on here"),
        ("SAP2000", PART_1.replace(", Part 1 of 2", "") + "\nmore  to  come\n" + PART_1.splitlines()[-1], "go on here"),
    ],
    ids=[
        "a part is missing",
        "one part alone",
        "parts differ",
        "global axes",
        "units change within a member",
        "a break",
    ],
)
def test_a_report_that_would_be_misread_is_refused(program, report, cause):
    with pytest.raises(InputError, match=cause):
        joined(report, name="forces.txt", program=program)


def test_each_table_of_a_report_has_its_own_units():
    report = STAAD.replace("KN   METE", "KIP  FEET", 1).replace("           2     7", "     12    2     7")
    first, _, last, _ = forces(joined(report, name="forces.txt", program="STAAD"))
    assert (first["demand"], last["T_u"]) == pytest.approx((10.5 * 4.448222, 3))


def test_the_banner_that_ends_a_report_is_no_row():
    banner = "        *   For technical assistance on STAAD.Pro, please visit    *\n"
    report = STAAD.partition("    21. PRINT")[0] + banner
    assert forces(joined(report, name="forces.anl", program="STAAD")) == MEANT


def sheet(title, header, units, *rows):
    return [[f"TABLE:  {title}"], header.split(","), units.split(","), *(row.split(",") for row in rows)]


CASE = "Output Case,Case Type"
SIX, UNITS = "P,V2,V3,T,M2,M3", "kN,kN,kN,kN-m,kN-m,kN-m"
COLUMNS = sheet(
    "Element Forces - Columns",
    f"Story,Column,Unique Name,{CASE},Station,{SIX}",
    f",,,,,m,{UNITS}",
    "Story1,C1,5,ULS,Combination,0,-9,0,0,0,0,0",
)
BEAMS = sheet(
    "Element Forces - Beams",
    f"Story,Beam,Unique Name,{CASE},Station,{SIX}",
    ",,,,,mm,N,N,N,N-mm,N-mm,N-mm",
    "Story1,B1,6,ULS,Combination,1200,0,0,0,0,0,700000",
)
OTHERS = [
    sheet(
        "Joint Reactions",
        f"Story,Label,Unique Name,{CASE},FX,FY,FZ,MX,MY,MZ",
        f",,,,,{UNITS}",
        "Base,1,2,ULS,Combination,0,0,9,0,0,0",
    ),
    sheet(
        "Element Joint Forces - Frame",
        f"Story,Frame,Unique Name,Joint,{CASE},F1,F2,F3,M1,M2,M3",
        f",,,,,,{UNITS}",
        "Story1,C1,5,2,ULS,Combination,0,0,9,0,0,50",
    ),
    sheet(
        "Pier Forces", f"Story,Pier,{CASE},Location,{SIX}", f",,,,,{UNITS}", "Story1,P1,ULS,Combination,Top,1,1,1,1,1,1"
    ),
    sheet(
        "Element Forces - Links",
        f"Story,Link,Unique Name,{CASE},Station,{SIX}",
        f",,,,,,{UNITS}",
        "Story1,K1,9,ULS,Combination,I-End,1,1,1,1,1,1",
    ),
    sheet("Story Forces", f"Story,{CASE},Location,P,VX,VY", ",,,,kN,kN,kN", "Story1,ULS,Combination,Top,9,0,0"),
    sheet(
        "Frame Loads - Point",
        "Story,Label,Unique Name,Load Pattern,Distance,Force",
        ",,,,m,kN",
        "Story1,B1,6,Dead,1.2,1",
    ),
]


def test_a_whole_workbook_gives_the_forces_of_its_columns_and_beams():
    schedule = joined(workbook(*OTHERS, COLUMNS, BEAMS), "name\nB1\nC1\n", program="ETABS")
    assert forces(schedule) == [{"M_ux": 0.7}, {"demand": 9}]
    assert schedule.numbers().tolist() == [14, 4]
    assert "Row 1 of the sheet Sheet 8 counts as row 11 of the forces." in map(str, schedule.notes)


def test_a_problem_in_a_workbook_names_its_sheet():
    (_, unlisted) = joined(workbook(COLUMNS, BEAMS), "name\nC1\n", program="ETABS").rows()
    assert unlisted.problems[0].field == 'forces.xlsx: sheet "Sheet 2", row 4'
    damaged = [*BEAMS, ["Story1", "B1", 6, "ULS", "Combination", 0, 0, 0, 0, 0, 0, "#REF!"]]
    with pytest.raises(InputError, match='sheet "Sheet 2", row 5'):
        joined(workbook(COLUMNS, damaged), "name\nC1\n", program="ETABS")
