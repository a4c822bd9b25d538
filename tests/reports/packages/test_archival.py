"""veraPDF's verdict on packages from both engines, at each stage of signing."""

import subprocess
from pathlib import Path

import pytest

from tests.programs import pdflatex, program
from tests.signing import clock, timestamp_server

pytestmark = pytest.mark.slow


EXAMPLE = Path(__file__).parents[3] / "examples" / "column.toml"


def test_packages_are_pdf_a_3b_unsigned_signed_and_renewed(coldcalc, office):
    verapdf = program("verapdf")
    pdflatex()
    with timestamp_server(clock(office.authority)) as address:
        for engine in ("typst", "latex"):
            unsigned, signed = f"{engine}.pdf", f"{engine}-signed.pdf"
            for command in (
                ("check", EXAMPLE, "--engine", engine, "-o", unsigned),
                ("sign", unsigned, "--key", office["engineer.p12"], "--timestamp", address, "-o", signed),
                ("renew", signed, "--timestamp", address, "-o", f"{engine}-renewed.pdf"),
            ):
                assert coldcalc(*command).status == 0
    files = [*Path().glob("*.pdf"), office["twice.pdf"]]
    done = subprocess.run([verapdf, "-f", "3b", "--format", "text", "-v", *files], capture_output=True, timeout=600)
    report = done.stdout.decode()
    assert [line.split()[0] for line in report.splitlines()] == ["PASS"] * 7, report
