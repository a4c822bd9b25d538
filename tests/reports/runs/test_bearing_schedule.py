"""Bearings in a schedule, which are checked on arrays, against each bearing checked alone."""

import random

import pytest

import clauses

HEADER = "name,section,f_y [ksi],R_u [kip],N_b [in],e_end [in],e_opp [in],fastened,M_w [kip*in]"


def _alone(row):
    keys = {}
    for header, cell in zip(HEADER.split(","), row, strict=True):
        key, _, unit = header.removesuffix("]").partition(" [")
        if cell:
            keys[key] = cell if cell == "none" else f"{cell} {unit}".strip()
    return clauses.check(code="AISI S100-16 LRFD", **keys)


@pytest.mark.slow
def test_each_row_has_the_result_of_its_own_check(check):
    pick = random.Random(3).choice
    rows = []
    for index in range(60):
        place = [pick(["1", "3.5", "14"]), pick(["0", "2", "6", "10", "40"]), pick(["none", "0", "4", "30"])]
        moment = pick(["", "0", "12", "-25"])
        given = [pick(["0.6", "1.4"]), *place, pick(["true", "false", ""]), moment]
        rows.append([f"B{index}", pick(["600S162-54", "362S162-68"]), "50", *given])
    outcome = check("\n".join([HEADER, *map(",".join, rows)]), "--set", "blank=default")
    assert outcome.err == ""
    found = {row["name"]: float(row["utilisation"]) for row in outcome.rows}
    assert found == pytest.approx({row[0]: _alone(row).utilisation for row in rows})


def test_a_distance_of_zero_in_a_row_beats_the_default(studs):
    # SFIA lists 0.623 kip in ASD for ETF, so the nominal strength is 1.75 times that.
    defaults = {"f_y": "50 ksi", "L": "", "N_b": "3.5 in", "e_end": "9 ft", "e_opp": "none", "fastened": "true"}
    outcome = studs("name,R_u [kip],e_end [in],e_opp [in]\nB1,1,0,0\n", **defaults)
    assert float(outcome.rows[0]["utilisation"]) == pytest.approx(1 / (0.85 * 1.75 * 0.623), rel=0.002)
