"""The docstrings that the API reference is made from."""

import doctest

import pytest

import coldcalc

NAMES = [name for name in coldcalc.__all__ if name != "__version__"]


@pytest.mark.parametrize("name", NAMES)
def test_a_public_name_has_a_docstring_whose_examples_hold(name):
    public = getattr(coldcalc, name)
    assert public.__doc__
    runner = doctest.DocTestRunner()
    for examples in doctest.DocTestFinder().find(public):
        assert runner.run(examples).failed == 0
