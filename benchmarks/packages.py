"""Signing and verifying a package of about 100 pages, against making it. Each is a new process."""

import os
import tempfile
from pathlib import Path
from unittest.mock import patch

from pypdf import PdfReader

from benchmarks.command import job
from benchmarks.measure import COMMAND, Row, best, process

MEMBERS = 20


def rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as name, patch.dict(os.environ, COLDCALC_PASSPHRASE="benchmark"):
        path, key, made, once, twice = (Path(name) / file for file in ("job.toml", "k.p12", "0.pdf", "1.pdf", "2.pdf"))
        path.write_text(job(MEMBERS))
        make = [*COMMAND, "check", path, "-o", made]
        sign = [*COMMAND, "sign", "--key", key, "--allow-failing"]
        for command in ([*COMMAND, "trial-key", "Test engineer", "-o", key], make, [*sign, made, "-o", once]):
            process(command)
        making, signing, verifying = best(
            lambda: process(make),
            lambda: process([*sign, once, "--role", "checker", "-o", twice]),
            lambda: process([*COMMAND, "verify", twice, "--trust", key.with_suffix(".pem")]),
            rounds=3,
        )
        package = f"a package of {len(PdfReader(twice).pages)} pages"
    return [
        (f"Signing {package}, as its second signer", "making it", 2, signing, making),
        (f"Verifying {package} with two signatures", "making it", 2, verifying, making),
    ]
