"""Writes a shell model at its collapse as a VTK file, for ParaView. The format is VTK's legacy text."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.sections.polyline import Array
from reports.runs.calculix.analysis import Analysis, Trial

_QUADRILATERAL = 9


def vtk_file(analysis: Analysis, trial: Trial) -> str:
    """The imperfect column with its `displacement` in mm and its `von_mises` stress in MPa, four cells an element."""
    points, movements = analysis.shapes(trial)
    numbers = np.arange(points[..., 0].size).reshape(points.shape[:2])
    corners = (numbers[:-1, :-1], numbers[:-1, 1:], numbers[1:, 1:], numbers[1:, :-1])
    cells = np.stack([np.full_like(corners[0], 4), *corners], axis=-1).reshape(-1, 5)
    lines = [
        *("# vtk DataFile Version 3.0", "coldcalc shell model at its peak load, in mm and MPa", "ASCII"),
        *("DATASET UNSTRUCTURED_GRID", f"POINTS {numbers.size} double", *_rows(points.reshape(-1, 3))),
        *(f"CELLS {len(cells)} {cells.size}", *_rows(cells)),
        *(f"CELL_TYPES {len(cells)}", *[str(_QUADRILATERAL)] * len(cells)),
        *(f"POINT_DATA {numbers.size}", "VECTORS displacement double", *_rows(movements.reshape(-1, 3))),
        *(f"CELL_DATA {len(cells)}", "SCALARS von_mises double 1", "LOOKUP_TABLE default"),
        *_rows(analysis.stresses(trial).reshape(-1, 1)),
    ]
    return "\n".join(lines) + "\n"


def _rows(table: Array) -> Iterator[str]:
    return (" ".join(f"{number:.8g}" for number in row) for row in table.tolist())
