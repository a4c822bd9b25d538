"""The example of a whole building, against its loads taken down by hand."""

from pathlib import Path

import pytest

BUILDING = Path(__file__).parents[3] / "examples" / "building.md"


@pytest.mark.slow
def test_the_reactions_are_carried_down(coldcalc):
    results = coldcalc("check", BUILDING, "--json").json
    connections = {connection["name"]: connection["values"] for connection in results["connections"]}
    area = 8 * 16 / 12  # of roof or floor on one stud, in ft²
    dead = (12 + 15) * area + 2 * 10 * 9 * 16 / 12
    on_a_stud = 1.2 * dead + 1.6 * 50 * area + 0.5 * 20 * area
    expected = {
        ("RJ_tie", "T_u"): (18 - 0.9 * 12) * area,
        ("FJ_clip", "V_u"): (1.2 * 15 + 1.6 * 50) * area,
        ("H1_clip", "V_u"): on_a_stud * 12 / 16 * 3 / 2,
        ("X1_end", "V_u"): 20 * 16 * 13.5 / 2 * (8**2 + 9**2) ** 0.5 / 8,
    }
    assert {(name, key): 1000 * connections[name][key]["value"] for name, key in expected} == pytest.approx(expected)
    covered = [member["name"] for member in results["members"] if "connections" not in member["not_checked"]]
    assert covered == ["FJ", "X1"]
