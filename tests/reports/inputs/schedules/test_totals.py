"""A row with a member's data is left out only if the user says so, or if all its numbers show it to be a total."""

import pytest

from clauses.library import LIBRARY
from reports.inputs.tables.cases import BATCH_CELLS
from reports.inputs.tables.versions import SECOND, under_reading

MEMBERS = "name,L [m],demand [kN]\nA,1,15\nB,2,16\nC,6,20\n"


def names(cases):
    return [row.name for row in cases.rows()]


@pytest.mark.parametrize(
    "row",
    ["Total,9,51", "Total,,51", "Total,900 cm,51", "Total,,", "Average,3,17", "Média,3,17", "Median,2,16", "Count,3,3"],
)
def test_a_row_whose_numbers_sum_up_the_others_is_left_out(read, row):
    cases = read(MEMBERS + row)
    assert (names(cases), cases.skipped) == (["A", "B", "C"], [5])


@pytest.mark.parametrize("row", ["Média,6,17", "Total,9,40", "Average,3,51", "Total Gym,4,51", "Count,3,30"])
def test_one_number_that_does_not_makes_it_a_member(read, row):
    cases = read(MEMBERS + row)
    assert names(cases)[-1] == row.partition(",")[0]
    assert "skip_rows" in str(cases.warnings[0][1])
    assert names(read(MEMBERS + row, skip_rows=[5])) == ["A", "B", "C"]


def test_a_member_between_a_small_one_and_a_large_one_is_checked(studs):
    outcome = studs("name,L [m],demand [kN]\nPequena,1,15\nMédia,6,15\nGrande,1,16\n")
    alone = studs("name,L [m],demand [kN]\nM,6,15\n").rows[0]
    assert (outcome.status, outcome.rows[1]["utilisation"]) == (1, alone["utilisation"])


def test_subtotals_a_total_on_top_and_decimal_commas(read):
    text = "name;demand [kN]\nTotal;1.010,5\nA;1,5\nB;2\nSubtotal;3,5\nC;1.000,0\nD;7\nSubtotal;1.007,0\nMean;252,6\n"
    assert names(read(text)) == ["A", "B", "C", "D"]


def test_a_total_is_of_the_whole_file_however_long(read):
    count = BATCH_CELLS // 8 + 5
    assert len(read("name,demand [kN]\n" + "A,2\n" * count + f"Total,{2 * count}\n")) == count


def test_skip_rows_leaves_out_no_ordinary_member(read):
    assert names(read(MEMBERS, skip_rows=[2])) == ["A", "B", "C"]


def test_a_package_of_the_second_reading_keeps_its_rows(read):
    assert names(read(MEMBERS + "Total,9,40\nMédia,6,17", library=under_reading(LIBRARY, SECOND))) == ["A", "B", "C"]
