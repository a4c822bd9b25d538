"""Runs a calibration or a reliability study."""

from __future__ import annotations

from dataclasses import replace

from clauses.codes import CODES, DEFAULT_CODE
from clauses.equations.resistance import LRFD
from clauses.errors import InputError
from clauses.reliability.calibration import CONSTANTS, read_constants
from clauses.reliability.model import KEYS, Model
from clauses.reliability.simulation import check_counts
from clauses.reliability.study import SAMPLES, SEED, Study
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request, Setup
from reports.runs.specimens import Specimens


class CalibrationRun:
    """A calibration of some methods against a file of tests.

    `factor` is the resistance factor that each method's φ is compared with, where there is one. `other_codes` are the
    codes of the tests that the constants of LRFD do not suit. A `setup` is the request's own, with another library.
    """

    def __init__(self, request: Request, folder: Folder, setup: Setup | None = None) -> None:
        self.setup = setup = setup or Setup(request, folder, (*CONSTANTS, "resistance_factor"))
        self.constants = read_constants(setup.own, setup.numbers)
        self.specimens = Specimens(setup, self.constants.values)
        self.options = setup.options(self.specimens.system)
        self.recipe = request.recipe("calibration", folder)
        given = self.constants.values
        self.other_codes = tuple(name for name in self.specimens.codes if not name.endswith("LRFD"))
        as_lrfd = not self.other_codes and given.get("C_phi", LRFD["C_phi"]) == LRFD["C_phi"]
        usual = self.specimens.factor_in(CODES[DEFAULT_CODE]) if as_lrfd else None
        self.factor: float | None = given.get("resistance_factor", usual)


class ReliabilityRun:
    """A reliability study, from given statistics or from a file of tests, which then gives the `evidence`."""

    def __init__(self, request: Request, folder: Folder) -> None:
        samples = SAMPLES if request.samples is None else request.samples
        seed = SEED if request.seed is None else request.seed
        check_counts(samples, seed)
        self.setup = setup = Setup(request, folder, KEYS)
        self.specimens = _specimens(setup)
        self.evidence = self.specimens.evidence[0] if self.specimens else None
        if self.specimens and self.evidence:
            found = self.evidence.calibration
            model = Model(setup.own, {"P_m": found.P_m, "V_P": found.V_P}, setup.numbers, self.specimens.factor_in)
        else:
            model = Model(setup.own | setup.others, style=setup.numbers)
        self.study = Study(model, samples, seed)
        self.options = setup.options(self.specimens.system if self.specimens else "SI")
        self.recipe = replace(request, samples=samples, seed=seed).recipe("reliability", folder)


def _specimens(setup: Setup) -> Specimens | None:
    request = setup.request
    if request.file is None:
        if request.methods or request.within_limits or request.clauses or request.columns or request.sheet:
            raise InputError("--method, --within-limits, --clauses, --column and --sheet need a file of tests.")
        return None
    if len(setup.methods) > 1:
        raise InputError("a reliability study is of one method at a time.", "method")
    if "code" in setup.own:
        setup.others["code"] = setup.own["code"]
    return Specimens(setup, {})
