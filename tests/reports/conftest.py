import csv
from pathlib import Path

import pytest

from reports.inputs.folder import Folder
from reports.inputs.schedules.reader import read_schedule


@pytest.fixture
def example():
    return Path(__file__).parents[2] / "examples" / "schedule.csv"


@pytest.fixture
def read():
    """Reads a schedule from its text or its bytes."""

    def from_content(content, name="s.csv", **options):
        content = content.encode() if isinstance(content, str) else content
        return read_schedule(name, Folder(None, {name: content}), **options)

    return from_content


@pytest.fixture
def check(coldcalc, tmp_path):
    """Checks a schedule to AISI's LRFD. The outcome's `rows` are those of the results as CSV."""

    def run(content, *options, name="s.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        (out := tmp_path / "out.csv").unlink(missing_ok=True)
        outcome = coldcalc("check", tmp_path / name, "--set", "code=AISI S100-16 LRFD", "-o", out, *options)
        if out.exists():
            with out.open(newline="", encoding="utf-8-sig") as file:
                outcome.rows = list(csv.DictReader(file))
        return outcome

    return run


@pytest.fixture
def studs(check, tmp_path):
    """Checks a schedule whose members are, by default, 600S162-54 studs 2.4 m long that carry 18.95 kN.

    `job` is more lines for the top of the job, and `defaults` replace or add to its defaults.
    """

    def run(content, *options, job="", **defaults):
        name = "s.csv" if isinstance(content, str) else "s.xlsx"
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        keys = {"section": "600S162-54", "f_y": "345 MPa", "L": "2.4 m"} | defaults
        lines = "".join(f'{key} = "{value}"\n' for key, value in keys.items() if value)
        return check(f'schedule = "{name}"\n{job}\n[defaults]\n{lines}', *options, name="job.toml")

    return run
