"""Fits to loads that are generated from known coefficients, with SciPy's `curve_fit` as the peer."""

import json
import shutil
import tomllib
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import curve_fit

import coldcalc as package
from clauses import InputError
from clauses.reliability.fitting import search
from reports.embedding.directives import Directive, Site
from reports.embedding.notebook import display
from reports.formats.output import fragment

EXAMPLE = Path(__file__).parents[3] / "examples" / "fitting"
SLENDERNESS = np.linspace(0.42, 2.9, 24)
NOISE = np.exp(np.random.default_rng(3).normal(0, 0.04, SLENDERNESS.size))
POWER = 'formula = "c_1*P_y/(1 + lambda_G**c_2)"'
KNEE = 'cases = [["(1 - c_1*lambda_G)*P_y", "lambda_G <= 1.2"], ["c_2*P_y/lambda_G**c_3", "lambda_G > 1.2"]]'


def power(slenderness, c_1, c_2):
    return c_1 / (1 + slenderness**c_2)


def knee(slenderness, c_1, c_3):
    return np.where(slenderness <= 1.2, 1 - c_1 * slenderness, (1 - 1.2 * c_1) * (1.2 / slenderness) ** c_3)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def table(shares, slenderness=SLENDERNESS):
    return {"P_y [kN]": [100.0] * len(shares), "P_G [kN]": 100 / slenderness**2, "P_test [kN]": 100 * shares}


def save(columns):
    rows = [",".join(columns), *(",".join(map(str, row)) for row in zip(*columns.values(), strict=True))]
    Path("tests.csv").write_text("\n".join(rows))


def curve(definition, **coefficients):
    lines = ["# Our curve", "format = 2", "[variables]", 'P_c = { unit = "kN" }']
    for name, entry in coefficients.items():
        keys = entry if isinstance(entry, str) else f'unit = "", default = {entry}'
        lines.append(f"{name} = {{ {keys} }}  # about {name}")
    lines += ["[[clause]]", 'variable = "P_c"', 'cite = "Us"', definition, ""]
    Path("curve.toml").write_text("\n".join(lines))


def fit(shares, free, slenderness=SLENDERNESS, **options):
    return package.fit(table(shares, slenderness), clauses="curve.toml", method="P_c", free=free, **options)


def values(result):
    return [coefficient.value for coefficient in result.coefficients.values()]


def peer(function, shares, start):
    best, covariance = curve_fit(lambda x, *c: np.log(function(x, *c)), SLENDERNESS, np.log(shares), start)
    return best, np.sqrt(np.diag(covariance))


def test_known_coefficients_come_back_and_the_comments_stay():
    curve(POWER, c_1=1, c_2=2)
    result = fit(power(SLENDERNESS, 1.15, 2.6), "c_1,c_2")
    assert values(result) == [1.15, 2.6]
    expected = Path("curve.toml").read_text().replace("default = 1 ", "default = 1.15 ").replace("t = 2 }", "t = 2.6 }")
    assert result.text.startswith(expected)


def test_values_errors_and_degrees_of_freedom():
    curve(POWER, c_1=1, c_2=2)
    shares = power(SLENDERNESS, 1.15, 2.6) * NOISE**3
    result = fit(shares, ["c_1", "c_2"])
    best, errors = peer(power, shares, [1, 2])
    assert values(result) == pytest.approx(best, rel=1e-5)
    assert [found.error for found in result.coefficients.values()] == pytest.approx(errors, rel=1e-4)
    ratios = shares / power(SLENDERNESS, *best)
    assert (result.P_m, result.V_P) == pytest.approx((ratios.mean(), ratios.std(ddof=1) / ratios.mean()), rel=1e-5)
    spread, correction = ratios.std(ddof=3) / ratios.mean(), (1 + 1 / 24) * 21 / 19
    phi = 1.52 * 1.1 * ratios.mean() * np.exp(-2.5 * np.sqrt(0.1**2 + 0.05**2 + correction * spread**2 + 0.21**2))
    assert result.allowing_for_fit.phi == pytest.approx(phi, rel=1e-5)
    assert result.least_phi == min(result.allowing_for_fit.phi, result.cross_validated.phi) < result.phi
    assert "Standard error" in display(result, "html")


def test_cross_validation_holds_each_test_out():
    """With ten tests each fold is one test, and a lone factor is the geometric mean of the other nine."""
    curve('formula = "c_1*P_y"', c_1=1)
    logs = np.log(NOISE[:10])
    result = fit(NOISE[:10], "c_1", SLENDERNESS[:10])
    assert result.cross_validated.ratios == pytest.approx(np.exp(logs - (logs.sum() - logs) / 9))
    spreads = [fit(NOISE, "c_1", seed=seed).cross_validated.V_P for seed in (1, 1, 2)]
    assert spreads[0] == spreads[1] != spreads[2]


@pytest.mark.slow
def test_a_seam_is_held_closed_and_written_as_a_formula():
    curve(KNEE, c_1=0.2, c_2=0.9, c_3=2)
    shares = knee(SLENDERNESS, 0.3, 1.6) * NOISE
    result = fit(shares, "c_2,c_1,c_3", continuous=True)
    (c_1, c_3), errors = peer(knee, shares, [0.2, 2])
    assert values(result) == pytest.approx([(1 - 1.2 * c_1) * 1.2**c_3, c_1, c_3], rel=1e-5)
    assert [result.coefficients[name].error for name in ("c_1", "c_3")] == pytest.approx(errors, rel=1e-4)
    assert result.continuous and result.coefficients["c_2"].standing == "seam"
    assert package.continuity("P_c", library=result.library, methods=False).ok
    assert not fit(shares, "c_2,c_1,c_3").continuous


@pytest.mark.slow
def test_two_seams_tie_two_coefficients():
    """The middle line runs from (0.8, c_1) to (2, 0.25)."""
    cases = '["c_1*P_y", "lambda_G <= 0.8"], ["(c_2 - c_3*lambda_G)*P_y", "0.8 < lambda_G <= 2"]'
    curve(f'cases = [{cases}, ["P_y/lambda_G**2", "lambda_G > 2"]]', c_1=1, c_2=1.4, c_3=0.5)
    shares = np.where(SLENDERNESS > 2, SLENDERNESS**-2, np.interp(SLENDERNESS, [0.8, 2], [0.85, 0.25]))
    result = fit(shares, "c_2,c_3,c_1", continuous=True)
    assert values(result) == pytest.approx([1.25, 0.5, 0.85])
    assert result.continuous


@pytest.mark.slow
def test_a_seam_with_no_formula_says_what_rounding_leaves(coldcalc):
    curve('cases = [["0.7*P_y", "lambda_G <= 1.2"], ["P_y/lambda_G**c_1", "lambda_G > 1.2"]]', c_1=2)
    save(table(knee(SLENDERNESS, 0.3, 1.6)))
    data = coldcalc(
        "fit", "tests.csv", "--clauses=curve.toml", "-m", "P_c", "--free=c_1", "--continuous", "--json"
    ).json
    assert data["coefficients"]["c_1"]["value"] == pytest.approx(-np.log(0.7) / np.log(1.2), rel=1e-13)
    assert data["continuous"] is False
    assert 0 < abs(data["continuity"]["clauses"][0]["seams"][0]["relative"]) < 1e-12


@pytest.mark.slow
def test_a_jump_that_the_free_coefficients_cannot_close_is_refused():
    curve(KNEE.replace("c_2*P_y/lambda_G**c_3", "c_2*P_y*(1.2/lambda_G)**c_3"), c_1=0.2, c_2=0.9, c_3=2)
    with pytest.raises(InputError, match=r"jumps by \+18.4% at lambda_G = 1.2"):
        fit(knee(SLENDERNESS, 0.3, 1.6), "c_3", continuous=True)


@pytest.mark.slow
def test_an_amended_clause_is_fitted_through_the_built_in_ones():
    amended = 'amends = "dsm.chi_n"\ncite = "Us"\nformula = "1/(1 + lambda_G**c_1)"'
    Path("curve.toml").write_text(f'[variables.c_1]\nunit = ""\ndefault = 2 # guess\n[[clause]]\n{amended}')
    result = package.fit(table(power(SLENDERNESS, 1, 2.6)), clauses="curve.toml", method="P_nG", free="c_1")
    assert "default = 2.6 # guess" in result.text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("definition", "start", "standings"),
    [
        ('formula = "c_1*c_2*P_y/(1 + lambda_G**c_3)"', 1, ["undetermined", "undetermined", "fitted"]),
        ('formula = "min(c_1/(1 + lambda_G**c_3), 5*c_2)*P_y"', 1, ["fitted", "undetermined", "fitted"]),
        ('formula = "c_1*P_y/(1 + abs(lambda_G)**c_3) + 0.001*c_2*P_y"', 1, ["fitted", "weak", "fitted"]),
        (
            POWER.replace("c_2", "(c_2 + 0*c_3)"),
            'unit = "", default = 1, range = "[0, 2]"',
            ["fitted", "bound", "undetermined"],
        ),
    ],
)
def test_what_the_tests_cannot_determine(definition, start, standings):
    curve(definition, c_1=1, c_2=start, c_3=2)
    result = fit(power(SLENDERNESS, 1.15, 2.6) * NOISE, "c_1,c_2,c_3")
    assert [found.standing for found in result.coefficients.values()] == standings
    assert [found.error is None for found in result.coefficients.values()] == [
        standing in ("bound", "undetermined") for standing in standings
    ]


@pytest.mark.slow
def test_a_curve_on_a_built_in_jump_is_not_called_continuous():
    curve('formula = "c_1*P_nG"', c_1=1)
    result = fit(power(SLENDERNESS, 1.15, 2.6), "c_1", continuous=True)
    assert not result.continuous
    assert "jumps of their own: dsm.chi_n" in package.render(result, "text")


@pytest.mark.slow
def test_a_built_in_jump_between_the_coefficients_and_the_strength_counts():
    """The local curve steps at 0.776, whatever global curve feeds it."""
    amended = 'amends = "dsm.chi_n"\ncite = "Us"\nformula = "1/(1 + lambda_G**c_1)"'
    Path("curve.toml").write_text(f'[variables.c_1]\nunit = ""\ndefault = 2\n[[clause]]\n{amended}')
    tests = {**table(power(SLENDERNESS, 1, 2.6)), "P_L [kN]": [60] * 24}
    result = package.fit(tests, clauses="curve.toml", method="P_nLG", free="c_1", continuous=True)
    assert not result.continuous
    assert "dsm.P_nLG: a jump" in package.render(result, "text")


def test_a_default_that_only_a_limit_uses_does_not_stop_a_fit():
    curve(f'{POWER}\nlimits = ["lambda_G <= c_3"]', c_1=1, c_2=2, c_3=5)
    assert values(fit(power(SLENDERNESS, 1.15, 2.6), "c_1,c_2")) == [1.15, 2.6]


def test_a_mistyped_directive_is_told_of_those_for_studies():
    with pytest.raises(InputError, match=r"calibration, fit, continuity\. Did you mean calibration"):
        Site().embed(Directive("calibrate", "tests.csv", Path(), "a"))


def test_a_coefficient_keeps_its_unit():
    curve('formula = "0.5*P_y + c_1"', c_1='unit = "kip", default = "1 kN"')
    result = fit(np.full(24, 0.5 + 2 * 4.4482216152605 / 100), "c_1")
    assert (result.coefficients["c_1"].value, result.coefficients["c_1"].unit) == (2, "kip")
    assert tomllib.loads(result.text)["variables"]["c_1"]["default"] == "2.0 kip"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--free=c_1,c_2"], "too few tests: 2 coefficients need at least 6, and there are 5"),
        ([], "name 1 to 30 coefficients"),
        (["--free=c_9"], "is not declared"),
        (["--free=P_c"], "has no default"),
        (["--free=c_3"], "no prediction of P_c depends on it"),
        (["--free=c_1", "--set=c_1=1"], "cannot be fitted too"),
        (["--free=c_1", "--seed=-1"], "at least 0"),
        (["--free=c_1", "-o", "curve.toml"], "would replace an input"),
    ],
)
def test_refusals(coldcalc, arguments, message):
    curve(POWER, c_1=1, c_2=2, c_3=1)
    save(table(NOISE[:5] / 2, SLENDERNESS[:5]))
    ran = coldcalc("fit", "tests.csv", "--clauses=curve.toml", "--method=P_c", "-o", "fitted.toml", *arguments)
    assert (ran.status, message in ran.err, Path("fitted.toml").exists()) == (2, True, False), ran.err


def test_a_search_that_does_not_converge_is_refused(monkeypatch):
    curve('formula = "(1 + exp(-c_1))*P_y"', c_1=1)
    with pytest.raises(InputError, match="does not converge"):
        fit(0.8 * NOISE, "c_1")
    curve(POWER, c_1=1, c_2=2)
    monkeypatch.setattr(search, "MOST_EVALUATIONS", 2)
    with pytest.raises(InputError, match="does not converge in 2 steps"):
        fit(power(SLENDERNESS, 1.15, 2.6), "c_1,c_2")


def test_statistics_by_mode_and_by_condition(coldcalc):
    """The distortional curve gives 75 kN at P_D = P_y, which is less than the global one up to λ_G = 0.829."""
    save({**table(NOISE / 2), "P_L [kN]": [1e5] * 24, "P_D [kN]": [100] * 24})
    method = coldcalc("calibrate", "tests.csv", "-m", "dsm", "--group-by=mode", "--json").json["methods"]["dsm"]
    assert {name: group["n"] for name, group in method["groups"].items()} == {"distortional": 4, "global": 20}
    assert method["groups"]["distortional"]["P_m"] == pytest.approx(np.mean(50 * NOISE[:4] / 75))
    method = coldcalc("calibrate", "tests.csv", "-m", "dsm", "--group-by=λ_G > 1.5", "--json").json["methods"]["dsm"]
    assert {name: group["n"] for name, group in method["groups"].items()} == {"not (λ_G > 1.5)": 11, "λ_G > 1.5": 13}
    between = "P_G > 100 kN and lambda_G < 1 and P_G < 1e6 kN"
    method = coldcalc("calibrate", "tests.csv", "-m", "dsm", "--group-by", between, "--json").json["methods"]["dsm"]
    assert method["groups"][between]["n"] == np.sum(SLENDERNESS < 1)
    for wrong in ("__import__('os') > 1", "lambda_G > 1 mm", "L > 1 m"):
        ran = coldcalc("calibrate", "tests.csv", "-m", "dsm", "--group-by", wrong)
        assert (ran.status, "group-by" in ran.err) == (2, True)


def test_a_page_shows_the_curve_over_the_tests():
    save(table(NOISE / 2))
    blocks = Site().embed(Directive("calibration", "tests.csv\nmethod = P_nG", Path(), "a")).parts[0].blocks
    points, line = blocks[-1].plot.panels[0].series
    assert (points.x, points.y) == (pytest.approx(SLENDERNESS), pytest.approx(NOISE / 2))
    across = np.array(line.x)
    assert line.y == pytest.approx(np.where(across <= 1.5, 0.658 ** (across**2), 0.877 / across**2))
    assert "24 tests from tests.csv" in fragment(blocks, "text")


def test_a_notebook_shows_a_calibration():
    assert r"P_{\mathrm{m}} &= 1.075" in display(package.calibrate([0.95, 1.05, 1.10, 1.20]), "md")


@pytest.mark.slow
def test_the_example(coldcalc):
    shutil.copytree(EXAMPLE, ".", dirs_exist_ok=True)
    call = ("fit", "annex-a.csv", "--clauses=curve.toml", "--method=x,ftg", "--free=k_0,k_1,k_2,k_3,k_4")
    data = coldcalc(*call, "--json").json
    assert data["V_P"] <= 0.042 and round(data["methods"]["ftg"]["V_P"], 3) == 0.068 and not data["continuous"]
    outputs = [f"--output=fit.{ending}" for ending in ("toml", "json", "md", "tex", "html", "docx", "csv")]
    assert coldcalc(*call, "--continuous", "--set=language=pt-BR", *outputs).status == 0
    data = json.loads(Path("fit.json").read_text())
    assert data["V_P"] <= 0.046 and data["continuous"]
    assert data["coefficients"]["k_0"]["formula"] == "0.658**2.25"
    for file in ("fit.toml", "fitted.toml"):
        method = coldcalc("calibrate", "annex-a.csv", f"--clauses={file}", "--method=x", "--json").json["methods"]["x"]
        assert [method[key] for key in ("P_m", "V_P", "phi")] == pytest.approx(
            [data[key] for key in ("P_m", "V_P", "phi")], rel=1e-5
        )


@pytest.mark.slow
def test_the_example_as_a_sphinx_page():
    from sphinx.cmd.build import build_main

    assert build_main([str(EXAMPLE), "site", "-q", "-W"]) == 0
    page = Path("site/index.html").read_text(encoding="utf-8")
    assert [text for text in ("are proved continuous", "The checks pass", "FT-G by", "<svg") if text not in page] == []
