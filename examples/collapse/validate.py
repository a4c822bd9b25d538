"""Runs the published columns of this folder, prints how far each is from its paper, and plots those of Annex A.

python examples/collapse/validate.py docs/images/collapse.png
"""

import csv
import json
import subprocess
import sys
from pathlib import Path

from matplotlib.figure import Figure

HERE = Path(__file__).parent


def analysed(job: str) -> list[dict]:
    command = [sys.executable, "-m", "coldcalc", "collapse", HERE / job, "--json"]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)["members"]


def difference(name: str, found: float, published: float) -> float:
    """Prints and returns the difference in per cent."""
    per_cent = 100 * (found / published - 1)
    print(f"{name:22}{found:8.1f} kN{published:8.1f} kN{per_cent:+7.1f}%")
    return per_cent


(column,) = analysed("al-zaidee.toml")
difference("Al-Zaidee, elastic", column["elastic"]["value"], 116.8)
difference("Al-Zaidee, collapse", column["collapse"]["value"], 101.65)

with (HERE / "annex-a.csv").open(encoding="utf-8") as file:
    published = {row["name"]: float(row["published [kN]"]) for row in csv.DictReader(file)}
members = analysed("annex-a.toml")
differences = [difference(one["name"], one["collapse"]["value"], published[one["name"]]) for one in members]
sizes = list(map(abs, differences))
print(f"Mean difference {sum(sizes) / len(sizes):.2f}%, greatest {max(sizes):.2f}%")

figure = Figure(figsize=(8, 3.6), layout="constrained")
axes = figure.subplots()
axes.axhline(0, color="grey", linewidth=0.8)
axes.plot(list(published), differences, "o")
axes.set(ylim=(-3.5, 3.5), ylabel="Difference, %", xlabel="Column: its section, length in mm, and $f_y$ in MPa")
axes.tick_params("x", rotation=90)
axes.grid(alpha=0.3)
figure.savefig(sys.argv[1], dpi=110)
