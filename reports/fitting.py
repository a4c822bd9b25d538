"""Fits a curve from Python, and writes a fit's clause file and reports."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clauses.display import Displayed
from clauses.errors import InputError
from reports.content.common.options import read_options
from reports.files import write_all
from reports.formats.output import Options
from reports.inputs.clause_files import add_clause_files
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request
from reports.inputs.tables.frames import FolderOfFrames, Frame
from reports.outputs import check_names, files_of

if TYPE_CHECKING:
    from reports.content.statistics.fit import FitReport
    from reports.runs.fitting.run import FitRun

_FRAME = "DataFrame.csv"


def _is_clause_file(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def check_outputs(paths: Sequence[Path], inputs: Sequence[Path]) -> None:
    """Refuse an output that has no known format or would replace an input. A .toml is the fitted clause file."""
    check_names([path for path in paths if not _is_clause_file(path)], inputs)
    for path in filter(_is_clause_file, paths):
        if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
            raise InputError("this output would replace an input. Give it another name.", file=str(path))


def write_fit(report: FitReport, paths: Iterable[Path], options: Options) -> None:
    """Write the clause file and the reports to every path, or to none if any of them fails."""
    files: dict[Path, bytes | Iterable[bytes]] = {}
    for path in paths:
        files |= {path: report.run.text.encode()} if _is_clause_file(path) else files_of(report, path, options)
    write_all(files)


class Fit(Displayed):
    """A fitted curve, which `fit` makes. `render` and `write` give its report, and a notebook shows it.

    Attributes:
        coefficients (dict): By name, each with its `value` and standard `error` in its declared `unit`, and whether it
            is `determined`.
        n (int): The number of tests.
        P_m (float): The mean of test over prediction, on the fit.
        V_P (float): Its coefficient of variation.
        phi (float): The resistance factor on the fit, as `calibrate` gives it.
        allowing_for_fit: The same statistics, with the fitted coefficients taken off the degrees of freedom.
        cross_validated: The same statistics, of tests that were held out of the fit.
        least_phi (float): The lesser φ of those two, which is the one to use.
        continuous (bool): Whether the file's clauses are proved continuous at the written coefficients.
        text (str): The clause file with the fitted coefficients.
        library: The library with that file, for `solve` and `continuity`.
    """

    def __init__(self, run: FitRun, inputs: Sequence[Path] = ()) -> None:
        self._run, self._inputs = run, inputs
        on_fit = run.evidence.calibration
        self.coefficients = run.coefficients
        self.n, self.P_m, self.V_P, self.phi = on_fit.n, on_fit.P_m, on_fit.V_P, on_fit.phi
        self.allowing_for_fit, self.cross_validated, self.least_phi = run.allowing, run.cross_validated, run.least_phi
        self.continuous, self.text, self.library = run.is_continuous, run.text, run.fitted.setup.library

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the fitted clause file, which may not replace the one that it was made from."""
        if not _is_clause_file(Path(path)):
            raise InputError("the name of a clause file must end in .toml.", file=os.fspath(path))
        check_outputs([Path(path)], self._inputs)
        write_all({Path(path): self.text.encode()})

    def report(self, title: str, options: Mapping[str, Any]) -> FitReport:
        """Returns the report that `render` and `write` set out, with these report options."""
        from reports.content.statistics.fit import FitReport

        system = self._run.fitted.specimens.system
        report = FitReport(self._run, read_options(options, self.library, system) if options else None)
        report.title = title or report.title
        return report

    def __repr__(self) -> str:
        values = " ".join(f"{name}={found.value:g}" for name, found in self.coefficients.items())
        return f"<Fit {values} V_P={self.V_P:.4f} least_phi={self.least_phi:.3f}>"


def _texts(given: str | Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def fit(
    tests: Frame | str | os.PathLike[str],
    /,
    *,
    clauses: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    method: str | Sequence[str],
    free: str | Sequence[str],
    continuous: bool = False,
    seed: int = 1,
    group_by: str | Sequence[str] = (),
    within_limits: bool = False,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    **settings: Any,
) -> Fit:
    """Fits coefficients of a clause file to tests, by least squares on ln(test/prediction), as `coldcalc fit` does.

    Args:
        tests: A DataFrame, a mapping from headers to columns, or the path of a .csv or .xlsx file, with a column such
            as "P_test [kN]".
        clauses: The clause file, or several. The coefficients' defaults there are where the search starts.
        method: The method, or the variable, that predicts the tests. Any after the first is only compared.
        free: The names of the coefficients to fit.
        continuous: Whether to hold the seams of the file's clauses closed.
        seed: The seed by which cross-validation deals out the tests.
        group_by: Columns, "mode" or conditions, by which the report splits its statistics.
        within_limits: Whether to leave out the tests that break a limit of the method.
        columns: The column map, such as {"Nu": "P_test [kN]"}.
        sheet: The sheet of a workbook.
        **settings: What `--set` takes: member keys for every test, and constants such as `beta_0`.

    Raises:
        InputError: If an input is wrong, the tests are too few, the seams cannot be closed, or the search does not
            converge.
    """
    from reports.runs.fitting.run import FitRun

    files = [Path(clauses)] if isinstance(clauses, str | os.PathLike) else [Path(path) for path in clauses]
    folder: Folder
    if isinstance(tests, str | os.PathLike):
        folder, name = Folder(Path(tests).parent), Path(tests).name
    elif hasattr(tests, "items"):
        folder, name = FolderOfFrames({_FRAME: tests}), _FRAME
    else:
        raise TypeError(f"expected a DataFrame, a mapping of columns or a path, not {type(tests).__name__}")
    request = Request(
        name,
        _texts(method),
        {key: str(value) for key, value in settings.items()},
        add_clause_files(files, folder),
        dict(columns or {}),
        sheet,
        _texts(group_by),
        within_limits,
    )
    return Fit(FitRun(request, folder, _texts(free), continuous, seed), files)
