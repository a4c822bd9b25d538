"""Members and forces are joined by name, and a pass needs all of both."""

import shlex

import pytest

from tests.programs import pdf_text
from tests.reports.inputs.forces.exports import ETABS, ROBOT

STRENGTH = 18.95
"""Of the default stud, in kN."""


def row(axial, story="Story1", label="C1", unique=1, case="ULS1,Combination,", station=0, rest="0,0,0,0,0"):
    return f"{story},{label},{unique},{case},{station},{axial},{rest}\n"


def statuses(outcome):
    return {row["name"]: row["status"] for row in outcome.rows if row["governing"] == "yes"}


def words(text):
    return " ".join(text.split())


@pytest.mark.slow
def test_the_worst_station_and_case_governs_and_the_package_recomputes(exported, coldcalc, tmp_path):
    rows = row(-5) + row(-15, case="ULS2,Combination,", station=1.2) + row(0, station=2.4)
    outcome = exported(rows, "-o", tmp_path / "p.pdf", "--json")
    assert outcome.status == 0
    assert outcome.json["members"][0]["utilisation"] == pytest.approx(15 / STRENGTH, abs=0.001)
    text = words(pdf_text((tmp_path / "p.pdf").read_bytes()))
    for said in ("row 5: ULS2, 1.2 m", "with the axes of ETABS", "Compression is negative", "Row 5 of the forces"):
        assert said in text
    (tmp_path / "export.csv").unlink()
    assert coldcalc("verify", tmp_path / "p.pdf", "--json").json["problems"]["recomputes"] == []
    command = coldcalc("extract", tmp_path / "p.pdf", "-o", tmp_path / "out").out.partition("To check it again:")[2]
    assert coldcalc(*shlex.split(command)[1:]).status == 0


@pytest.mark.slow
def test_forces_on_the_command_line_for_a_jobs_own_members(check, coldcalc, tmp_path):
    (elsewhere := tmp_path / "analysis").mkdir()
    (elsewhere / "export.csv").write_text(ETABS + row(-15) + row(-15, label="C2", unique=2))
    job = '[defaults]\nsection = "600S162-54"\nf_y = "345 MPa"\nL = "2,4 m"\n[[member]]\nname = "C1"\n'
    job += 'methods = ["dsm", "ewm"]\n[[member]]\nname = "C2"\nK = 1.125\n'
    options = ("--forces", elsewhere / "export.csv", "--set", "program=ETABS", "-o", tmp_path / "p.pdf")
    outcome = check(job, *options, name="job.toml")
    assert statuses(outcome) == {"C1": "pass", "C2": "pass"}
    assert float(outcome.rows[1]["utilisation"]) > 1.2 * float(outcome.rows[0]["utilisation"])
    assert coldcalc("verify", tmp_path / "p.pdf", "--json").json["problems"]["recomputes"] == []
    command = coldcalc("extract", tmp_path / "p.pdf", "-o", tmp_path / "out").out.partition("To check it again:")[2]
    assert coldcalc(*shlex.split(command)[1:]).status == 0


def test_a_force_file_does_not_hide_a_list_of_the_same_name(studs, tmp_path):
    (tmp_path / "other").mkdir()
    (tmp_path / "other" / "s.csv").write_text("name,demand [kN]\nC1,15\n")
    assert statuses(studs("name,K\nC1,2\n", "--forces", tmp_path / "other" / "s.csv")) == {"C1": "fail"}


def test_a_member_without_forces_and_forces_without_a_member_withhold_the_pass(exported):
    rows = row(-5) + row(-5, label="B7", unique=2)
    outcome = exported(rows, members="name\nC1\nC2\n")
    assert (outcome.status, statuses(outcome)) == (2, {"C1": "pass", "C2": "error", "Story1 B7": "error"})
    assert "s.csv: row 3: export.csv has no forces for this member" in outcome.err
    assert "export.csv: row 5: these forces are for no member" in outcome.err
    outcome = exported(rows, "--set", "skip_forces=B*")
    assert outcome.status == 0
    assert "not listed: Story1 B7." in words(outcome.out)


def test_the_forces_of_a_listed_member_are_never_skipped(exported):
    assert exported(row(-30), "--set", "skip_forces=*").status == 1


@pytest.mark.parametrize(
    "members",
    [
        "name\nStory1 C1\nStory2 C1\n",
        "name\nC1@story1\nStory2/C1\n",
        "Unique Name,K\n1,1\n2,1\n",
        "Story,Column,K\nStory1,C1,1\nStory2,C1,1\n",
    ],
)
def test_a_label_that_recurs_on_each_storey(exported, members):
    outcome = exported(row(-30, "Story2", unique=2) + row(-5), members=members)
    assert list(statuses(outcome).values()) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("members", "cause"), [("name\nC1\n", "fits 2 members"), ("name\n1\n2\n1\n", "more than once")]
)
def test_a_name_must_be_one_members(exported, members, cause):
    assert cause in exported(row(-5) + row(-5, "Story2", unique=2), members=members).err


def test_tension_is_checked_or_set_aside(exported):
    rows = row(-5) + row(500, case="Uplift,Combination,")
    assert "f_u" in exported(rows).err
    assert exported(rows, f_u="450 MPa").status == 1
    outcome = exported(rows, "--set", "tension=unused")
    assert (outcome.status, "Tension is set aside" in outcome.out) == (0, True)


def test_a_sign_that_makes_everything_tension_is_warned_of(exported):
    assert "Every axial force" in exported(row(-30), "--set", "compression=positive", f_u="450 MPa").out


def test_the_forces_of_one_station_are_checked_together(exported, studs):
    apart = exported(row(-12) + row(0, station=1.2, rest="0,0,0,0,0.9"), "--json").json["members"][0]
    together = exported(row(-12, rest="0,0,0,0,0.9"), "--json").json["members"][0]
    typed = studs("name,demand [kN],M_ux [kN*m]\nC1,12,0.9\n", "--json").json["members"][0]
    assert (apart["status"], together["status"]) == ("pass", "fail")
    assert together["utilisation"] == pytest.approx(typed["utilisation"])


@pytest.mark.parametrize(
    ("rows", "job", "cause", "settled"),
    [
        (row(-5, rest="0,0,0.2,0,0"), 'program = "ETABS"', "torsion", ("--force-column", "T=unused")),
        (row(-5, rest="0,0.2,0,0,0"), 'program = "ETABS"', "across the web", ("--force-column", "*=unused")),
        (row(-5, rest="0,0,0,0,0.2"), 'compression = "negative"', "never guessed", ("--force-column", "M3=unused")),
        (row(-5, case="Dead,LinStatic,"), 'program = "ETABS"', "unfactored", ("--set", "load_cases=dead")),
        (row(-5) + row(-5, case="E,Combination,Max"), 'program = "ETABS"', "one bound", ("--set", "load_cases=ULS*")),
        (row(-5, station=3), 'program = "ETABS"', "beyond the member's length", ("--set", "L=3 m")),
    ],
    ids=["torsion", "weak shear", "axes", "unfactored", "half an envelope", "length"],
)
def test_a_doubt_withholds_the_pass_until_it_is_settled(exported, rows, job, cause, settled):
    outcome = exported(rows, job=job)
    assert (outcome.status, cause in outcome.err) == (2, True)
    assert exported(rows, *settled, job=job).status == 0


def test_a_programs_axes_are_not_taken_for_a_hats(exported):
    members, rows = 'name,section\nC1,"Cr 100x50x20x2,00"\n', row(-1, rest="0,0,0,0,0.1")
    assert "not for a hat" in exported(rows, members=members).err
    assert exported(rows, "--force-column", "M3=M_uy", "--force-column", "M2=M_ux", members=members).status == 0


def test_single_cases_among_the_combinations_are_checked_unless_left_out(exported):
    rows = row(-5) + row(-30, case="Modal,LinModal,")
    assert exported(rows).status == 1
    assert "Load cases not checked: Modal." in words(exported(rows, "--set", "load_cases=ULS*").out)
    assert 'no load case "ULS7"' in exported(rows, "--set", "load_cases=ULS7").err


def test_the_doubts_about_the_list_hold_for_each_of_its_forces(exported):
    rows = row(-2) + row(-2, label="C2", unique=2) + row(-15.5, label="C2", unique=2)
    assert "0.82 as read, and 3.18 with K = 2" in exported(rows, members="name,K\nC1,2\nC2,\n").err
    assert "looks like a support" in exported(row(-2), members="name,Support\nC1,cantilever\n").err


def test_a_point_for_thousands(exported):
    outcome = exported("C1,-12.500\n", header="Frame,P [kgf]\n")
    assert "0.01 as read, and 6.47 with" in outcome.err


def test_a_wrong_member_has_one_error_in_the_list(exported):
    (line,) = exported(row(-5) + row(-6), members="name,K\nC1,soft\n").err.splitlines()
    assert line.startswith("error: s.csv: row 2, column B (K): ")


def test_a_force_is_given_in_one_place(exported):
    assert "gives it too" in exported(row(-5), members="name,demand [kN]\nC1,30\n").err
    assert "gives it too" in exported(row(-5), demand="30 kN").err


def test_the_keys_of_forces_need_forces(studs):
    assert "this job has none" in studs("name,K\nC1,1\n", job='program = "ETABS"').err


def test_a_slender_tie_or_beam_is_no_column(exported):
    rows = row(5) + row(0, station=1) + row(0, station=2, rest="0,0,0,0,0.01")
    header = "name,section,f_u [MPa],L [m]\n"
    outcome = exported(rows, "--json", members=f"{header}C1,362S162-54,450,4\n")
    assert outcome.status == 0
    assert [list(one["checks"]) for one in outcome.json["schedule"]["rows"]] == [["tension"], ["bending-x"]]


def beam(*stations):
    """Rows with a station in m, a shear in kN and a moment in kN·m."""
    return "".join(row(0, station=at, rest=f"{shear},0,0,0,{moment}") for at, shear, moment in stations)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_moment_between_the_stations_is_not_missed(exported, sign):
    """A span of 2 m under 4 kN/m has 2 kN·m at its middle, or twice that if the 8 kN act there."""
    members = "name,L [m]\nC1,2\n"
    assert "Export more stations" in exported(beam((0, 4 * sign, 0), (2, -4 * sign, 0)), members=members).err
    held = exported(beam((0, 4 * sign, 0.1), (2, -4 * sign, 0.1)), members=members)
    assert "with M_ux = 4.1 kN" in held.err
    whole = exported(beam((0, 4 * sign, 0), (1, 0, 2), (2, -4 * sign, 0)), members=members)
    assert whole.status == 0
    assert "more stations" not in words(whole.out)


def test_a_peak_that_cannot_fail_the_member_is_a_warning(exported):
    thirds = beam((0, -1.5, 0), (0.6, -0.5, 0.6), (1.2, 0.5, 0.6), (1.8, 1.5, 0))
    outcome = exported(thirds, members="name,L [m]\nC1,1.8\n")
    assert outcome.status == 0
    assert "Export more stations" in words(outcome.out)


def test_a_peak_between_two_nodes_takes_the_length_of_the_member(exported):
    def run(shear):
        rows = f"C1/ 1/ 3 (C);2;0;{shear};0;0;0\nC1/ 2/ 3 (C);2;0;-{shear};0;0;0\n"
        return exported(rows, members="name,L [m]\nC1,2\n", job='program = "Robot"', header=ROBOT)

    assert "with M_ux = 4 kN" in run(4).err
    assert run(1).status == 0


def test_one_side_cannot_serve_moments_of_both_signs(exported):
    one, other = row(0, rest="0,0,0,0.1,0"), row(0, station=1, rest="0,0,0,-0.1,0")
    assert "Leave out side_y" in exported(one + other, side_y="tips").err
    assert exported(other, side_y="tips").status == exported(one + other).status == 0


def test_a_peak_that_cannot_be_checked_withholds_the_pass(exported):
    """A zed is checked in bending only if it is restrained, and this strut has no moment at its ends."""
    ends = row(-1, station=0, rest="0.2,0,0,0,0") + row(-1, station=2, rest="-0.2,0,0,0,0")
    members = "name,section,L [m]\nC1,8ZS2.25x059,2\n"
    assert "Export more stations" in exported(ends, members=members).err
    assert exported(ends, members=members, restrained="true").status == 0
