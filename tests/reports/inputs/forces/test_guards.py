"""What a table of forces means is judged by its data, whatever its headers are called.

The utilisations that are expected come from the same member with its forces typed plainly into a schedule.
"""

from pathlib import Path

import pytest

from tests.reports.inputs.forces.exports import forces, joined

SAP = 'program = "SAP2000"'
POST = "name,L_x [m],L_y [m],L_t [m]\nP1,3,1.5,1.5\n"
STEEL = {"f_u": "450 MPa", "L": ""}


@pytest.fixture
def run(exported):
    """Checks members under a whole export."""

    def check(export, *options, members=POST, job=SAP, **defaults):
        return exported("", *options, members=members, job=job, header=export, **(STEEL | defaults))

    return check


@pytest.fixture
def typed(studs):
    """Returns the utilisation of a member whose forces, in kN and kN·m, are typed into its schedule."""

    def utilisation(members=POST, **demands):
        given = {key: f"{value} {'kN*m' if key[0] == 'M' else 'kN'}" for key, value in demands.items()}
        return worst(studs(members, **STEEL, **given))

    return utilisation


def worst(outcome):
    return max(float(row["utilisation"]) for row in outcome.rows)


def is_withheld(outcome, cause):
    return outcome.status == 2 and cause in outcome.err


def bounds(upper, lower, header="OutputCase"):
    return f"Frame,{header},P [kN],M3 [kN-m]\nP1,{upper},-1,2.5\nP1,{lower},-25,0\n"


@pytest.mark.parametrize(
    "export",
    [
        bounds("ENV max", "ENV min"),
        bounds("ENV_max", "ENV_min"),
        bounds("EnvMax", "EnvMin"),
        bounds("MAX-ULS", "MIN-ULS"),
        bounds("Envoltória máx.", "Envoltória mín."),
        bounds("ENV (+)", "ENV (-)"),
        bounds("ULS,Máximo", "ULS,Mínimo", "OutputCase,Tipo"),
        bounds("ULS,Max", "ULS,Min", "OutputCase,Extremum"),
    ],
)
def test_bounds_are_known_by_any_spelling(export):
    assert forces(joined(export, "name\nP1\n", program="SAP2000"))[1] == {"demand": 25, "M_ux": 2.5}


@pytest.mark.parametrize(
    "export",
    [
        bounds("ENV_sup", "ENV_inf"),
        bounds("Wind (max) ULS", "Wind (min) ULS"),
        bounds("Upper", "Lower"),
        bounds("Obergrenze", "Untergrenze") + "P1,ULS1,-1,0\n",
        bounds("GZT oben", "GZT unten"),
        bounds("ULS,hi", "ULS,lo", "OutputCase,Side"),
        bounds("ULS,0,Upper", "ULS,0,Lower", "OutputCase,Station [m],StepType"),
        bounds("ULS,0,a", "ULS,0,b", "OutputCase,Station [m],Kind"),
        bounds("ULS,0", "ULS,0", "OutputCase,Station [m]"),
    ],
)
def test_rows_that_behave_as_bounds_withhold_the_pass_until_the_user_says(run, typed, export):
    assert is_withheld(run(export), "envelopes = true or false")
    assert worst(run(export, "--set", "envelopes=true")) == pytest.approx(typed(demand=25, M_ux=2.5))
    assert run(export, "--set", "envelopes=false").status == 0


@pytest.mark.parametrize(
    "cases",
    [("ULS1", "ULS2"), ("ULS wind", "ULS snow"), ("0.9D+W", "1.2D+L"), ("Admin", "Roof"), ("A", "B"), ("SLS", "ULS")],
)
def test_ordinary_load_cases_are_no_bounds(run, cases):
    assert run(bounds(*cases)).status == 0


def test_cases_whose_forces_cross_are_no_bounds(run):
    export = bounds("ULS north", "ULS south") + "P2,ULS north,-1,0\nP2,ULS south,-2,0.5\n"
    assert run(export, members=POST + "P2,3,1.5,1.5\n").status == 0


@pytest.mark.parametrize(
    ("header", "start", "end"),
    [
        ("Case,Station [m]", "A,0", "A,3"),
        ("Case,Loc [m]", "A,0", "A,3"),
        ("Case,Abscisse", "A,0 mm", "A,3000 mm"),
        ("Case,Ende", "A,I", "A,J"),
        ("Case,Deflection [mm]", "A,0.1", "A,0.3"),
        ("Lastfall,Ort", "A,links", "A,rechts"),
        ("Case", "A", "A"),
        ("Note", "", ""),
    ],
)
def test_end_shears_of_opposite_sign_mean_a_moment_between_them(run, header, start, end):
    """With all of the 20 kN at the middle of 3 m, the moment is 15 kN·m."""
    export = f"Frame,{header},P [kN],V2 [kN],M3 [kN-m]\nP1,{start},-5,-10,0\nP1,{end},-5,10,0\n"
    assert is_withheld(run(export), "with M_ux = 15 kN·m")


def test_a_shear_that_turns_needs_a_moment(run):
    assert is_withheld(run("Frame,Case,x [m],V2 [kN]\nP1,A,0,1\nP1,A,3,-1\n"), "Export the moments")


def test_an_unknown_column_may_be_said_to_hold_the_cases(run):
    export = "Frame,Lastfall,P [kN],V2 [kN],M3 [kN-m]\nP1,eins,-5,-10,0\nP1,zwei,-5,10,0\n"
    assert is_withheld(run(export), '--force-column "Lastfall=case"')
    assert run(export, "--force-column", "Lastfall=case").status == 0


def test_an_unknown_column_parts_the_cases_at_each_station(run):
    rows = "".join(
        f"P1,{case},{x},0,{sign * (1.5 - x)},{sign * x * (3 - x) / 2}\n"
        for case, sign in (("Druck", 1), ("Sog", -1))
        for x in (0, 1.5, 3)
    )
    outcome = run("Frame,Lastfall,Station [m],P [kN],V2 [kN],M3 [kN-m]\n" + rows)
    assert outcome.status == 0
    assert {row["load case"] for row in outcome.rows} == {"Druck", "Sog"}
    assert "more stations" not in outcome.out


@pytest.mark.parametrize(
    ("header", "near", "far"),
    [
        ("Member/Point (m)/Case", "1/ 0,0/ 7", "1/ 4,80/ 7"),
        ("Barra/Ponto [cm]/Caso", "1/ origem (3)/ 7", "1/ x=480,0/ 7"),
        ("Member;Case;Point (m)", "1;7;0,0", "1;7;4,8"),
        ("Member;Case;Station", "1;7;0 m", "1;7;4,8 m"),
        ("Member;Case;Lage [m]", "1;7;0,0", "1;7;4,8"),
    ],
)
def test_a_station_beyond_the_member_withholds_the_pass(run, header, near, far):
    export = f"{header};FX (kN)\n{near};2,5\n{far};2,5\n"
    assert is_withheld(run(export, members="name,L [m]\n1,2.4\n", job='program = "Robot"'), "lies beyond")
    assert run(export, members="name,L [m]\n1,4.8\n", job='program = "Robot"', K="0.5").status == 0


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("Member/Point/Case", ["1/ 0,0/ 7", "1/ 4,80/ 7"]),
        ("Member/Point/Case", ["1/ origin (3)/ 7", "1/ x=480/ 7"]),
        ("Member;Case;Station", ["1;7;0", "1;7;4800"]),
        ("Member;Case;Lage", ["1;7;x=0", "1;7;x=4,8"]),
        ("Member;Case;Lage [m]", ["1;7;4,8"]),
        ("Member;Case;Lage", ["1;7;4,8 m"]),
    ],
)
def test_so_does_one_with_no_unit_or_under_an_unknown_header(run, header, rows):
    export = f"{header};FX (kN)\n" + "".join(f"{row};2,5\n" for row in rows)
    assert is_withheld(run(export, members="name,L [m]\n1,2.4\n", job='program = "Robot"'), "beyond the member's")
    assert "beyond" not in run(export, members="name,L [m]\n1,4.8\n", job='program = "Robot"', K="0.5").err


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Node", (7, 480)), ("Station", (1, 2, 3)), ("Station", (0, 0.5, 1)), ("Station", (0, 100)), ("Level [m]", (9,))],
)
def test_nodes_counts_shares_and_levels_are_no_far_stations(run, header, cells):
    export = f"Frame,Case,{header},P [kN]\n" + "".join(f"P1,A,{cell},-2\n" for cell in cells)
    assert run(export, members="name,L [m]\nP1,0.8\n").status == 0


def test_a_far_station_counts_though_it_has_no_force(run):
    export = "Frame,Case,Station [m],M3 [kN-m]\nP1,A,0,0\nP1,A,2.4,0.5\nP1,A,4.8,0\n"
    assert is_withheld(run(export, members="name,L [m]\nP1,2.4\n"), "lies beyond")


@pytest.mark.parametrize("label", ["1/ +/- MY x=1,20/ 101 (C)", "1/+/-MY/101 (C)", "1/ max N/M/ 101 (C)"])
def test_a_slash_in_a_label_does_not_drop_the_row(label):
    export = f"Member/Point (m)/Case;FX (kN);MY (kNm)\n1/ origin (15)/ 101 (C);5,0;0,0\n{label};5,0;9,6\n"
    schedule = joined(export + "1/ end (16)/ 2;1,0;0,0\n", "name\n1\n", program="Robot", load_cases="101*")
    assert forces(schedule) == [{"demand": 5}, {"demand": 5, "M_ux": 9.6}]


def test_a_row_is_a_total_only_if_its_numbers_show_it():
    export = "Frame,P [kN]\nA,-5\nB,-7\n"
    assert len(joined(export + "Total,-12\n", "name\nA\nB\n", program="SAP2000")) == 2
    for name in ("Média", "Total", "Mean"):
        schedule = joined(export + f"{name},-90\n", f"name,shape\nA,\nB,\n{name},lipped-channel\n", program="SAP2000")
        assert forces(schedule)[-1] == {"demand": 90}


def test_a_members_data_in_one_cell_is_no_note(run):
    assert run("Frame,Case,P [kN]\nP1,Dead,-5\nP1 Wind 60\n").status == 2


STRUT = "name,L [m]\n1,2.4\n"
END_FORCES = "Beam,L/C,Node,Fx kN,Fy kN,Mz kNm\n1,5 ULS,2,12.0,0.5,0\n,,1,-12.0,-0.5,1.2\n"
BY_HAND = 'compression = "positive"\n[force_columns]\nFx = "demand"\nFy = "V_u"\nMz = "M_ux"'


@pytest.mark.parametrize(
    "export",
    [
        END_FORCES,
        END_FORCES.replace("Node", "Lado").replace(",2,", ",início,").replace(",,1,", ",,fim,"),
        "Beam,L/C,Fx kN,Fy kN,Mz kNm\n1,5,12.0,0.5,0\n1,5,-12.0,-0.5,1.2\n",
    ],
)
def test_an_axial_force_that_turns_withholds_the_pass_until_the_convention_is_stated(run, typed, export):
    meant = typed(STRUT, demand=12, V_u=0.5, M_ux=1.2)
    assert is_withheld(run(export, members=STRUT, job=BY_HAND), "end_forces = true or false")
    assert worst(run(export, "--set", "end_forces=true", members=STRUT, job=BY_HAND)) == pytest.approx(meant)
    assert worst(run(export, members=STRUT, job='program = "STAAD.Pro"')) == pytest.approx(meant)
    assert run(export, members=STRUT, job=f"end_forces = false\n{BY_HAND}").status == 0


@pytest.mark.parametrize("job", [BY_HAND, 'program = "STAAD"'])
def test_two_reactions_of_one_sign_hide_a_moment(run, job):
    """Two reactions of 5 kN carry at most 5 kN × 1.2 m."""
    export = "Beam,L/C,Node,Fx kN,Fy kN,Mz kNm\n1,5,1,1,5,0\n1,5,2,-1,5,0\n"
    assert is_withheld(run(export, members=STRUT, job=job), "with M_ux = 6 kN·m")
    assert run(export.replace(",1,5,0", ",0,5,0").replace("-1", "0"), members=STRUT, job=job).status == 2


def test_a_member_starts_at_the_node_that_is_listed_first():
    export = "Beam,L/C,Node,Fx kN\n12,1,7,4\n12,1,8,-4\n12,2,8,-6\n12,2,7,6\n"
    assert forces(joined(export, program="STAAD")) == [{"demand": 4}] * 2 + [{"demand": 6}] * 2


def test_forces_at_distances_are_within_the_member():
    export = "Beam,L/C,Dist m,Fx kN\n12,1,0,4\n12,1,2.4,4\n"
    assert forces(joined(export, program="STAAD")) == [{"demand": 4}] * 2


def test_end_forces_come_in_twos(run):
    assert is_withheld(run("Beam,L/C,Node,Fx kN\n1,5,2,-12\n", members=STRUT, job='program = "STAAD"'), "two rows")


def test_load_cases_of_opposite_sign_are_no_ends(run):
    assert run("Frame,P [kN]\nP1,-10\nP1,60\n").status == 0


def diagram(*moments, axial=0, column="M3"):
    """An export of moments at even stations along 3 m."""
    step = 3 / (len(moments) - 1)
    rows = "".join(f"P1,ULS,{index * step},{axial},{moment}\n" for index, moment in enumerate(moments))
    return f"Frame,OutputCase,Station [m],P [kN],{column} [kN-m]\n{rows}"


BEAM = "name,L [m]\nP1,3\n"
UNIFORM = diagram(1.8, 1.8, 1.8)


def test_a_gradient_that_the_moments_contradict_withholds_the_pass(run):
    assert is_withheld(run(UNIFORM, members="name,L [m],C_b\nP1,3,1.67\n"), "with C_b = 1.")
    quarters = "name,L [m],M_max [kN*m],M_A [kN*m],M_B [kN*m],M_C [kN*m]\nP1,3,1.8,1.35,0.9,0.45\n"
    assert is_withheld(run(UNIFORM, members=quarters), "The C_b that is given")


def test_so_does_one_from_the_defaults_or_the_command_line(run):
    assert is_withheld(run(UNIFORM, members=BEAM, C_b="1.67"), "with C_b = 1.")
    assert is_withheld(run(UNIFORM, "--set", "C_b=1.67", members=BEAM), "with C_b = 1.")


@pytest.mark.parametrize(("moments", "status"), [((1.8, 1.8, 1.8), 2), ((0, 0.9, 1.8), 0)])
def test_an_envelope_shows_the_factor_of_its_greatest_moments(run, moments, status):
    export = "Frame,OutputCase,StepType,Station [m],M3 [kN-m]\n"
    for station, moment in zip((0, 1.5, 3), moments, strict=True):
        export += f"P1,ENV,Max,{station},{moment}\nP1,ENV,Min,{station},{min(moment, 0.1)}\n"
    outcome = run(export, members="name,L [m],C_b\nP1,3,1.67\n")
    assert (outcome.status, "with C_b = 1." in outcome.err) == (status, status == 2)


def test_the_factor_is_that_of_the_diagram(run):
    """A parabola has 12.5/(2.5 + 3·0.75 + 4 + 3·0.75) = 1.14."""
    outcome = run(diagram(0, 1.35, 1.8, 1.35, 0), members="name,L [m],C_b\nP1,3,1.67\n")
    assert is_withheld(outcome, "with C_b = 1.14.")


@pytest.mark.parametrize(
    ("export", "members"),
    [
        (diagram(0, 0.9, 1.8), "name,L [m],C_b\nP1,3,1.67\n"),
        (diagram(0, 1.8), "name,L [m],C_b\nP1,3,1.75\n"),
        (diagram(-1.8, 1.8), "name,L [m],C_b\nP1,3,2.27\n"),
        (diagram(0, 0.9, 1.2, 0.9, 0), "name,L [m],C_b\nP1,3,1.14\n"),
        (diagram(0, 1.5, 2, 1.5, 0), "name,L_x [m],L_y [m],L_t [m],C_b\nP1,3,1.5,1.5,1.3\n"),
        (diagram(0, 0.5, axial=-5), "name,L [m],C_m\nP1,3,0.6\n"),
    ],
    ids=["falling", "by the older rule", "reversed", "parabola", "braced at the middle", "C_m"],
)
def test_a_gradient_that_suits_the_moments_stands(run, export, members):
    outcome = run(export, members=members)
    assert outcome.status == 0
    assert "does not suit" not in " ".join(outcome.out.split())


@pytest.mark.parametrize(
    ("key", "given", "shown"), [("C_m_yy", 0.4, "C_m_yy = 1"), ("M_ratio_yy", 0.5, "M_ratio_yy = -1")]
)
@pytest.mark.parametrize("moments", [(0.15, 0.15, 0.15), (0, 0.15, 0)], ids=["uniform", "with load between"])
def test_an_equivalent_moment_factor_must_suit_too(run, key, given, shown, moments):
    outcome = run(
        diagram(*moments, axial=-11, column="M2"),
        members=f"name,L [m],{key}\nP1,2.4,{given}\n".replace("L [m]", "L_x [m],L_y [m],L_t [m]").replace(
            "2.4", "3,2.4,2.4"
        ),
    )
    assert is_withheld(outcome, f"with {shown}.")


PUNCHED = "name,L_x [m],L_y [m],L_t [m],punchout\nP1,3,1.5,1.5,standard\n"


@pytest.mark.parametrize(
    ("column", "noise", "real"),
    [
        ("M2 [kN-m]", "2.1E-05", "0.01"),
        ("M2 [N-mm]", "100", "1e4"),
        ("T [kN-m]", "-0.0001", "0.01"),
        ("V3 [N]", "2", "200"),
    ],
)
def test_a_force_that_is_negligible_beside_the_section_is_zero(run, typed, column, noise, real):
    export = f"Frame,OutputCase,P [kN],M3 [kN-m],{column}\nP1,ULS,-10,0.1,"
    outcome = run(export + noise, members=PUNCHED)
    assert worst(outcome) == pytest.approx(typed(PUNCHED, demand=10, M_ux=0.1))
    assert "are taken as zero" in " ".join(outcome.out.split())
    assert run(export + real, members=PUNCHED).status == 2


def test_noise_is_judged_by_each_members_own_section(run):
    """A·f_y is about 27 kN for the small stud, and 370 kN for the large one."""
    members = "name,section\nsmall,162S125-27\nlarge,1200S250-97\n"
    export = "Frame,P [kN],V2 [kN]\nsmall,-1,0.01\nlarge,-1,0.01\n"
    outcome = run(export, "--json", members=members, L="1 m")
    checks = [list(row["checks"]) for row in outcome.json["schedule"]["rows"]]
    assert checks == [["compression", "shear"], ["compression"]]


def test_numbers_are_refused_as_in_a_schedule(run):
    assert is_withheld(run("Frame,Case,P [kN]\nP1,A,-10\nP1,B,60-\n"), "minus after the number")
    assert is_withheld(run("Frame,Case,P,M3 [kip-ft]\nP1,A,-1.87 tonf,1\nP1,B,-1.88 tonf,1\n"), "which ton")


@pytest.mark.parametrize(("header", "columns"), [("R_u", {}), ("Reaction", {"Reaction": "R_u"})])
def test_the_demand_of_any_check_is_read(header, columns):
    schedule = joined(f"name,{header} [kN],M_s [kN*m]\n12,3,0.5\n", force_columns=columns)
    (row,) = schedule.rows()
    assert (row.keys["R_u"], row.keys["M_s"]) == ("3 kN", "0.5 kN·m")


def test_a_line_of_dashes_is_no_row():
    assert forces(joined("Frame,P [kN]\n-----,------\n12,-5\n,-\n", program="SAP2000")) == [{"demand": 5}]


@pytest.mark.slow
def test_a_package_whose_forces_were_read_by_their_headers_still_recomputes(coldcalc, tmp_path):
    """An earlier release made it, and passed members that are now withheld or fail. Never make it again."""
    package = Path(__file__).parents[3] / "data" / "packages" / "forces-by-headers.pdf"
    verified = coldcalc("verify", package, "--json").json
    assert verified["problems"]["recomputes"] == []
    assert any("by their headers alone" in note for note in verified["notes"])
    coldcalc("extract", package, "-o", tmp_path)
    assert coldcalc("check", tmp_path / "job.toml").status == 2
