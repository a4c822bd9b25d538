"""The reliability of a design equation by three methods, and the factors that meet a target."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from scipy import special

from clauses.core.rule import Step
from clauses.design.notice import Notice, notice
from clauses.equations.resistance import LEAST_V_P
from clauses.errors import InputError
from clauses.library import LIBRARY
from clauses.reliability import form, simulation
from clauses.reliability.model import RANDOM, Model
from clauses.reliability.solved import apply, solved
from clauses.steel.sources import BATISTA
from clauses.units.reader import NumberStyle

SAMPLES, SEED = 2_000_000, 1
METHODS = {"fosm": "FOSM", "form": "FORM", "mcs": "MCS"}
"""Each method's name in results, and the ending of its variables' names."""

TITLES = {**METHODS, "mcs": "Simulation"}
LOAD_RATIOS = (0.2, 0.35, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_FEW_FAILURES = 100
_FAR_APART = 0.15
_NORMAL = "normal distribution function"
_FORM = "Hasofer–Lind–Rackwitz–Fiessler iteration"


def _index(probability: float) -> float:
    return float(-special.ndtri(probability))


class Study:
    """A reliability study: the index β by each method, and the factors φ and γ that would meet the target `beta_0`.

    `beta`, `P_f`, `phi` and `gamma` hold results by method: "fosm", "form" and "mcs". A method with no result is left
    out: the simulation when `samples` is 0, or FORM's factor when none is found.
    """

    def __init__(self, model: Model, samples: int = SAMPLES, seed: int = SEED) -> None:
        simulation.check_counts(samples, seed)
        self.model, self.calculator = model, model.calculator()
        self.state = model.limit_state(self.calculator)
        self.beta_0: float = self.calculator.need("beta_0")
        self.at_means: Step = self.state.clause.apply(self.state.means, {})
        self._by_fosm()
        self.point = self._by_form()
        self.simulation = self._by_simulation(samples, seed) if samples else None
        self.beta, self.P_f, self.phi, self.gamma = map(self._results, ("beta", "P_f", "phi", "gamma"))

    def __repr__(self) -> str:
        indices = " ".join(f"{method}={beta:.3f}" for method, beta in self.beta.items())
        return f"<Study beta: {indices}>"

    def _results(self, name: str) -> dict[str, float]:
        values = self.calculator.values
        return {key: values[f"{name}_{end}"] for key, end in METHODS.items() if f"{name}_{end}" in values}

    def _probability(self, end: str) -> None:
        value = special.ndtr(-self.calculator.need(f"beta_{end}"))
        solved(self.calculator, f"P_f_{end}", value, _NORMAL, BATISTA.eq("18"), note="This is Φ(−β).")

    def _by_fosm(self) -> None:
        self._probability("FOSM")
        self.calculator.need("gamma_FOSM")

    def _by_form(self) -> form.DesignPoint:
        calculator, point = self.calculator, form.design_point(self.state)
        note = "The distance from the origin to the design point, in standard normal space."
        solved(calculator, "beta_FORM", point.beta, _FORM, BATISTA.at("§6.2"), note=note)
        self._probability("FORM")
        if needed := form.meeting(self.state, "nominal_resistance", self.beta_0):
            factor = calculator.need("factored_load") / needed
            solved(calculator, "phi_FORM", factor, "Brent's method on FORM's β", BATISTA.at("§6.5"))
            apply(calculator, LIBRARY.get("gamma_FORM"))
        return point

    def _by_simulation(self, samples: int, seed: int) -> simulation.Simulation:
        calculator, found = self.calculator, simulation.simulate(self.state, samples, seed)
        calculator.values["sample_count"] = float(samples)
        solved(calculator, "failure_count", found.failures, "Monte Carlo simulation", BATISTA.at("§6.3"))
        beta = _index(apply(calculator, LIBRARY.get("P_f_MCS")).value)
        solved(calculator, "beta_MCS", beta, _NORMAL, BATISTA.eq("18"), note="The β for which Φ(−β) is that chance.")
        return found

    @property
    def interval(self) -> tuple[float, float] | None:
        """The confidence interval of the simulated β."""
        if self.simulation is None:
            return None
        low, high = self.simulation.interval
        return _index(high), _index(low)

    def meets(self, method: str) -> bool | None:
        """Whether β reaches the target. None where the target lies inside the simulation's confidence interval."""
        if method == "mcs" and self.interval and self.interval[0] < self.beta_0 < self.interval[1]:
            return None
        return self.beta[method] >= self.beta_0 - form.TOLERANCE

    @cached_property
    def against_load_ratio(self) -> dict[float, tuple[float, float | None]]:
        """β by FOSM and by FORM for each L_n/D_n, with None where FORM does not converge."""
        found: dict[float, tuple[float, float | None]] = {}
        for ratio in sorted({*LOAD_RATIOS, self.calculator.need("load_ratio")}):
            calculator = self.model.calculator(load_ratio=ratio)
            try:
                by_form = form.design_point(self.model.limit_state(calculator)).beta
            except InputError:
                by_form = None
            found[ratio] = calculator.need("beta_FOSM"), by_form
        return found

    @property
    def notices(self) -> Iterator[Notice]:
        """The warnings about the study's results and assumptions."""
        model, given = self.model, self.model.inputs.values
        short = tuple(TITLES[key] for key in self.beta if self.meets(key) is False)
        template = "β is below the target of {target:g} by: {methods}."
        yield from notice(bool(short), template, target=self.beta_0, methods=short)
        yield from notice("form" not in self.phi, "FORM finds no factor that meets the target with these statistics.")
        if self.simulation and self.interval:
            yield from notice(
                self.simulation.failures < _FEW_FAILURES,
                "Only {count} of the samples fail, so the simulated β is rough. Ask for more samples.",
                count=self.simulation.failures,
            )
            yield from notice(
                not self.interval[0] - _FAR_APART < self.beta["form"] < self.interval[1] + _FAR_APART,
                "FORM is far from the simulation, as the limit state is strongly curved. Do not rely on FORM.",
            )
        yield from notice(
            RANDOM["random_P"][2] not in model.named,
            "No distribution is named for P, so it is taken as normal. The choice changes FORM and the simulation.",
        )
        yield from notice(
            self.calculator.need("V_P") < LEAST_V_P,
            "V_P is used as it is, though it is under the floor of {floor:g} that a calibration applies.",
            floor=LEAST_V_P,
        )
        if model.code:
            route = self.calculator.route
            replaced: tuple[str, ...] = tuple(
                key for key in ("gamma_D", "gamma_L") if key in given and route.rule_for(key)
            )
            replaced += () if model.code_factor else (model.factor_name,)
            template = "The user's values replace those of {code}: {keys}."
            yield from notice(bool(replaced), template, code=model.code.name, keys=replaced)
            yield from notice(
                model.code.name.startswith("NBR") and not {"gamma_D", "gamma_L"} <= given.keys(),
                "The load factors are those of the draft revision of NBR 14762, as Batista et al. give them.",
            )
        yield from notice(
            "beta_0" not in given and not self.calculator.route.rule_for("gamma_D"),
            "The target is that of AISI's LRFD and of NBR 14762. Give beta_0 if your code has another.",
        )


def assess_reliability(*, samples: int = SAMPLES, seed: int = SEED, **keys: Any) -> Study:
    """Finds the reliability index β of a design equation, and the factors that would meet a target β.

    Args:
        samples: The number of Monte Carlo samples. 0 leaves the simulation out.
        seed: The seed of the simulation. The same seed gives the same result.
        **keys: The keys of `coldcalc reliability`: the mean `P_m` and the coefficient of variation `V_P` of test over
            prediction, a `code` or the factors, and any other statistics, `distribution` or target `beta_0`.

    Returns:
        The study. Its `beta`, `P_f` (the probability of failure), `phi` and `gamma` are dicts of plain numbers by
            method: "fosm", "form" and "mcs" (the simulation). A method with no such result is left out.

    Raises:
        InputError: If a key is missing, unknown or out of its range.

    Examples:
        >>> keys = {"code": "AISI S100-16 LRFD", "P_m": 1.02, "V_P": 0.11, "distribution": "lognormal"}
        >>> study = assess_reliability(**keys, samples=0)
        >>> round(study.beta["form"], 2), round(study.phi["form"], 3)
        (2.6, 0.877)
    """
    return Study(Model(keys, style=NumberStyle.of(keys.values())), samples, seed)
