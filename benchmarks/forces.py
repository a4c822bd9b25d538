"""Speed and memory of a list of members with the forces that an analysis program exported."""

import csv
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.measure import Memory, Timed, best_on_one_core, coldcalc, resident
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


def _rows() -> Iterator[Timed | Memory]:
    with tempfile.TemporaryDirectory() as name:
        arguments = write_job(Path(name, "forces"))
        check = partial(check_quietly, [*arguments, "--cores", "1"])
        schedule = partial(check_quietly, write_schedule(Path(name, "schedule"), ROWS))
        (first,) = best_on_one_core(check, rounds=1)  # It leaves the sections analysed.
        again, baseline = best_on_one_core(check, schedule, rounds=3)
        plain = f"{ROWS:,} rows of columns with given loads"
        yield Timed(WORK, first, f"{plain}, and the analyses of those sections", baseline + first - again)
        yield Timed("The same, with the sections already analysed", again, plain, baseline)
        yield Memory(WORK, resident(coldcalc(*arguments))[1])


BENCHMARKS = {"forces": _rows}
