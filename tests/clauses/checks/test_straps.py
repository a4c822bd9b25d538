"""Straps, the holes of a tie, and what a connection takes from its member."""

import pytest

import clauses
from tests.connections import ASD, BOLTED, LRFD, PULLED, SCREWED, connection, values

STRAP = {"code": LRFD, "shape": "strap", "b_w": "2 in", "t": "0.0566 in", "f_y": "50 ksi", "f_u": "65 ksi"}
CHANNEL = {"code": LRFD, "section": "600S162-97", "f_y": "50 ksi", "f_u": "65 ksi"}
FROM_MEMBER = dict.fromkeys(("code", "V_u", "t_1", "f_y1", "f_u1", "edge_1"))
FOUR = {"n_along": 4, "s_along": "1 in"}


def tie(section=STRAP, **keys):
    return clauses.check(**section, **{"name": "S1", "T_u": "1 kip", **keys})


def test_a_strap_ruptures_through_its_holes():
    checked = tie(n_holes=2, d_hole="0.19 in")
    assert checked.checks["tension"].available.m_as("kip") == pytest.approx(0.75 * 65 * 0.0566 * (2 - 0.38))
    assert checked.warnings == []


@pytest.mark.parametrize("section", [STRAP, CHANNEL])
def test_a_tie_with_no_net_area_says_so(section):
    assert "No net area is given" in tie(section).warnings[0]
    assert tie(section, n_holes=0).warnings == tie(section, A_net="0.1 in^2").warnings == []


@pytest.mark.parametrize(
    ("section", "keys", "message"),
    [
        (STRAP, {"T_u": "0 kip", "demand": "1 kip"}, "a strap is checked only in tension"),
        (STRAP, {"M_ux": "1 kip*in"}, "M_ux: a strap is checked only in tension"),
        (STRAP, {"n_holes": 2}, "d_hole: missing"),
        (STRAP, {"d_hole": "0.2 in"}, "n_holes: missing"),
        (STRAP, {"n_holes": 4, "d_hole": "0.5 in"}, "A_net > 0"),
        (CHANNEL, {"n_holes": 1, "d_hole": "0.5 in", "punchout": "standard"}, "holes of a web"),
        (CHANNEL, {"n_holes": 1, "d_hole": "0.5 in", "T_u": "0 kip", "demand": "1 kip", "L": "8 ft"}, "tension alone"),
    ],
)
def test_refusals(section, keys, message):
    with pytest.raises(clauses.InputError, match=message):
        tie(section, **keys)


def test_a_connection_takes_its_force_and_sheet_from_a_strap_and_covers_it():
    strap = tie()
    assert "connections" in strap.assessment.not_checked
    checked = connection(SCREWED | FROM_MEMBER | FOUR, member=strap, sheet_1=strap, end_1="1 in")
    assert checked.warnings[-1].startswith("Every end and support of member S1 must be made as this")
    found = values(checked)
    taken = {"V_u": 1, "t_1": 0.0566, "f_y1": 50, "f_u1": 65, "width_1": 2}
    assert {key: found[key] for key in taken} == pytest.approx(taken)
    assert (strap.assessment.not_checked, strap.assessment.notices) == ((), [])


def test_a_connection_that_carries_less_than_its_member_does_not_cover_it():
    strap = tie()
    checked = connection(SCREWED, member=strap)
    assert "less than the whole force of member S1" in checked.warnings[-1]
    assert "connections" in strap.assessment.not_checked


def test_rupture_stays_listed_unless_the_members_net_section_is_checked():
    strap = tie()
    connection(SCREWED | FOUR, member=strap, V_u=None)
    assert strap.assessment.not_checked == ("rupture and shear lag at the fasteners",)


def test_a_channel_that_passes_as_a_tie_fails_at_its_bolts():
    channel = tie(CHANNEL, T_u="38 kip")
    bolts = {"n_along": 4, "s_along": "2 in", "n_across": 2, "s_across": "3 in", "end_1": "1.5 in", "t_2": "0.375 in"}
    checked = connection(BOLTED | FROM_MEMBER, member=channel, sheet_1=channel, joined_1="web", **bolts)
    assert (channel.status, checked.status) == ("pass", "fail")
    assert "connections" in channel.assessment.not_checked
    found = values(checked)
    # By hand, with square corners: the centroid is 0.42 in from the face of the web. SFIA lists an area of 0.966 in².
    assert found["x_bar1"] == pytest.approx(0.42, rel=0.05)
    lag = 1 / (1.1 + 1.625 / (6 + 3.25) + 0.42 / 6)
    assert found["V_n_net1"] == pytest.approx(lag * 65 * (0.966 - 2 * 0.5625 * 0.1017), rel=0.01)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"code": ASD}, "code: differs from that of member S1"),
        ({"t_1": "0.1 in"}, "t_1: comes from member S1"),
        ({"width_1": "6 in"}, "width_1: comes from member S1"),
        ({"force": "shear"}, "there is no shear to take"),
        ({"support": 1}, "has no spans"),
    ],
)
def test_what_disagrees_with_the_member_is_refused(changes, message):
    strap = tie()
    with pytest.raises(clauses.InputError, match=message):
        connection(SCREWED | FROM_MEMBER, member=strap, sheet_1=strap, end_1="1 in", **changes)


JOIST = {
    "code": LRFD,
    "name": "J1",
    "combinations": "1.2 dead + 1.6 live",
    "section": "800S200-54",
    "f_y": "50 ksi",
    "buckling": "hand",
    "span": "10 ft",
    "dead": "20 plf",
    "live": "0.2 kip at 2 ft",
    "braces_top": "continuous",
    "bears_on": "web",
    "checked_elsewhere": {"crippling": "C4", "deflection": "C5"},
}


def test_a_joist_is_covered_once_each_support_has_its_connection():
    joist = clauses.check(**JOIST)
    for support, share, is_left in ((2, 0.2, True), (1, 0.8, False)):
        found = values(connection(SCREWED | FOUR, V_u=None, member=joist, support=support))
        assert found["V_u"] == pytest.approx(1.2 * 0.1 + 1.6 * 0.2 * share)
        assert ("connections" in joist.assessment.not_checked) == is_left


def test_a_connection_takes_a_hold_down_force_as_tension():
    joist = clauses.check(**JOIST | {"combinations": "0.9 dead + 1.0 wind", "wind": "-50 plf", "live": "0 plf"})
    found = values(connection(PULLED, T_u=None, member=joist, force="uplift"))
    assert found["T_u"] == pytest.approx(5 * (0.05 - 0.9 * 0.02))


@pytest.mark.parametrize("changes", [{"dead": "20 plf; 1 kip axial"}, {"support_left": "fixed"}])
def test_a_reaction_alone_does_not_cover_an_axial_force_or_a_fixed_end(changes):
    joist = clauses.check(**JOIST | changes)
    checked = connection(SCREWED, V_u=None, member=joist, force="reaction")
    assert "listed as not checked" in checked.warnings[-1]
    assert "connections" in joist.assessment.not_checked


UPLIFTED = JOIST | {"combinations": "ASCE 7-22", "wind": "-90 plf"}


def test_a_hold_down_does_not_cover_a_smaller_downward_reaction():
    joist = clauses.check(**UPLIFTED | {"live": "10 plf"})
    checked = connection(PULLED | FOUR, T_u=None, member=joist, force="uplift")
    assert (checked.status, "tension along screws does not carry" in checked.warnings[-1]) == ("pass", True)
    assert "connections" in joist.assessment.not_checked


def test_a_clip_is_warned_of_an_uplift():
    checked = connection(SCREWED | FOUR, V_u=None, member=clauses.check(**UPLIFTED), force="reaction")
    assert "reverses, as under uplift" in checked.warnings[-1]


def test_tension_along_the_screws_does_not_cover_a_strap():
    strap = tie(T_u="0.2 kip")
    checked = connection(PULLED | FROM_MEMBER | FOUR, member=strap, sheet_1=strap, T_u="0.2 kip")
    assert (checked.status, "connections" in strap.assessment.not_checked) == ("pass", True)


def test_a_moment_with_no_reaction_is_not_covered():
    beam = clauses.check(code=LRFD, section="600S162-97", f_y="50 ksi", M_ux="10 kip*in", M_G="none", buckling="hand")
    assert "are not all known" in connection(SCREWED, member=beam).warnings[-1]
    assert "connections" in beam.assessment.not_checked


def test_the_net_section_at_one_support_does_not_cover_the_other():
    member = clauses.check(**JOIST | {"dead": "20 plf; -0.2 kip axial", "f_u": "65 ksi"})
    shared = {"member": member, "V_u": "0.6 kip", **FOUR}
    connection(SCREWED, support=1, **shared)
    connection(SCREWED | FROM_MEMBER, support=2, sheet_1=member, joined_1="web", end_1="1 in", **shared)
    assert "connections" not in member.assessment.not_checked
    assert "rupture and shear lag at the fasteners" in member.assessment.not_checked


def test_one_strap_is_half_of_the_outer_sheets_in_double_shear():
    strap = tie()
    keys = BOLTED | FROM_MEMBER | {"member": strap, "sheet_1": strap, "end_1": "1 in", "double_shear": True}
    with pytest.raises(clauses.InputError, match="give the force of both"):
        connection(keys)
    for force, is_left in (("1 kip", True), ("2 kip", False)):
        connection(keys, V_u=force)
        assert ("connections" in strap.assessment.not_checked) == is_left
