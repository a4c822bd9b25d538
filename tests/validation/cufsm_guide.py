"""Prints Markdown tables that set our curves and picks beside CUFSM's, for the AISI DSM Design Guide's sections.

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
from clauses.sections.loading import stress_pattern
from clauses.sections.outline import custom_outline
from clauses.sections.properties import is_symmetric_about_x
from clauses.sections.solver import StripModel

INCH = 25.4
KSI = 6.894757293168361
BENT = "node_stresses_compression_positive"
"""The key that only the models in bending have."""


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


def bending_row(model):
    """The section is turned, if need be, to have x for its axis of symmetry."""
    order = path_order(model["elements"])
    points, stresses = np.array(model["nodes"])[order] * INCH, np.array(model[BENT])[order] * KSI
    t, E, nu = model["thickness"] * INCH, model["material"]["E"] * KSI, model["material"]["nu"]
    if is_symmetric_about_x(points[:, ::-1], t / 2):
        points = points[:, ::-1]
    outline = custom_outline(points, t, 0.0)
    patterns = {loading: stress_pattern(outline, loading, points) for loading in ("x", "web", "tips")}
    loading = max(patterns, key=lambda key: np.corrcoef(patterns[key], stresses)[0, 1])
    reference = np.polyfit(patterns[loading], stresses, 1)[0]
    compared = np.array(model["half_wavelengths"]) <= 300
    lengths, theirs = np.array(model["half_wavelengths"])[compared] * INCH, np.array(model["load_factors"])[compared]
    signature = analyse(outline, E, nu, loading)
    return [
        model["description"],
        worst(StripModel(points, t, E, nu, patterns[loading]).stresses(lengths) / reference, theirs),
        worst(signature.stress_at(lengths) / reference, theirs),
        "; ".join(f"{one['load_factor']:.3f} at {one['half_wavelength']:.1f}" for one in model["minima"]),
        "; ".join(f"{one.stress / reference:.3f} at {one.half_wavelength / INCH:.1f}" for one in signature.minima),
    ]


def print_table(header, rows):
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(cells) + " |")


def main(arguments):
    files = sorted(Path(arguments[0]).glob("*.json")) if len(arguments) == 1 else []
    if not files:
        print(__doc__, file=sys.stderr)
        return 2
    header = ["Section", "Curve, CUFSM's mesh", "Curve, our mesh"]
    picks = [f"{mode}, {source}" for mode in ("Local", "Distortional") for source in ("Guide", "ours")]
    models = [json.loads(file.read_text(encoding="utf-8")) for file in files]
    print_table([*header, *picks], [row(model) for model in models if BENT not in model])
    print("\nCurves: the greatest difference from CUFSM's. Picks: stress in ksi, at a half-wavelength in inches.\n")
    print_table([*header, "Minima, CUFSM", "Minima, ours"], [bending_row(model) for model in models if BENT in model])
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
