"""Builds small clause files for the tests of proofs."""

import json

import clauses
import reports


def clause(variable, *branches, **keys):
    """Return a [[clause]] entry: one formula, or pairs of a formula and its condition."""
    keys = {"variable": variable, "cite": "Test", **keys}
    if branches:
        keys |= {"formula": branches[0]} if isinstance(branches[0], str) else {"cases": branches}
    typed = {key: value if key in ("jumps", "table") else json.dumps(value) for key, value in keys.items()}
    return "[[clause]]\n" + "".join(f"{key} = {value}\n" for key, value in typed.items())


def write(folder, variables, *entries):
    """Write a clause file. x is in [0, 5], and a variable is a plain number unless its keys are given."""
    declared = {"x": 'unit = "", range = "[0, 5]"', "y": 'unit = ""', **variables}
    lines = [f"{name} = {{ {keys or 'unit = ' + json.dumps('')} }}" for name, keys in declared.items()]
    path = folder / "own.toml"
    path.write_text("\n".join(["format = 2", "[variables]", *lines, *entries]), encoding="utf-8")
    return path


def prove(path, name="y", **options):
    return clauses.continuity(name, library=reports.load_clauses(path), methods=False, **options)


def verdicts(found):
    return [(str(seam.at), seam.verdict) for seam in found.seams]
