"""The analysis of beams against values worked out elsewhere, and against PyNiteFEA. Units are kip and in."""

import numpy as np
import pytest

from clauses import check
from clauses.spans.beam import Beam, LineLoad, PointLoad, Stretch
from clauses.spans.solver import solve_beam

INCH, KIP = 25.4, 4448.2216152605
KIP_IN = KIP * INCH
COMMON = {
    "code": "AISI S100-16 LRFD",
    "section": "800S200-54",
    "f_y": "50 ksi",
    "combinations": "1.0 dead",
    "checked_elsewhere": "crippling: C1; deflection: C2",
}


def designed(**keys):
    return check(**{**COMMON, **keys}).assessment


def test_a_joist():
    joist = designed(
        combinations="ASCE 7-22",
        span="16 ft",
        spacing="16 in",
        dead="15 psf",
        live="40 psf",
        braces_top="continuous",
        deflection_limit="L/360",
    )
    assert joist.moment.greatest / KIP_IN == pytest.approx(41.98, abs=0.005)
    assert joist.shear.greatest / KIP == pytest.approx(0.8747, abs=5e-5)
    assert joist.checks["deflection"].calculator.values["delta_gross"] / INCH == pytest.approx(0.4056, abs=5e-5)


def test_two_spans_with_a_load_on_the_first():
    keys = {"span": "2 x 10 ft", "dead": "1 kip/ft from 0 ft to 10 ft"}
    beam = designed(**keys)
    assert beam.reactions.greatest / KIP == pytest.approx([4.375, 6.25, -0.625])
    assert np.array(beam.moment) / KIP_IN == pytest.approx([-75, 114.84], abs=0.005)
    assert beam.variants["bending-x", "top"].station.checks["bending-x"].calculator.values["C_b"] == pytest.approx(
        1.209, abs=5e-4
    )
    at_the_support = beam.variants["bending-x", "bottom"]
    assert at_the_support.segment == pytest.approx((0, 120 * INCH))
    assert at_the_support.station.checks["bending-x"].calculator.values["C_b"] == 1


def test_three_spans_under_a_rising_load():
    beam = designed(span="3 x 100 in", dead="0 kip/in to 0.03 kip/in from 0 in to 300 in")
    assert beam.reactions.greatest / KIP == pytest.approx([0.1, 0.9, 2.4, 1.1])


def test_four_lapped_spans():
    purlin = designed(
        section="8ZS2.25x059",
        I_x="7.76 in^4",
        restrained=True,
        span="4 x 25 ft",
        lap="30 in",
        dead="100 plf",
        braces_top="continuous",
        braces_bottom="continuous",
        service_combinations="dead",
        deflection_limit_total="L/150",
    )
    assert purlin.reactions.greatest[:3] / KIP == pytest.approx([0.9495, 2.9184, 2.2642], abs=5e-5)
    assert np.array(purlin.moment) / KIP_IN == pytest.approx([-90.14, 54.10], abs=0.005)
    at_lap_end = purlin.variants["bending-x", "bottom"].station.inputs.values
    assert at_lap_end["M_ux"] / KIP_IN == pytest.approx(0.9495 * 330 + 2.9184 * 30 - 330**2 / 240, abs=0.02)
    solution = purlin.loaded.solution
    assert solution.moment.in_every_case([270 * INCH]).sum() / KIP_IN == pytest.approx(-47.38, abs=0.005)
    assert solution.shear.in_every_case([270 * INCH]).sum() / KIP == pytest.approx(-1.300, abs=1e-3)
    assert purlin.checks["deflection"].calculator.values["delta_gross"] / INCH == pytest.approx(1.705, abs=5e-4)


def test_the_amplifier_of_a_stud():
    stud = designed(
        code="AISI S100-16 ASD",
        combinations="dead + wind",
        section="600S162-54",
        span="12 ft",
        dead="2.4 kip axial",
        wind="20 plf",
        braces_top="every 4 ft",
        braces_bottom="every 4 ft",
    )
    assert stud.checks["combined"].calculator.values["B_1"] == pytest.approx(1.106, abs=5e-4)


def random_beam(generator):
    spans = generator.uniform(2, 8, generator.integers(1, 6))
    ends = generator.choice(["pinned", "fixed", "overhang"], 2)
    left, right = (generator.uniform(0.5, 2) if end == "overhang" else 0.0 for end in ends)
    supports = np.cumsum([left, *spans]).tolist()
    laps = [Stretch(at - generator.uniform(0.2, 0.9), at + generator.uniform(0.2, 0.9)) for at in supports[1:-1]]
    laps = [lap for lap in laps if generator.random() < 0.6]
    beam = Beam(supports[-1] + right, tuple(supports), ends[0] == "fixed", ends[1] == "fixed", tuple(laps))
    loads = [LineLoad("dead", Stretch(0.0, beam.length), 1.0, 1.0)]
    for _ in range(2):
        stretch = Stretch(*sorted(generator.uniform(0, beam.length, 2)))
        loads.append(LineLoad("live", stretch, *generator.uniform(-3, 3, 2)))
    for position in (generator.uniform(0, beam.length), generator.choice([0.0, beam.length, *supports])):
        loads.append(PointLoad("snow", position, generator.uniform(-5, 5)))
    return beam, loads


def by_pynite(beam, loads, nodes):
    """One member for each piece between nodes, as PyNiteFEA misloads a trapezoid over inner nodes."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for pieces in (1, 2):
        model.add_section(f"of {pieces}", 1, 1, pieces, 1)
    for index, x in enumerate(nodes):
        model.add_node(f"N{index}", x, 0, 0)
        is_fixed = (x == 0 and beam.fixed_left) or (x == beam.length and beam.fixed_right)
        model.def_support(f"N{index}", True, x in beam.supports, True, True, True, bool(is_fixed))
        for load in loads:
            if isinstance(load, PointLoad) and load.position == x:
                model.add_node_load(f"N{index}", "FY", -load.force)
    for index, piece in enumerate(map(Stretch, nodes, nodes[1:])):
        pieces = 2 if any(lap.start <= piece.start < lap.end for lap in beam.laps) else 1
        model.add_member(f"M{index}", f"N{index}", f"N{index + 1}", "unit", f"of {pieces}")
        for load in loads:
            if isinstance(load, LineLoad) and load.stretch.start <= piece.start < load.stretch.end:
                first, last = np.interp(piece, load.stretch, (load.first, load.last))
                model.add_member_dist_load(f"M{index}", "FY", -first, -last)
    model.analyze_linear(check_stability=False)
    return model


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_random_beams_agree_with_pynite(seed):
    beam, loads = random_beam(np.random.default_rng(seed))
    solution = solve_beam(beam, loads)
    nodes = solution.moment.breaks.tolist()
    model = by_pynite(beam, loads, nodes)
    thirds = np.diff(nodes) / 3
    inside = nodes[:-1] + thirds
    members = [(model.members[f"M{index}"], third) for index, third in enumerate(thirds)]
    compared = (
        (solution.reactions, [model.nodes[f"N{nodes.index(at)}"].RxnFY["Combo 1"] for at in beam.supports]),
        (solution.shear.in_every_case(inside), [member.shear("Fy", x) for member, x in members]),
        (solution.moment.in_every_case(inside), [-member.moment("Mz", x) for member, x in members]),
        (solution.deflection.in_every_case(inside), [-member.deflection("dy", x) for member, x in members]),
    )
    for by_column, theirs in compared:
        assert by_column.sum(axis=1) == pytest.approx(theirs, abs=1e-6 * np.abs(theirs).max())
