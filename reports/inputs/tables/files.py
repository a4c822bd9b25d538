"""Opens a CSV file or a workbook as grids of text."""

from __future__ import annotations

from collections.abc import Sequence

from clauses.errors import InputError, quoted
from reports.inputs.folder import Folder
from reports.inputs.tables.delimited import text_grids
from reports.inputs.tables.frames import FolderOfFrames, frame_grid
from reports.inputs.tables.grid import MAX_BYTES, Grid

EXTENSIONS = (".csv", ".tsv", ".txt", ".prn", ".anl", ".out", ".xlsx", ".xlsm")


def read_grids(name: str, folder: Folder) -> list[Grid]:
    """Return a grid for each sheet of a workbook, or for each way that a text may be cut into columns."""
    if isinstance(folder, FolderOfFrames) and name in folder.frames:
        return [frame_grid(folder.frames[name])]
    if not name.lower().endswith(EXTENSIONS):
        raise InputError("the name of a table ends in .csv or .xlsx. Save it as one of those.")
    content = folder.read(name, MAX_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "it is an old .xls workbook, or has a password. Save it as .xlsx with no password, or as .csv."
        )
    if content.startswith(b"PK\x03\x04") or name.lower().endswith((".xlsx", ".xlsm")):
        from reports.inputs.tables.workbook import sheet_grids

        return sheet_grids(content)
    return text_grids(content)


def named_sheet(grids: Sequence[Grid], sheet: str | None, field: str = "sheet") -> Sequence[Grid]:
    """Return only the sheet of this name, if one is given."""
    if sheet is None:
        return grids
    named = [grid for grid in grids if grid.sheet and grid.sheet.strip().lower() == sheet.strip().lower()]
    if named:
        return named
    titles = [grid.sheet for grid in grids if grid.sheet]
    there = f"Its sheets are {', '.join(map(quoted, titles))}." if titles else "It is not a workbook."
    raise InputError(f"the file has no sheet {quoted(sheet)}. {there}", field)
