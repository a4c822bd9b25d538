from pathlib import Path

import pytest

from clauses import solve
from examples import hand_against_strip, published

PAGE = Path(__file__).parents[2] / "docs/validation.md"


def test_each_published_figure_is_within_its_tolerance():
    rows = list(published.compared())
    assert len(rows) == 46
    assert [row for row in rows if row[4] != pytest.approx(row[3], rel=row[5])] == []


def test_al_zaidees_channel_by_the_exact_form():
    assert solve("f_FT", **published.AL_ZAIDEE).value.m == pytest.approx(125.66, rel=0.002)


def test_lau_and_hancock_with_a_negative_restraint():
    sizes = {"b_w": "9 in", "b_f": "2.5 in", "b_s": "0.773 in", "t": "0.059 in", "r_i": "0.1875 in"}
    found = solve("f_D", shape="lipped-channel", buckling="hand", distortional_formula="lau-hancock", **sizes)
    assert found.value.m == pytest.approx(16.2, abs=0.05)
    assert found["k_phi_LH"].m == pytest.approx(-0.017, abs=0.0005)
    assert "negative" in found.warnings[0]


@pytest.mark.slow
@pytest.mark.parametrize("script", [published, hand_against_strip])
def test_the_manual_has_the_current_figures(script):
    assert script.table() in PAGE.read_text(encoding="utf-8")
