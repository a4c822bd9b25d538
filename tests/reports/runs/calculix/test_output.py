"""Reading what CalculiX prints."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reports.runs.calculix.output import lowest_factor, split_increments
from tests.fake_calculix import step

TEXT = "".join(step([1, 2], [1], number, load) for number, load in enumerate([500.0, 900.0, 850.0], 1))
FACTORS = "     B U C K L I N G   F A C T O R   O U T P U T\n\n      1  -0.2000000E+01\n      2   0.9500000E+01\n"


@given(st.lists(st.integers(0, len(TEXT)), max_size=6))
@settings(max_examples=60)
def test_the_steps_are_the_same_wherever_the_growing_file_is_cut(cuts):
    edges, rest, found = [0, *sorted(cuts), len(TEXT)], "", []
    for start, end in zip(edges, edges[1:], strict=False):  # noqa: RUF007
        increments, rest = split_increments(rest + TEXT[start:end])
        found += increments
    assert [(one.shortening, one.load) for one in found] == [(1, 500), (2, 900), (3, 850)]


def test_von_mises_stress_is_the_greater_through_the_thickness():
    sheared = TEXT.replace("   5  0.000000E+00  0.000000E+00 -1.000000E+02  0.000000E+00", "   5  0.0  0.0  0.0  100.0")
    assert split_increments(sheared)[0][0].stresses()[0] == pytest.approx([100 * 3**0.5, 100, 100, 100])


def test_a_negative_factor_is_no_buckling_load():
    assert lowest_factor(FACTORS) == 9.5
    with pytest.raises(ValueError, match="no positive"):
        lowest_factor("*ERROR in u_calloc")


PIECES = st.sampled_from(["", "\n", " ", "NaN", "Infinity", "*****", "1e999", "-", "total force ", "\0", "9" * 400])


@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 120), PIECES), min_size=1, max_size=4))
@settings(max_examples=300)
def test_damaged_output_gives_finite_numbers_or_a_value_error(edits):
    def damaged(text):
        for share, length, piece in edits:
            text = text[: int(share * len(text))] + piece + text[int(share * len(text)) + length :]
        return text

    with suppress(ValueError):
        assert 0 < lowest_factor(damaged(FACTORS)) < np.inf
    with suppress(ValueError):
        for one in split_increments(damaged(TEXT))[0]:
            assert np.isfinite([one.load, one.shortening, *one.movements().flat, *one.stresses().flat]).all()
