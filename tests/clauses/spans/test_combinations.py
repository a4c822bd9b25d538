"""The combinations that a member's keys lead to, against the standards' rows expanded by hand."""

import pytest

from clauses.errors import InputError
from clauses.inputs.loading import read_layout
from clauses.units.reader import UNKNOWN_STYLE

LRFD, ASD, AS_NZS, NBR = "AISI S100-16 LRFD", "AISI S100-16 ASD", "AS/NZS 4600:2018", "NBR 14762:2010"


def combined(code, combinations, kinds, **keys):
    raw = {"span": "4 m", "combinations": combinations, **dict.fromkeys(kinds.split(), "1 kN/m"), **keys}
    return read_layout(raw, raw, UNKNOWN_STYLE, code, True).combinations


def written(rows):
    return {str(row) for row in rows}


@pytest.mark.parametrize(("standard", "main", "companion"), [("ASCE 7-16", 1.6, 0.5), ("ASCE 7-22", 1.0, 0.3)])
def test_snow_is_a_strength_level_load_in_asce_7_22(standard, main, companion):
    rows = written(combined(LRFD, standard, "dead snow").strength)
    assert rows == {"1.4 dead", "1.2 dead", "0.9 dead", f"1.2 dead + {main} snow", f"1.2 dead + {companion} snow"}


def test_allowable_stress_design_with_each_load_absent_in_turn():
    assert written(combined(ASD, "ASCE 7-22", "dead live wind").strength) == {
        *("1.0 dead", "1.0 dead + 1.0 live", "1.0 dead + 0.75 live", "1.0 dead + 0.6 wind", "1.0 dead + 0.45 wind"),
        *("1.0 dead + 0.75 live + 0.45 wind", "0.6 dead + 0.6 wind", "0.6 dead"),
    }


def test_one_wind_acts_at_a_time():
    rows = combined(LRFD, "ASCE 7-16", "dead wind wind_3").strength
    assert {"0.9 dead + 1.0 wind", "0.9 dead + 1.0 wind_3"} <= written(rows)
    assert not any({"wind", "wind_3"} <= row.factors.keys() for row in rows)


def test_the_rows_for_deflection():
    rows = combined(LRFD, "ASCE 7-22", "dead live snow wind")
    assert written(rows.variable) == {"1.0 live", "0.7 snow", "0.6 wind"}
    assert written(rows.total) == {"1.0 dead + 1.0 live", "1.0 dead"}
    assert "1.0 dead + 0.75 live + 0.525 snow + 0.45 wind" in written(rows.unfactored)
    assert written(combined(LRFD, "ASCE 7-22", "wind", service_wind=0.42).variable) == {"0.42 wind"}


def test_each_variable_load_leads_in_turn_under_nbr():
    rows = combined(NBR, "NBR 8681", "dead live wind", occupancy="offices", gamma_g=1.25)
    assert {
        "1.25 dead + 1.5 live + 0.84 wind",
        "1.25 dead + 1.05 live + 1.4 wind",
        "1.0 dead + 1.4 wind",
    } <= written(rows.strength)
    assert {"1.0 live + 0.3 wind", "0.6 live + 1.0 wind"} <= written(rows.variable)
    lasting = combined(NBR, "NBR 8681", "dead live wind", occupancy="dwellings", service="quasi-permanent")
    assert written(lasting.total) == {"1.0 dead + 0.3 live", "1.0 dead"}


def test_as_nzs():
    rows = combined(AS_NZS, "AS/NZS 1170.0", "dead live wind", occupancy="storage", service_wind=0.68)
    assert {"1.35 dead", "1.2 dead + 1.5 live", "1.2 dead + 0.9 live", "1.2 dead + 0.6 live + 1.0 wind"} <= written(
        rows.strength
    )
    assert written(rows.variable) == {"1.0 live", "0.6 live", "0.68 wind"}


def test_own_combinations_may_reverse_a_wind():
    rows = combined(
        "AISI S100-16 LSD", "1,25 dead + 1.4*wind; 0.9 dead - wind", "dead wind", service_combinations="wind"
    )
    assert written(rows.strength) == {"1.25 dead + 1.4 wind", "0.9 dead - 1.0 wind", "1.25 dead", "0.9 dead"}


@pytest.mark.parametrize(
    ("code", "combinations", "kinds", "field", "cause"),
    [
        ("AISI S100-16 LSD", "ASCE 7-22", "dead", "combinations", "no combinations for LSD"),
        (ASD, "ASCE 7-22 LRFD", "dead", "combinations", "do not go with"),
        (NBR, "ASCE 7-22", "dead", "combinations", "do not go with"),
        (LRFD, "ASCE 7", "dead", "combinations", "is not known"),
        (NBR, "NBR 8681", "snow", "snow", "no factors"),
        (NBR, "NBR 8681", "live", "occupancy", "missing"),
        (AS_NZS, "AS/NZS 1170.0", "wind", "service_wind", "missing"),
        (LRFD, "1.4 dead", "dead live", "combinations", "no combination has the load live"),
        (LRFD, "1.2 dead 1.6 live", "dead", "combinations", "is not a combination"),
        (LRFD, "1.2 dead + quake", "dead", "combinations", "is not a kind of load"),
        (LRFD, "14 dead", "dead", "combinations", "out of range"),
        (LRFD, "1.4 dead", "dead", "service_combinations", "missing"),
    ],
)
def test_refusals(code, combinations, kinds, field, cause):
    with pytest.raises(InputError, match=cause) as error:
        combined(code, combinations, kinds)
    assert error.value.problems[0].field == field
