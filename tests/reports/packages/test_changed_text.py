"""A changed line or word is found, whatever else the text holds."""

import pytest

from reports.packages.comparing.findings import Findings
from reports.packages.comparing.two_packages import _changed_lines
from reports.packages.pages.authors_words import PageLetters, _add_missing


def test_a_changed_line_is_listed_though_both_its_texts_stand_elsewhere():
    old = ["A", "L = 3 m", "B", "L = 3 m", "C", "L = 4 m", "end"]
    new = ["A", "L = 3 m", "B", "L = 4 m", "C", "L = 4 m", "End"]
    assert [change.path[1] for change in _changed_lines("s.md", old, new)] == ["line 4", "line 7"]


@pytest.mark.parametrize(
    ("typed", "printed", "is_refused"),
    [
        ("The roof is flat.\u200f", "The roof is steep.", True),
        ("The roof is flat at שלום house", "The roof is steep at םולש house", True),
        ("The roof is flat at שלום house", "The roof is flat at םולש house", False),
        ("The load is 12 kN at שלום", "The load is 21 kN at םולש", True),
        ("At שלום the number of studs is 12", "At םולש the number of studs is 21", True),
        ("At שלום 12 the roof is flat", "At 12 םולש the roof is flat", False),
    ],
)
def test_a_word_in_another_script_excuses_no_other_word(typed, printed, is_refused):
    findings = Findings()
    _add_missing([typed], PageLetters([printed]), findings)
    assert bool(findings.problems) == is_refused
