"""Plots of clauses from Python."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from clauses.display import Displayed
from clauses.errors import InputError
from clauses.library import LIBRARY, Library
from reports.content.clause.directives import Directives
from reports.content.common.document import Figure
from reports.content.common.plain_text import plain_text
from reports.files import write_all
from reports.formats.figure_files import drawn

_KINDS: dict[str, Literal["svg", "pdf", "png"]] = {".svg": "svg", ".pdf": "pdf", ".png": "png"}
_NARROWEST, _WIDEST = 50, 500


class ClausePlot(Displayed):
    """The result of `plot`. A notebook shows it, and `save` writes it for a paper.

    Attributes:
        caption (str): The clauses with their citations, and the inputs that are held.
    """

    def __init__(self, figure: Figure) -> None:
        self.figure, self.caption = figure, plain_text(figure.caption)

    def save(self, path: str | os.PathLike[str], *, width: float | None = None) -> None:
        """Writes the plot, without its caption, to a file.

        Args:
            path: The file, which is replaced if it exists. It ends in .pdf, .svg or .png.
            width: The width in mm, such as 80 for one of two columns. The lettering keeps its size.

        Raises:
            InputError: If the extension or the width is not valid, or the file cannot be written.
        """
        target, drawing = Path(path), self.figure.plot
        if target.suffix.lower() not in _KINDS:
            raise InputError(f"The name of a plot must end in one of {', '.join(_KINDS)}.", file=str(target))
        if width is not None:
            if not isinstance(width, int | float) or not _NARROWEST <= width <= _WIDEST:
                raise InputError(f"must be a number of millimetres from {_NARROWEST} to {_WIDEST}.", "width")
            # The height shrinks less than the width, since the lettering and the legend need the same room.
            drawing = replace(drawing, width=width, height=drawing.height * (width / drawing.width) ** 0.5)
        write_all({target: drawn(drawing, _KINDS[target.suffix.lower()])})

    def _repr_svg_(self) -> str:
        return drawn(self.figure.plot, "svg").decode()

    def __repr__(self) -> str:
        return f"<ClausePlot {self.caption}>"


def plot(*clauses: str, library: Library = LIBRARY, **inputs: Any) -> ClausePlot:
    """Plots clauses as curves against one input, or one clause as a surface over two.

    Args:
        *clauses: Each is a clause's id or its variable, perhaps over another variable: "dsm.chi_n", "P_nD/P_y".
        library: The clauses to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **inputs: One or two ranges such as "0 to 3", the other inputs, and report options such as `units`. An input
            with a list of values gives a curve for each.

    Raises:
        InputError: If a clause is unknown, an input is wrong or missing, or the curves differ in dimension.

    Examples:
        >>> plot("dsm.chi_n", "gdsm.chi_m", lambda_G="0 to 3", R_DL=[0.5, 1.5]).caption[:23]
        'Global reduction factor'
    """
    if not isinstance(library, Library):
        raise InputError("must come from extend or load_clauses.", "library")
    if not clauses or not all(isinstance(name, str) for name in clauses):
        raise InputError('name the clauses to plot, as in "dsm.chi_n".')
    return ClausePlot(Directives(library).figure(clauses, inputs))
