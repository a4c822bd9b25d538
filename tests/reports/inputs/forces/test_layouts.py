"""Each program's table gives the forces that it means."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.errors import InputError
from tests.reports.inputs.forces.exports import ETABS, ROBOT, SAP2000, SPACE_GASS, forces, joined
from tests.reports.inputs.schedules.books import workbook

MEANT = [{"demand": 10.5, "V_u": 1.25, "M_uy": 0.1, "M_ux": -2.5}, {"T_u": 3, "M_ux": 0.5}]
ETABS_ROWS = [
    "Story1,C3,12,ULS1,Combination,,0,-10.5,1.25,0,0,0.1,-2.5",
    "Story1,C3,12,ULS2,Combination,,1.2,3,0,0,4E-15,-1.2E-16,0.5",
]
LAYOUTS = {
    "ETABS": ("ETABS", ETABS + "\n".join(ETABS_ROWS), "ULS2, 1.2 m"),
    "ETABS, as a workbook": (
        "etabs",
        workbook([line.split(",") for line in (*ETABS.splitlines(), *ETABS_ROWS)], [["Program Control"]]),
        "ULS2, 1.2 m",
    ),
    "SAP2000": (
        "SAP2000",
        SAP2000 + "12,0,A,Combination,-10.5,1.25,0,0,0.1,-2.5,12-1,0\n12,1.2,B,Combination,3,0,0,0,0,0.5,12-1,1.2\n",
        "B, 1.2 m",
    ),
    "Robot": ("Robot", ROBOT + "12/ 7/ 3 (C);10,5;0;1,25;0;-2,5;0,1\n12/ 8/ 4 (C);-3;0;0;0;0,5;0\n", "4 (C), Node 8"),
    "Robot, in Portuguese and at points": (
        "Robot",
        ROBOT.replace("Bar/Node/Case", "Barra/Ponto/Caso")
        + "12/ 1/3/ 3;10,5;0;1,25;0;-2,5;0,1\n12/ 2/3/ 4;-3;0;0;0;0,5;0",
        "4, Ponto 2/3",
    ),
    "SPACE GASS": ("SPACE GASS", SPACE_GASS + "1,12,7,10.5,1.25,0,0,0.1,-2.5\n2,12,8,-3,0,0,0,0,0.5\n", "2, Node 8"),
    "SPACE GASS, with headings": (
        "spacegass",
        "Member forces (kN, kNm)\nLoad case 1 (Linear): dead, live\n,,Axial,Y-Axis,Y-Axis,Z-Axis\n"
        "Memb,Node,Force,Shear,Moment,Moment\n12,7,10.5,1.25,0.1,-2.5\n\nLoad case 2 (Linear): wind\n"
        ",,Axial,Y-Axis,Y-Axis,Z-Axis\nMemb,Node,Force,Shear,Moment,Moment\n,8,-3,0,0,0.5\n",
        "2 (Linear): wind, Node 8",
    ),
}


@pytest.mark.parametrize(("program", "export", "last_case"), LAYOUTS.values(), ids=LAYOUTS)
def test_a_named_program_gives_the_signs_and_the_axes(program, export, last_case):
    schedule = joined(export, program=program)
    assert forces(schedule) == MEANT
    assert schedule.load_cases(schedule.batches[0])[-1] == last_case
    assert not any(len(unread.rows) for unread in schedule.unread)


@pytest.mark.parametrize("export", [export for _, export, _ in LAYOUTS.values()], ids=LAYOUTS)
def test_no_sign_is_guessed(export):
    with pytest.raises(InputError, match="program = "):
        joined(export)


@pytest.mark.parametrize(("sign", "axial"), [({"compression": "negative"}, "demand"), ({}, "-demand")])
def test_the_user_may_state_the_sign_and_the_axes(sign, axial):
    columns = {"P": axial, "V2": "V_u", "M3": "M_ux", "M2": "M_uy"}
    assert forces(joined(LAYOUTS["ETABS"][1], force_columns=columns, **sign)) == MEANT


def test_a_table_in_our_own_keys_needs_no_option_unless_it_has_a_sign():
    assert forces(joined("name,demand [kN],M_ux [kN*m]\n12,5,-2\n12,0,0\n")) == [
        {"demand": 5, "M_ux": -2},
        {},
    ]
    with pytest.raises(InputError, match=r"row 2.*never guessed"):
        joined("name,demand [kN]\n12,-5\n")


@pytest.mark.parametrize(
    ("units", "meant"),
    [("tonf,tonf-m", (9.80665, 9.80665)), ("Kip,Kip-ft", (4.448222, 1.355818)), ("N,N-mm", (1e-3, 1e-6))],
)
def test_units(units, meant):
    (found,) = forces(joined(f"Frame,P,M3\nText,{units}\n12,-2000,2000\n", program="SAP2000"))
    assert (found["demand"] / 2000, found["M_ux"] / 2000) == pytest.approx(meant)


def test_the_two_files_may_have_different_decimal_marks():
    for mark in ({}, {"decimal_mark": ","}):
        schedule = joined("name,P [kN]\n12,1.234\n12,0.5\n", "name;K\n12;0,8\n", compression="positive", **mark)
        assert forces(schedule) == [{"demand": 1.234}, {"demand": 0.5}]


def test_the_bounds_of_an_envelope_take_the_greatest_moment():
    rows = "S,C,12,ENV,Combination,Max,0,2,1,0,0,0,3\nS,C,12,ENV,Combination,Min,0,-9,-2,0,0,0,-0.5\n"
    found = forces(joined(ETABS + rows, program="ETABS"))
    assert found == [{"T_u": 2, "V_u": 2, "M_ux": 3}, {"demand": 9, "V_u": 2, "M_ux": 3}]


@pytest.mark.parametrize(
    ("export", "cause"),
    [
        ("Frame,P [kN],M3 [kN-m]\n12,-5,\n", "row 2, column C .*blank"),
        ("Frame,P [kN]\n12,-5\n12,#REF!\n", "row 3: .* is no force"),
        ("Frame,P [kN]\n12,-5,5\n", "row 2: it has more cells"),
        ("Frame,P\n12,-5\n", "has no unit"),
        ("Frame,P [m],M3 [kN]\n12,-5,1\n", "needs a force"),
        ("Frame,P [tonf],M3 [kip-ft]\n12,-5,1\n", "which ton"),
        ("Frame,P\nText,kN\n12,-5\nFrame,P\nText,Kip\n12,-5\n", "row 5: .*second table"),
        ("Forces (kN)\nFrame,P\n12,-5\nForces (kip)\n12,-5\n", "row 4: .*other units"),
        ("12,-50\nFrame,P [kN]\n12,-5\n", "row 1: .*over the header"),
        ("Frame,Case,P [kN]\n12,A,-5\n12;B;-50\n", "row 3"),
        ("Frame,Case,P [kN]\n12,A,-5\n12 B -50\n", "row 3"),
        ('Frame,P [kN],Note\n12,-5,"a\n12,-50,b\n', "row 2: a quote opens"),
        ("Frame,P [kN],P [kN]\n12,-5,-50\n", "both stand for demand"),
        ("Frame;P [kN]\n12;-1.500\n", "ambiguous"),
        ("Frame,P [kN]\n", "no forces under"),
        ("a,b\n1,2\n", "header of forces"),
        (workbook([["Frame", "P [kN]"], [12, -5]], [["Beam", "P [kN]"], [13, -5]]), "several sheets"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_damaged_table_is_refused_with_its_place(export, cause):
    with pytest.raises(InputError, match=rf"forces\.\w+: .*{cause}"):
        joined(export, program="SAP2000")


TEXTS = [(program, export) for program, export, _ in LAYOUTS.values() if isinstance(export, str)]
PIECES = st.sampled_from([*',;\t"\n/ -.0(C)', "", "1e999", "nan", "\x01", "Max", "kN", "Total", "Case 1", "é", "{x}"])


@pytest.mark.slow
@settings(max_examples=300)
@given(st.sampled_from(TEXTS), st.lists(st.tuples(st.integers(0, 400), st.integers(0, 12), PIECES), max_size=4))
def test_any_damage_gives_finite_forces_or_a_message(sample, edits):
    program, export = sample
    for start, length, piece in edits:
        start %= len(export) + 1
        export = export[:start] + piece + export[start + length :]
    try:
        schedule = joined(export, program=program)
    except InputError as error:
        problems = error.problems
    else:
        problems = [problem for row in schedule.rows() for problem in row.problems]
        assert all(abs(value) < float("inf") for row in forces(schedule) for value in row.values())
    assert all(problem.file and problem.cause for problem in problems)
