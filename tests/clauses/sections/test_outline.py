import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.errors import InputError
from clauses.sections.outline import MAX_POINTS, SHAPES, custom_outline, standard_outline

PLAIN = {"web": 100, "flange": 50, "t": 2, "r_i": 2}
LIPPED = PLAIN | {"lip": 15}
RACK = LIPPED | {"rear_flange": 20}
CHANNEL = [(50, -50), (0, -50), (0, 50), (50, 50)]


def side_lengths(outline):
    return np.hypot(*np.diff(outline.points, axis=0).T).tolist()


def refusal(build, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        build(*arguments, **keywords)
    (problem,) = caught.value.problems
    return problem


@pytest.mark.parametrize(
    ("shape", "sizes", "upper", "names"),
    [
        ("channel", PLAIN, [(50, 50)], "b_f"),
        ("zed", PLAIN, [(50, 50)], "b_f"),
        ("lipped-channel", LIPPED, [(50, 50), (50, 35)], "b_f b_s"),
        ("lipped-zed", LIPPED | {"theta": math.atan2(3, 4)}, [(50, 50), (62, 41)], "b_f b_s"),
        ("hat", LIPPED, [(50, 50), (50, 65)], "b_f b_s"),
        ("rack", RACK, [(50, 50), (50, 35), (70, 35)], "b_f b_s b_r"),
        ("rack", RACK | {"rear_lip": 8}, [(50, 50), (50, 35), (70, 35), (70, 43)], "b_f b_s b_r b_t"),
    ],
)
def test_shapes(shape, sizes, upper, names):
    outline = standard_outline(shape, **sizes)
    upper = np.array([(0, 50), *upper])
    lower = upper[::-1] * (-1 if "zed" in shape else (1, -1))
    assert np.array(outline.points) == pytest.approx(np.concatenate([lower, upper]))
    assert outline.names == (*names.split()[::-1], "b_w", *names.split())
    assert hash(outline) == hash(standard_outline(shape, **sizes))


def test_bends_have_the_centreline_radius():
    line = custom_outline(CHANNEL, 2, 4).centreline()
    bend = line[(line[:, 0] < 5.001) & (line[:, 1] > 0)]
    assert len(bend) > 8
    assert np.hypot(*(bend - (5, 45)).T) == pytest.approx(5)
    assert line[[0, -1]] == pytest.approx(np.array([CHANNEL[0], CHANNEL[-1]]))


def test_no_radius_keeps_the_corners():
    assert custom_outline(CHANNEL, 2, 0).centreline() == pytest.approx(np.array(CHANNEL))


@pytest.mark.parametrize(
    ("shape", "sizes", "field", "words"),
    [
        ("lipped-channel", LIPPED | {"lip": 2.9}, "b_s", "swallows the lip"),
        ("lipped-channel", LIPPED | {"lip": 3}, "b_s", "swallows the lip"),
        ("lipped-channel", LIPPED | {"lip": 0.9, "r_i": 0}, "b_s", "swallows the lip"),
        ("channel", PLAIN | {"flange": 2.5}, "b_f", "swallows the flange"),
        ("rack", RACK | {"rear_lip": 2}, "b_t", "swallows the rear lip"),
        ("rack", RACK | {"rear_flange": 2}, "b_r", "swallows the rear flange"),
        ("lipped-channel", LIPPED | {"lip": 49.1}, "b_s", "lips meet"),
        ("lipped-channel", LIPPED | {"lip": 50}, "b_s", "lips meet"),
        ("lipped-channel", LIPPED | {"lip": 70}, "b_s", "lips meet"),
        ("lipped-channel", LIPPED | {"lip": 90, "theta": math.pi / 4}, "b_s", "lips meet"),
        ("rack", RACK | {"lip": 49.5}, "b_s", "meet"),
        ("lipped-zed", LIPPED | {"lip": 70, "theta": math.radians(150)}, "b_s", "lip meets the web"),
        ("lipped-channel", LIPPED | {"lip": 40, "r_i": 25}, "r_i", "does not fit in the flange"),
        ("channel", PLAIN | {"web": 20, "r_i": 10}, "r_i", "does not fit in the web"),
        ("channel", PLAIN | {"web": 1.5, "r_i": 0}, "b_w", "too short for the thickness"),
        ("channel", PLAIN | {"web": 2, "r_i": 0}, "b_w", "flanges meet"),
        ("channel", PLAIN | {"t": 15}, "t", "not thin-walled"),
        ("channel", PLAIN | {"t": 0.002}, "t", "too thin"),
        ("channel", LIPPED, "b_s", "no such part"),
        ("hat", RACK, "b_r", "no such part"),
        ("hat", PLAIN, "b_s", "above zero"),
        ("rack", LIPPED, "b_r", "above zero"),
        ("rack", RACK | {"rear_lip": -5}, "b_t", "above zero"),
        ("channel", PLAIN | {"web": math.nan}, "b_w", "above zero"),
        ("channel", PLAIN | {"flange": math.inf}, "b_f", "far outside"),
        ("channel", PLAIN | {"t": 0}, "t", "above zero"),
        ("channel", PLAIN | {"r_i": -1}, "r_i", "zero or more"),
        *[("hat", LIPPED | {"theta": theta}, "theta", "180°") for theta in (0, -1, math.pi, 90, math.nan)],
        ("lipped-chanel", LIPPED, "shape", "Did you mean lipped-channel?"),
    ],
)
def test_bad_standard_outline(shape, sizes, field, words):
    problem = refusal(standard_outline, shape, **sizes)
    assert problem.field == field
    assert words in problem.cause


@pytest.mark.parametrize("scale", [1, 1 / 25.4, 1000])
@pytest.mark.parametrize(
    "sizes",
    [
        LIPPED | {"lip": 48.9},
        LIPPED | {"lip": 3.01},
        LIPPED | {"flange": 6},
        LIPPED | {"flange": 2.1, "r_i": 0},
    ],
)
def test_tight_but_possible(sizes, scale):
    scaled = {name: size * scale for name, size in sizes.items()}
    sides = [scaled[name] for name in ("lip", "flange", "web", "flange", "lip")]
    for shape in ("lipped-zed", "lipped-channel") if sizes["flange"] > 3 else ("lipped-zed",):
        assert side_lengths(standard_outline(shape, **scaled)) == pytest.approx(sides)


@pytest.mark.parametrize("degrees", [5, 45, 135, 160])
@pytest.mark.parametrize("r_i", [0, 0.5])
def test_a_lip_at_any_angle_does_not_touch_its_own_flange(degrees, r_i):
    outline = standard_outline("lipped-channel", **LIPPED | {"theta": math.radians(degrees), "r_i": r_i})
    lip, flange = np.diff(outline.points[:3], axis=0)
    assert lip @ flange == pytest.approx(15 * 50 * math.cos(math.radians(degrees)))


@pytest.mark.parametrize(
    ("points", "field", "words"),
    [
        ([*CHANNEL, CHANNEL[0]], "points", "closed"),
        ([*CHANNEL, (50, -49)], "points", "touches itself"),
        ([*CHANNEL, (20, -70)], "points", "crosses"),
        ([*CHANNEL, (0, 0)], "points", "touches itself"),
        ([*CHANNEL, (50, 0), (1.5, 0)], "points", "within one thickness"),
        ([*CHANNEL, (20, 50)], "points", "doubles back on itself at point 4"),
        ([*CHANNEL, (50, 50)], "points", "Points 4 and 5 are the same"),
        ([(1, 1)] * 3, "points", "are the same"),
        ([(0, 0), (30, 30), (70, 70)], "points", "one line"),
        ([(0, 0), (50, 0.5), (100, 0)], "points", "one line"),
        ([*CHANNEL, (50, 48)], "points", "swallows the segment from point 4 to point 5"),
        ([*CHANNEL, (50, 45), (80, 45)], "r_i", "does not fit in the segment from point 4 to point 5"),
        (CHANNEL[:2], "points", "at least 3"),
        ([(10 * i, 10 * (i % 2)) for i in range(MAX_POINTS + 1)], "points", "too many"),
        ([*CHANNEL, (math.nan, 0)], "points", "Point 5"),
        ([*CHANNEL, (1, 2, 3)], "points", "pair of numbers"),
        ([1, 2, 3], "points", "pair of numbers"),
        ([(5, 0), (0, 0), (0, 5)], "t", "not thin-walled"),
    ],
)
def test_bad_custom_outline(points, field, words):
    problem = refusal(custom_outline, points, 2, 2)
    assert problem.field == field
    assert words in problem.cause


def test_collinear_points_and_facets_are_allowed():
    channel = custom_outline([(50, -50), (25, -50), (0, -50), (0, 0), (0, 50), (50, 50)], 2, 2)
    assert sum(side_lengths(channel)) == pytest.approx(200)
    angles = np.linspace(0, 1.5 * math.pi, MAX_POINTS)
    arc = custom_outline(20 * np.column_stack([np.cos(angles), np.sin(angles)]), 2, 0)
    assert sum(side_lengths(arc)) == pytest.approx(20 * 1.5 * math.pi, rel=2e-3)


@settings(max_examples=300)
@given(st.sampled_from(SHAPES), st.tuples(*[st.floats(0.1, 10)] * len(RACK)), st.floats(0.01, math.pi - 0.01))
def test_any_sizes_give_an_outline_or_an_input_error(shape, scales, theta):
    parts = {"channel": PLAIN, "zed": PLAIN, "rack": RACK}.get(shape, LIPPED)
    sizes = {name: size * scale for (name, size), scale in zip(parts.items(), scales, strict=False)}
    try:
        outline = standard_outline(shape, **sizes, theta=theta)
    except InputError as error:
        assert error.problems[0].field in {"b_w", "b_f", "b_s", "b_r", "t", "r_i"}
    else:
        assert np.isfinite(outline.centreline()).all()
