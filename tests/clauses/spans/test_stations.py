"""The stations, segments and peaks of random beams, against their diagrams sampled closely."""

import numpy as np
import pytest

from clauses.spans.beam import Beam, Braces, LineLoad, PointLoad, Stretch
from clauses.spans.cases import Cases
from clauses.spans.combinations import expanded, read_row
from clauses.spans.deflections import greatest_deflections
from clauses.spans.segments import find_segments, segment_moments
from clauses.spans.solver import solve_beam
from clauses.spans.stations import find_stations

KINDS = ("dead", "snow", "wind")
BRACE = 2500.0


def random_cases(generator):
    """Round sizes and loads of one shape, so that peaks and zeros often share their places."""
    left, right = generator.choice([0.0, 0.0, 1000.0], 2)
    supports = np.cumsum([left, *generator.choice([3000.0, 4000.0], generator.integers(1, 4))]).tolist()
    beam = Beam(supports[-1] + right, tuple(supports), fixed_left=not left and generator.random() < 0.3)
    shapes = [(Stretch(0.0, beam.length), 1, 1), (Stretch(0.0, 2000.0), 1, 1), (Stretch(0.0, beam.length), -1, 2)]
    loads = [PointLoad("dead", generator.choice([0.0, 1500.0, supports[-1]]), 500.0)]
    for kind in KINDS:
        stretch, first, last = shapes[generator.integers(3)]
        size = generator.choice([-1.0, 0.5, 1.0])
        loads.append(LineLoad(kind, stretch, size * first, size * last))
    rows = expanded([*read_row("1.2 dead + snow + wind"), *read_row("wind"), *read_row("0.5 wind")], KINDS)
    return Cases.of(solve_beam(beam, loads), rows)


def sampled(diagram):
    positions = np.union1d(np.linspace(0, diagram.breaks[-1], 4001), [*diagram.breaks, BRACE])
    return positions, diagram.in_every_case(positions)


@pytest.mark.parametrize("seed", range(25))
def test_each_case_has_its_peaks_among_the_stations(seed):
    cases = random_cases(np.random.default_rng(seed))
    stations, moment = find_stations(cases, ())
    moments = sampled(moment)[1]
    for case in range(len(cases)):
        own, close = stations.moment[stations.case == case], moments[:, case]
        assert (own.min(), own.max()) == pytest.approx((close.min(), close.max()), abs=1e-5 * np.abs(moments).max())
    deflections = sampled(cases.solution.deflection.combined(cases.weights))[1]
    greatest = max(abs(peak.deflection) for peak in greatest_deflections(cases))
    assert greatest == pytest.approx(np.abs(deflections).max(), rel=1e-5)


@pytest.mark.parametrize("seed", range(25))
def test_the_segments_of_a_sheeted_purlin(seed):
    generator = np.random.default_rng(seed)
    cases = random_cases(generator)
    beam, bottom = cases.solution.beam, Braces((BRACE,), inflection=True)
    stations, moment = find_stations(cases, bottom.positions)
    segments = find_segments(stations, moment, Braces(continuous=True), bottom, sheeted=True)
    positions, moments = sampled(moment)
    scale = np.abs(moments).max()
    rows = generator.permutation(np.flatnonzero(stations.moment < -0.01 * scale))[:30]
    for row, greatest in zip(rows, segment_moments(stations, moment, rows, segments)[0], strict=True):
        close, position = moments[:, stations.case[row]], stations.position[row]
        within = (segments.start[row] <= positions) & (positions <= segments.end[row])
        assert greatest == pytest.approx(np.abs(close[within]).max(), abs=1e-5 * scale)
        not_hogging = positions[close > -1e-8 * scale]
        first, last = (
            not_hogging[not_hogging < position].max(initial=-1),
            not_hogging[not_hogging > position].min(initial=np.inf),
        )
        reached = {support for support in beam.supports if first < support < last}
        is_in_a_span = beam.supports[0] < stations.beside[row] < beam.supports[-1]
        assert segments.is_sheeted[row] == (is_in_a_span and not reached)
        assert segments.is_assumed[row] == (is_in_a_span and bool(reached & set(beam.inner_supports)))
