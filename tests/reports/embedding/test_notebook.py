"""Our objects display themselves, with no import but `clauses`."""

import subprocess
import sys

import pytest

import clauses
from tests.reports.embedding.sites import ROOT, Page


# Jupyter's own libraries warn of each other, and of the event loop on Windows.
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::RuntimeWarning", "ignore::ResourceWarning")
def test_the_example_notebook_shows_mathematics_in_every_cell(monkeypatch, tmp_path):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    pytest.importorskip("ipykernel")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "examples/notebook.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any("reports" in cell.source for cell in cells)
    # The clause's own constant, Batista's result, the seam of the global curve, and the verdict.
    for cell, expected in zip(cells, ("0.776", "93.92", "0.658", "PASS"), strict=True):
        [output] = cell.outputs
        page = Page(output.data["text/html"])
        assert "math" in page.tags
        assert expected in page.text
        assert expected in output.data["text/markdown"]
        assert "$" in output.data["text/markdown"]


def test_a_calculation_on_arrays_keeps_its_plain_form():
    calculation = clauses.solve("chi_n", lambda_G=[0.0, 2.0])
    assert (calculation._repr_html_(), calculation._repr_markdown_()) == (None, None)


def test_reports_is_loaded_only_when_something_is_displayed():
    code = "import sys, clauses; c = clauses.get('chi_n'); print('reports' in sys.modules, '<math' in c._repr_html_())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False True\n"
