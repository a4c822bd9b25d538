"""The benchmarks load, and their figures go to the right rows of the speed page."""

from benchmarks import page
from benchmarks.__main__ import benchmarks
from benchmarks.measure import Memory, Timed


def test_each_row_of_the_page_names_a_benchmark():
    lines = page.PATH.read_text(encoding="utf-8").splitlines()
    assert {line.split("`")[1] for line in lines if line.startswith("| `")} <= set(benchmarks())


def test_new_figures_replace_their_own_rows_alone():
    text, order = page.PATH.read_text(encoding="utf-8"), ["a", "b"]
    text = page.with_rows(text, "b", [Timed("B", 9, "base", 1), Memory("B", 300)], order)
    text = page.with_rows(text, "a", [Timed("A", 150, "base", 0.5)], order)
    text = page.with_rows(text, "b", [Timed("B", 0.002, "base", 0.004), Memory("B", 200.4)], order)
    assert [line for line in text.splitlines() if line.startswith("| `")] == [
        "| `a` | A | 150 s | base | 500 ms | 300 |",
        "| `b` | B | 2.00 ms | base | 4.00 ms | 0.500 |",
        "| `b` | B | 200 MB |",
    ]
    assert page.machine() in text
