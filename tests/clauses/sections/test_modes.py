import numpy as np
from pytest import approx

from clauses.sections.modes import by_order, by_pure_modes, lowest, minima

LENGTHS = np.geomspace(10, 10_000, 40)


def two_dips(lengths):
    """Plate-like curves that are lowest at 80, with 6, and at 700, with 4."""
    return np.minimum(
        3 * ((lengths / 80) ** 2 + (80 / lengths) ** 2), 2 * ((lengths / 700) ** 2 + (700 / lengths) ** 2)
    )


def test_minima_are_found_between_samples():
    assert minima(two_dips, LENGTHS, two_dips(LENGTHS)) == approx([80, 700], rel=1e-4)
    assert lowest(two_dips, LENGTHS) == approx(700, rel=1e-4)


def test_an_end_of_the_curve_is_no_minimum():
    assert lowest(np.reciprocal, LENGTHS) is None
    assert lowest(lambda lengths: np.minimum(two_dips(lengths), 1e8 / lengths**2), LENGTHS) is None


def test_a_minimum_goes_to_the_nearest_mode_on_a_log_scale():
    assert by_pure_modes([290], 100, 900) == ((290, "minimum"), (900, "read off"))
    assert by_pure_modes([310], 100, 900) == ((100, "read off"), (310, "minimum"))
    assert by_pure_modes([], 100, 900) == ((100, "read off"), (900, "read off"))


def test_two_minima_in_one_mode_defeat_the_rule():
    assert by_pure_modes([80, 200], 100, 900) is None
    assert by_pure_modes([80, 500, 1200], 100, 900) is None


def test_order_settles_exactly_two_minima():
    assert by_order([80, 200]) == ((80, "two minima"), (200, "two minima"))
    assert by_order([]) is by_order([80]) is by_order([80, 200, 900]) is None
