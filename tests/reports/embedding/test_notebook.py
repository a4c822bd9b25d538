"""Our objects display themselves, with no import but `clauses`."""

import ast
import subprocess
import sys

import pytest

import clauses
from tests.reports.embedding.sites import ROOT, Page

# Jupyter's own libraries warn of each other, and of the event loop on Windows.
in_jupyter = pytest.mark.filterwarnings(
    "ignore::DeprecationWarning", "ignore::RuntimeWarning", "ignore::ResourceWarning"
)


@pytest.fixture
def code_cells(monkeypatch, tmp_path):
    """Runs an example notebook, and returns its cells of code."""
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    pytest.importorskip("ipykernel")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))

    def run(name):
        notebook = nbformat.read(ROOT / "examples" / name, as_version=4)
        nbclient.NotebookClient(notebook, timeout=120).execute()
        return [cell for cell in notebook.cells if cell.cell_type == "code"]

    return run


@pytest.mark.slow
@in_jupyter
def test_a_notebook_takes_a_clause_from_sympy_to_its_proof_and_its_slopes(code_cells):
    clause, working, tex, proof, slope, percents = (cell.outputs[0] for cell in code_cells("own-clause.ipynb"))
    assert "math" in Page(clause.data["text/html"]).tags
    # 200 - 200²/(4 × 250) = 160 kN. Its slope is 0.6 in P_y and 0.16 in P_G.
    assert "160" in Page(working.data["text/html"]).text
    assert "160" in tex.text and r"\frac" in tex.text
    assert "1 continuous, 0 with a jump, 0 undecided" in Page(proof.data["text/html"]).text
    assert slope.data["text/plain"] in ("A - A**2*f_y/(2*P_G)", "-A**2*f_y/(2*P_G) + A")
    assert ast.literal_eval(percents.data["text/plain"]) == {"A": 0.75, "f_y": 0.75, "P_G": 0.25}


@pytest.mark.slow
@in_jupyter
def test_the_example_notebook_shows_mathematics_in_every_cell(code_cells):
    cells = code_cells("notebook.ipynb")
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


@pytest.mark.slow
def test_reports_is_loaded_only_when_something_is_displayed():
    code = "import sys, clauses; c = clauses.get('chi_n'); print('reports' in sys.modules, '<math' in c._repr_html_())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False True\n"
