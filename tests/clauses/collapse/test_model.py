"""The shell model of a column: what it refuses, its mesh, and its imperfections."""

import numpy as np
import pytest

from clauses.collapse.comparison import compare
from clauses.collapse.imperfections import global_modes
from clauses.collapse.model import FINER, build_model
from clauses.collapse.reading import read_column
from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY
from tests.members import COLUMN, without

AL_ZAIDEE = {
    **{"shape": "lipped-channel", "dimensions": "centreline", "b_w": "150 mm", "b_f": "110 mm", "b_s": "17.5 mm"},
    **{"t": "2.4 mm", "r_i": "0 mm", "L": "3 m", "f_y": "355 MPa", "E": "210 GPa"},
}


def column(keys):
    return read_column(read_inputs(LIBRARY, keys)).column


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"K": 2}, "K"),
        ({"K": 0.5}, "K"),
        ({"ends": "fixed", "K_y": 0.65}, "K_y"),
        ({"L_y": "1.5 m"}, "L_y"),
        ({"L_m": "0.3 m"}, "L_m"),
        ({"P_G": "none"}, "P_G"),
        ({"M_ux": "1 kN*m"}, "M_ux"),
        ({"V_u": "1 kN"}, "V_u"),
        ({"punchout": "standard"}, "punchout"),
        ({"d_h": "38 mm", "L_h": "100 mm", "s_h": "600 mm"}, "d_h"),
        ({"e_x": "5 mm"}, "e_x"),
        ({"shape": "channel"}, "b_s"),
        ({"b_r": "20 mm"}, "b_r"),
        ({"imperfection_G": "0 mm"}, "imperfection_G"),
    ],
)
def test_what_the_model_leaves_out_is_refused_by_name(keys, field):
    with pytest.raises(InputError) as error:
        column(AL_ZAIDEE | keys)
    assert field in [problem.field for problem in error.value.problems]


@pytest.mark.parametrize("key", ["L", "f_y", "t"])
def test_a_missing_key_is_named(key):
    with pytest.raises(InputError, match=f"{key}: missing"):
        column(without(AL_ZAIDEE, key))


def test_keys_that_say_what_the_model_has_are_taken():
    lengths = dict.fromkeys(("L_x", "L_y", "L_t"), "3 m")
    found = column(without(AL_ZAIDEE, "L") | lengths | {"ends": "fixed", "K": 0.5, "M_ux": "0 kN*m", "demand": "9 kN"})
    assert (found.L, found.fixed) == (3000, True)


def test_the_lowest_global_mode_is_the_closed_forms():
    first, second = global_modes(column(AL_ZAIDEE))
    assert (first.name, second.name) == ("flexural-torsional", "flexural")
    assert first.stress * 972 == pytest.approx(122.1e3, rel=0.001)  # the area is 405 mm × 2.4 mm


def test_the_mesh_follows_the_local_buckles_only_where_they_matter():
    assert build_model(column(AL_ZAIDEE)).modes == ()
    stocky = build_model(column(COLUMN))
    local = stocky.modes[0]
    assert [mode.name for mode in stocky.modes] == ["local", "distortional"]
    assert 2 * np.diff(stocky.mesh.stations).max() <= local.half_wavelength / 6
    finer = build_model(column(COLUMN), FINER)
    assert finer.mesh.along >= 1.45 * stocky.mesh.along and finer.mesh.across > stocky.mesh.across


@pytest.mark.parametrize(
    ("keys", "greatest"), [({}, 3.0), ({"L_over_imperfection": 500}, 6.0), ({"imperfection_G": "0.25 in"}, 6.35)]
)
def test_the_amplitude_is_the_greatest_offset(keys, greatest):
    first = build_model(column(AL_ZAIDEE | keys)).imperfections[0]
    assert np.abs(first.offsets).max() == pytest.approx(greatest)
    assert not first.offsets[0].any()


def test_an_imperfection_that_the_user_sets_is_applied():
    model = build_model(column(AL_ZAIDEE | {"imperfection_L_over_t": 0.5}))
    assert [(part.mode, part.amplitude) for part in model.imperfections[0].parts][1:] == [("local", 1.2)]


def test_both_signs_are_tried_unless_they_are_mirror_images():
    def tried(keys):
        return [[(p.mode, np.sign(p.amplitude)) for p in one.parts] for one in build_model(column(keys)).imperfections]

    assert tried(AL_ZAIDEE) == [[("flexural-torsional", 1)], [("flexural", 1)], [("flexural", -1)]]
    one_buckle = tried(COLUMN | {"L": "0.7 m", "imperfection_G": "0 mm"})
    assert {parts[1] for parts in one_buckle} == {("distortional", 1), ("distortional", -1)}


@pytest.mark.parametrize(
    ("elastic", "finer", "warned"),
    [(120e3, None, []), (115e3, 104e3, ["elastic load is 0.942"]), (120e3, 99e3, ["finer mesh gives 0.943"])],
)
def test_a_difference_past_five_per_cent_is_warned_of(elastic, finer, warned):
    inputs = read_inputs(LIBRARY, AL_ZAIDEE)
    notices = compare(inputs, read_column(inputs), elastic, 105e3, finer).notices
    assert len(notices) == len(warned) and all(text in str(one) for text, one in zip(warned, notices, strict=True))


def test_given_loads_do_not_reach_the_model_or_our_own_elastic_load():
    inputs = read_inputs(LIBRARY, AL_ZAIDEE | {"P_G": "50 kN"})
    found = compare(inputs, read_column(inputs), 120e3, 105e3, None)
    assert found.values["P_lowest"] == pytest.approx(122.1e3, rel=0.001)
    assert [str(notice) for notice in found.notices] == [
        "The shell model does not use P_G. At most, the methods' strengths do."
    ]
