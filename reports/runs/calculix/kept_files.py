"""The files that a user can keep of an analysis: its input decks, and a VTK file of the column at its collapse."""

from __future__ import annotations

import re
import unicodedata

from reports.runs.calculix.analysis import Analysis
from reports.runs.calculix.deck import buckling_deck, collapse_deck
from reports.runs.calculix.vtk import vtk_file


def file_stem(number: int, name: str) -> str:
    """The start of a member's file names. Its `number` keeps them apart, whatever its name is."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join([str(number), *re.findall("[A-Za-z0-9]+", letters[:60])])


def kept_files(stem: str, analysis: Analysis) -> dict[str, str]:
    """The text of each file by its name. The collapse deck is that of the run which governs, or which failed."""
    files = {f"{stem}-buckling.inp": buckling_deck(analysis.model)}
    failed = next((trial for trial in analysis.trials if trial.run is analysis.failed), None)
    if trial := failed or analysis.lowest:
        files[f"{stem}.inp"] = collapse_deck(analysis.model, trial.imperfection)
    if analysis.lowest and not analysis.failed:
        files[f"{stem}.vtk"] = vtk_file(analysis, analysis.lowest)
    return files
