"""The same job gives the same bytes on one core or many."""

import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.members import LRFD, STUD, job

# Small parts and an early start of the workers, so that a short job takes the paths of a long one.
_COMMAND = """
from reports.formats import typst_parts
from reports.runs import workers
typst_parts.PART_SIZE = workers.HANDFUL = 1
import joblib, sys
joblib.cpu_count = lambda: int(sys.argv[-1])
from reports.command.main import run
run()
"""


@pytest.mark.slow
def test_a_long_package_has_the_same_bytes_on_one_core_or_many(tmp_path):
    members = [{**STUD, "name": f"C{web}", "section": f"{web}S162-54", "code": LRFD} for web in (362, 400, 600)]
    (tmp_path / "job.toml").write_text(job(*members) + "[project]\ndate = 2026-03-02\n")
    for cores in ("1", "3"):
        command = [sys.executable, "-c", _COMMAND, "check", tmp_path / "job.toml", "-o", tmp_path / f"{cores}.pdf"]
        environment = {**os.environ, "RAYON_NUM_THREADS": cores, "PYTHONHASHSEED": cores}
        subprocess.run([*command, "--cores", cores], env=environment, check=True, capture_output=True)
    assert (tmp_path / "1.pdf").read_bytes() == (tmp_path / "3.pdf").read_bytes()
    assert "/Frame" in PdfReader(tmp_path / "1.pdf").pages[3]["/Resources"]["/XObject"]
