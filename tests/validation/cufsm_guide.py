"""Prints a Markdown table that sets our curves and picks beside CUFSM's for the AISI DSM Design Guide's sections.

Usage: python tests/validation/cufsm_guide.py FOLDER

FOLDER holds one JSON file for each section, in inches and ksi, with CUFSM's model, its curve and the Guide's picks.
Each section is given as a custom outline. Its curve is compared up to 300 in twice: with CUFSM's nodes as the mesh,
which tests the solver, and with the mesh that coldcalc designs with, which is finer in narrow plates.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from clauses.errors import InputError
from clauses.sections.finite_strip import analyse
from clauses.sections.outline import custom_outline
from clauses.sections.solver import StripModel

INCH = 25.4
KSI = 6.894757293168361


def path_order(elements):
    """The node numbers from one free edge to the other."""
    neighbours = defaultdict(set)
    for i, j in elements:
        neighbours[i].add(j)
        neighbours[j].add(i)
    path = [min(node for node, others in neighbours.items() if len(others) == 1)]
    while onward := neighbours[path[-1]] - set(path):
        (node,) = onward
        path.append(node)
    return path


def worst(ours, theirs):
    errors = ours / theirs - 1
    return f"{round(errors[np.abs(errors).argmax()], 4) + 0:+.2%}"


def row(model):
    points = np.array(model["nodes"])[path_order(model["elements"])] * INCH
    t, E, nu = model["thickness"] * INCH, model["material"]["E"] * KSI, model["material"]["nu"]
    signature = analyse(custom_outline(points, t, 0.0), E, nu)
    compared = np.array(model["half_wavelengths"]) <= 300
    lengths = np.array(model["half_wavelengths"])[compared] * INCH
    theirs = np.array(model["load_factors"])[compared] * model["reference_stress"] * KSI
    same_mesh = StripModel(points, t, E, nu).stresses(lengths)
    cells = [model["description"], worst(same_mesh, theirs), worst(signature.stress_at(lengths), theirs)]
    for name, find in (("local", signature.local), ("distortional", signature.distortional)):
        guide = next((pick for pick in model["author_picks"] if name in pick["label"].lower()), None)
        cells.append("none" if guide is None else f"{guide['Fcr']:.2f} at {guide['half_wavelength']:.1f}")
        try:
            mode = find()
        except InputError:
            cells.append("asks")
            continue
        excess = "" if guide is None else f" ({mode.stress / KSI / guide['Fcr'] - 1:+.1%})"
        cells.append(f"{mode.stress / KSI:.2f} at {mode.half_wavelength / INCH:.1f}{excess}")
    return cells


def main(arguments):
    files = sorted(Path(arguments[0]).glob("*.json")) if len(arguments) == 1 else []
    if not files:
        print(__doc__, file=sys.stderr)
        return 2
    header = ["Section", "Curve, CUFSM's mesh", "Curve, our mesh"]
    header += [f"{mode}, {source}" for mode in ("Local", "Distortional") for source in ("Guide", "ours")]
    rows = [row(json.loads(file.read_text(encoding="utf-8"))) for file in files]
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(cells) + " |")
    print("\nCurves: the greatest difference from CUFSM's. Picks: stress in ksi, at a half-wavelength in inches.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
