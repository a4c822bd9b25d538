"""Speed and memory of a list of members with the forces that an analysis program exported."""

import csv
import tempfile
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.measure import COMMAND, MemoryRow, Row, best, resident
from benchmarks.schedules import ROWS, check_quietly, write_schedule

MEMBERS, CASES, STATIONS = 1_000, 20, 5
SECTIONS = [f"{d}S{b}-{mils}" for d, b, mils in product((362, 400, 550, 600, 800), (162, 200), (54, 68))]
WORK = f"{MEMBERS * CASES * STATIONS:,} force rows on {MEMBERS:,} members of {len(SECTIONS)} sections, CSV to CSV"


def write_job(folder: Path) -> list[str]:
    """Writes beam-columns under axial force, two moments and shear, and returns the arguments that check them."""
    folder.mkdir(exist_ok=True)
    random = np.random.default_rng(1)
    lengths = random.uniform(2, 3.5, MEMBERS).round(2)
    with (folder / "members.csv").open("w", newline="") as file:
        listed = ((f"C{n}", SECTIONS[n % len(SECTIONS)], length) for n, length in enumerate(lengths))
        csv.writer(file).writerows([("name", "section", "L [m]"), *listed])
    with (folder / "forces.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Story", "Column", "Output Case", "Station", "P", "V2", "V3", "T", "M2", "M3"])
        writer.writerow(["", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"])
        for (n, length), case in product(enumerate(lengths), range(CASES)):
            axial, wind, minor = random.uniform((-6, -0.5, -0.03), (1, 0.5, 0.03))
            for x in np.linspace(0, length, STATIONS):
                forces = (axial, wind * (length / 2 - x), 0, 0, minor * x / length, wind * x * (length - x) / 2)
                writer.writerow(["Story1", f"C{n}", f"ULS{case}", *(round(value, 4) for value in (x, *forces))])
    job = 'schedule = "members.csv"\nforces = "forces.csv"\nprogram = "ETABS"\n'
    job += '[defaults]\ncode = "AISI S100-16 LRFD"\nf_y = "345 MPa"\nf_u = "450 MPa"\n'
    (folder / "job.toml").write_text(job)
    return ["check", str(folder / "job.toml"), "-o", str(folder / "out.csv")]


def rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as name:
        check = partial(check_quietly, write_job(Path(name) / "forces"))
        schedule = partial(check_quietly, write_schedule(Path(name) / "schedule", ROWS))
        check()  # It leaves the sections analysed, so that neither side of the ratio includes them.
        seconds, baseline = best(check, schedule, rounds=3)
    return [(f"{WORK}, less the section analyses", f"{ROWS:,} rows, CSV to CSV", 3, seconds, baseline)]


def memory_rows() -> list[MemoryRow]:
    with tempfile.TemporaryDirectory() as name:
        _, peak = resident([*COMMAND, *write_job(Path(name))])
    return [(WORK, 500, peak)]
