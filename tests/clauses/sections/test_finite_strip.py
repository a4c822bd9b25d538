import math
import pickle
import subprocess
import sys
from collections import OrderedDict

import numpy as np
import pytest
from pytest import approx

from clauses.errors import InputError
from clauses.sections import finite_strip, solver
from clauses.sections.finite_strip import analyse, remember
from clauses.sections.outline import custom_outline, standard_outline
from clauses.sections.properties import section_properties

E, NU = 200e3, 0.3
SIZES = {"web": 100, "flange": 60, "lip": 12, "t": 1.5, "r_i": 2}
TWO_MINIMA = standard_outline("lipped-channel", **SIZES)
ONE_MINIMUM = standard_outline("lipped-channel", web=200, flange=40, lip=12, t=0.9, r_i=2)


def signature_of(outline):
    return analyse(outline, E, NU)


def as_custom(outline):
    return custom_outline(outline.points, outline.t, outline.r_i)


def plate_stress(k, t, width):
    return k * math.pi**2 * E / (12 * (1 - NU**2)) * (t / width) ** 2


def field_of(call, *arguments):
    with pytest.raises(InputError) as caught:
        call(*arguments)
    return caught.value.problems[0].field


def test_long_waves_buckle_at_the_euler_stress():
    p = section_properties(ONE_MINIMUM)
    assert signature_of(ONE_MINIMUM).stress_at([8000]) == approx([math.pi**2 * E * p.I_y / p.A / 8000**2], rel=0.01)


@pytest.mark.parametrize(
    ("shape", "more"),
    [
        ("lipped-channel", {}),
        ("lipped-zed", {"theta": math.radians(50)}),
        ("hat", {}),
        ("rack", {"rear_flange": 25, "theta": math.radians(45)}),
        ("rack", {"rear_flange": 25, "rear_lip": 10}),
    ],
)
def test_folds_stay_put_in_local_buckling_and_move_in_distortional(shape, more):
    outline = standard_outline(shape, **SIZES | more)
    signature = signature_of(outline)
    local, distortional = signature.local(), signature.distortional()
    assert plate_stress(4, 1.5, 100) < local.stress < plate_stress(6.97, 1.5, 100)
    assert distortional.half_wavelength > 3 * local.half_wavelength
    web_top, flange_tip = (np.hypot(*(signature.mesh - point).T).argmin() for point in [(0, 50), (60, 50)])
    assert np.hypot(*local.shape[flange_tip]) < 0.15
    assert np.hypot(*distortional.shape[flange_tip]) > 0.4
    assert np.hypot(*distortional.shape[web_top]) < 0.15
    assert np.hypot(*local.shape.T).max() == approx(1)
    assert local.shape.shape == (signature.nodes, 2) == (signature.strips + 1, 2)


@pytest.mark.parametrize("shape", ["channel", "zed"])
def test_a_plain_flange_lies_between_a_hinged_and_a_clamped_outstand(shape):
    local = signature_of(standard_outline(shape, web=100, flange=80, t=1.5, r_i=0)).local()
    assert plate_stress(0.425, 1.5, 80) < local.stress < plate_stress(1.277, 1.5, 80)


def test_a_plain_channel_with_no_minimum_is_read_off():
    assert signature_of(standard_outline("channel", web=100, flange=8, t=3, r_i=0)).local().how == "read off"


def test_a_custom_outline_with_two_minima():
    standard, custom = signature_of(TWO_MINIMA), signature_of(as_custom(TWO_MINIMA))
    assert custom.local().how == custom.distortional().how == "two minima"
    assert (custom.local().stress, custom.distortional().stress) == (
        standard.local().stress,
        standard.distortional().stress,
    )


def test_a_custom_outline_with_one_minimum_asks():
    signature = signature_of(as_custom(ONE_MINIMUM))
    assert (field_of(signature.local), field_of(signature.distortional)) == ("P_L", "P_D")
    with pytest.raises(InputError, match=r"(?s)one minimum.*L_crd.*MPa.*ksi.*  minimum"):
        signature.distortional()
    read_off = signature_of(ONE_MINIMUM).distortional()
    given = signature.distortional(read_off.half_wavelength)
    assert (read_off.how, given.how, given.stress) == ("read off", "given length", approx(read_off.stress))


@pytest.mark.parametrize("length", [0, -100, 0.1, 1e9, math.nan, math.inf])
def test_a_given_length_must_be_on_the_curve(length):
    signature = signature_of(TWO_MINIMA)
    assert (field_of(signature.local, length), field_of(signature.distortional, length)) == ("L_crl", "L_crd")


def test_braces():
    signature = signature_of(TWO_MINIMA)
    free, local = signature.distortional(), signature.local()
    spacing = 0.7 * free.half_wavelength
    braced = signature.distortional(braced_at=spacing)
    assert (braced.how, braced.half_wavelength) == ("braced", spacing)
    assert braced.stress == approx(signature.stress_at([spacing])[0])
    assert braced.stress > free.stress > local.stress
    assert signature.distortional(braced_at=1.5 * free.half_wavelength) is free
    crest = signature.distortional(braced_at=local.half_wavelength)
    between = signature.stress_at(np.geomspace(local.half_wavelength, free.half_wavelength, 60))
    assert crest.how == "crest"
    assert between.max() <= crest.stress <= 1.02 * between.max()
    assert signature.distortional(braced_at=1e-6).half_wavelength == signature.half_wavelengths[0]
    assert field_of(signature.distortional, None, 0) == "L_m"


def test_braces_gain_no_crest_from_a_given_half_wavelength():
    signature = signature_of(TWO_MINIMA)
    lowest = signature.distortional()
    beyond_the_global_crest = float(signature.half_wavelengths[-1])
    braced = signature.distortional(beyond_the_global_crest, braced_at=lowest.half_wavelength)
    assert braced.stress == approx(lowest.stress)


@pytest.mark.parametrize("scale", [1 / 25.4, 1e-3])
def test_units_do_not_matter(scale):
    scaled = standard_outline("lipped-channel", **{name: size * scale for name, size in SIZES.items()})
    ours, theirs = signature_of(TWO_MINIMA), analyse(scaled, E / 6.895, NU)
    assert theirs.mesh == approx(ours.mesh * scale)
    for a, b in [(ours.local(), theirs.local()), (ours.distortional(), theirs.distortional())]:
        assert (b.stress, b.half_wavelength) == approx((a.stress / 6.895, a.half_wavelength * scale), rel=1e-5)
        assert b.shape == approx(a.shape, abs=1e-4)


def test_collinear_points_position_and_direction_do_not_matter():
    points = np.array(TWO_MINIMA.points)
    moved = np.insert(points, 3, (0, 13), axis=0)[::-1] @ [[0.8, 0.6], [-0.6, 0.8]] + 5000
    ours, theirs = signature_of(TWO_MINIMA), signature_of(custom_outline(moved, 1.5, 2))
    assert theirs.nodes == ours.nodes
    assert theirs.distortional().stress == approx(ours.distortional().stress, rel=1e-6)


def test_a_bend_that_leaves_almost_no_flat():
    stresses = [
        signature_of(standard_outline("lipped-channel", **SIZES | {"lip": lip})).distortional().stress
        for lip in (2.75 + 1e-6, 2.76)
    ]
    assert stresses[0] == approx(stresses[1], rel=0.01)


def test_a_section_is_analysed_once_and_can_come_from_a_worker(monkeypatch):
    signature = signature_of(TWO_MINIMA)
    assert signature_of(standard_outline("lipped-channel", **SIZES)) is signature
    copy = pickle.loads(pickle.dumps(signature))
    monkeypatch.setattr(finite_strip, "_known", OrderedDict())
    monkeypatch.setattr(solver, "StripModel", None)
    remember(TWO_MINIMA, E, NU, copy)
    assert signature_of(TWO_MINIMA) is copy
    assert copy.local().stress == signature.local().stress
    with pytest.raises(ValueError, match="another section"):
        remember(ONE_MINIMUM, E, NU, copy)


def test_the_cache_is_bounded(monkeypatch):
    first, second = signature_of(TWO_MINIMA), signature_of(ONE_MINIMUM)
    monkeypatch.setattr(finite_strip, "_known", OrderedDict())
    monkeypatch.setattr(finite_strip, "CACHE_SIZE", 1)
    remember(TWO_MINIMA, E, NU, first)
    remember(ONE_MINIMUM, E, NU, second)
    again = signature_of(TWO_MINIMA)
    assert again is not first
    assert np.array_equal(again.stresses, first.stresses)


def test_what_cannot_be_analysed():
    assert field_of(analyse, TWO_MINIMA, math.nan, NU) == "E"
    assert field_of(analyse, TWO_MINIMA, E, 0.5) == "nu"
    assert field_of(signature_of, custom_outline([(20 * (i % 2), 10 * i) for i in range(40)], 1, 1)) == "points"


def test_the_default_curve_is_of_the_same_model():
    lengths, stresses = solver.default_curve(TWO_MINIMA, E, NU)
    assert len(lengths) == 100
    assert signature_of(TWO_MINIMA).stress_at(lengths[20:80:20]) == approx(stresses[20:80:20])


def test_no_heavy_imports():
    code = "import sys, clauses.sections.finite_strip; sys.exit(bool({'scipy', 'matplotlib'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
