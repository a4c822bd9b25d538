"""Users' own clauses and methods. Expected values are worked by hand from the formulas in each test."""

import doctest
import re
from pathlib import Path

import pytest

import clauses
import reports
from reports.checking import check_job, redo
from reports.inputs.folder import Folder
from reports.inputs.job import Request

ROOT = Path(__file__).parents[3]
EXAMPLE = ROOT / "examples/own-clauses"
MANUAL = (ROOT / "docs/own-clauses.md").read_text(encoding="utf-8")
SMALLEST = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
# λ_G = 1 and no other mode, so the DSM gives 0.658 × 200 = 131.6 kN.
COLUMN = {"code": "AISI S100-16 LRFD", "P_y": "200 kN", "P_G": "200 kN", "P_L": "none", "P_D": "none"}


@pytest.fixture
def file(tmp_path):
    def written(text, name="own.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


def clause(name, formula, unit="", more=""):
    declared = f'[variables.{name}]\nunit = "{unit}"\n'
    return f'{declared}[[clause]]\nvariable = "{name}"\nformula = "{formula}"\ncite = "Ours"\n{more}\n'


def method(formula, of_method="", of_clause=""):
    return (
        clause("N_o", formula, "kN", of_clause)
        + f'[[method]]\nname = "own"\nstrength = "N_o"\ncite = "Ours"\n{of_method}'
    )


def test_the_smallest_file_works_in_any_units(coldcalc, file):
    found = coldcalc("eval", "N_b", "chi=0.5", "N_y=200000 N", "--clauses", file(SMALLEST), "--json").json
    assert found["values"]["N_b"] == {"value": 100, "unit": "kN"}
    assert found["steps"][0]["cites"] == ["Office manual, Eq. 4"]


def test_the_python_example_of_the_manual():
    assert doctest.testfile(str(ROOT / "docs/own-clauses.md"), module_relative=False, encoding="utf-8") == (0, 6)


@pytest.mark.parametrize(("slenderness", "alpha", "chi"), [(0.1, 0.34, 1), (1, 0.34, 0.59702), (2, 0.21, 0.22289)])
def test_the_eurocode_curve(slenderness, alpha, chi):
    # Φ = 1.136 gives 1/(1.136 + √0.290496), and Φ = 2.689 gives 1/(2.689 + √3.230721).
    library = reports.load_clauses(EXAMPLE / "eurocode3.toml")
    found = clauses.solve("chi", lambda_bar=slenderness, alpha_imp=alpha, library=library)
    assert found.value.m == pytest.approx(chi, abs=1e-5)


def test_the_example_checks_a_column_with_the_eurocode_curve(coldcalc):
    [member] = coldcalc("check", EXAMPLE / "column.toml", "--json").json["members"]
    squash, critical = (member["values"][name]["value"] for name in ("P_y", "P_G"))
    # The same curve as the lesser root of Ayrton and Perry's (P_y − N)(P_G − N) = η·P_G·N.
    middle = (squash + (1 + 0.34 * ((squash / critical) ** 0.5 - 0.2)) * critical) / 2
    assert member["available"]["value"] == pytest.approx(0.85 * (middle - (middle**2 - squash * critical) ** 0.5))
    assert (member["status"], member["methods"]["ec3"]["limits"]) == ("pass", "met")


@pytest.mark.slow
def test_the_eurocode_curve_is_continuous(coldcalc):
    outcome = coldcalc("continuity", "--clauses", EXAMPLE / "eurocode3.toml", "ec3.chi", "--json")
    assert outcome.status == 0
    assert re.findall(r'"verdict": "(\w+)"', outcome.out) == ["continuous"]


def test_a_method_can_be_calibrated(coldcalc, file):
    tests = file("name,P_y [kN],P_test [kN]\nA,100,45\nB,100,50\nC,100,55\nD,100,70\n", "tests.csv")
    outcome = coldcalc("calibrate", tests, "--method", "own", "--clauses", file(method("0.5*P_y")), "--json")
    assert outcome.json["methods"]["own"]["P_m"] == pytest.approx(55 / 50)


def test_a_check_can_be_done_again_from_the_files_that_it_kept():
    work = check_job(Request("column.toml"), Folder(EXAMPLE))
    assert work.recipe.files["eurocode3.toml"] == (EXAMPLE / "eurocode3.toml").read_bytes()
    assert redo(work.recipe.arguments, work.recipe.files).data() == work.data()


@pytest.mark.parametrize(
    ("of_method", "of_clause", "rational", "available"),
    [
        ('limits = ["lambda_G <= 2"]', "", False, 0.85 * 131.6),
        ('limits = ["lambda_G <= 2"]', "", True, 0.80 * 180),
        ("", 'limits = ["lambda_G <= 2"]', True, 0.80 * 180),
        ("", "", True, 0.85 * 131.6),
        ('limits = [{ title = "Ask the supplier" }]', "", True, 0.85 * 131.6),
        ('limits = [{ shapes = ["hat"] }]', "", True, 0.85 * 131.6),
        ('limits = ["lambda_G <= 0.5"]', "", True, 0.80 * 131.6),
        ('limits = ["lambda_G <= 2"]', 'limits = ["lambda_G <= 0.5"]', True, 0.80 * 131.6),
    ],
)
def test_the_dsm_caps_a_method_unless_rational_analysis_meets_all_its_limits(
    file, of_method, of_clause, rational, available
):
    library = reports.load_clauses(file(method("0.9*P_y", of_method, of_clause)))
    member = clauses.check(library=library, methods="own", rational_analysis=rational, **COLUMN)
    assert member.available.m_as("kN") == pytest.approx(available)


def test_a_method_without_limits_has_not_met_them(file):
    member = clauses.check(library=reports.load_clauses(file(method("0.5*P_y"))), methods="own", **COLUMN)
    assert any("not checked" in warning and "states no limits" in warning for warning in member.warnings)
    assert member.governs == "user-defined"


@pytest.mark.parametrize(("formula", "given"), [("-P_y", {}), ("0*P_y", {}), ("P_L", {}), ("P_y", {"N_o": "-5 kN"})])
def test_a_strength_that_is_not_positive_and_finite_never_passes(file, formula, given):
    with pytest.raises(clauses.InputError, match=r"method\.P_n_own"):
        clauses.check(
            library=reports.load_clauses(file(method(formula))), methods="own", demand="1 kN", **COLUMN, **given
        )


def test_defaults_ranges_domains_limits_and_jumps(file):
    path = file(
        """
        [variables]
        "λ_o" = { unit = "" }
        span = { unit = "m", range = "(0, 10]", default = "2 m" }
        [[clause]]
        variable = "λ_o"
        cases = [["span/(1000*mm)", "span <= 3000*mm"], [4, "span > 3000*mm"]]
        cite = ["Ours", "Theirs"]
        domain = "λ_o >= 1"
        limits = [{ title = "Short", condition = "span < 5000*mm" }]
        jumps = [{ variable = "span", at = "3 m", relative = 0.3333 }]
        """
    )
    library = reports.load_clauses(path)
    assert clauses.solve("lambda_o", library=library).value.m == 2
    assert clauses.solve("lambda_o", span="6 m", library=library).warnings == ["These limits are broken: Short."]
    assert "33.3%" in clauses.solve("lambda_o", span="2.99 m", library=library).warnings[0]
    assert "Declared jump of +33% at span = 3 m" in reports.render(library.get("lambda_o"), "text")
    for span, cause in (("11 m", "out of range"), ("0.5 m", "holds only for")):
        with pytest.raises(clauses.InputError, match=cause):
            clauses.solve("lambda_o", span=span, library=library)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (clause("chi_n", "1"), "chi_n: is a variable already"),
        ('[[clause]]\nvariable = "P_nG"\nformula = "P_y"\ncite = "Ours"', "cannot be redefined"),
        ('[[clause]]\nvariable = "t"\nformula = "9*mm"\ncite = "Ours"', "cannot be redefined"),
        (clause("x", "1", more='id = "dsm.chi_n"'), "id is taken"),
        (clause("x", "1", more='id = "chi_n"'), "id is taken"),
        (clause("x", "1", more="id = '\"><b>'"), "cannot be an id"),
        (clause("shape", "1"), "is a key of a member"),
        (method("P_y").replace('"own"', '"D_S-M"'), "another method has this name"),
        (method("P_y", 'title = "DSM"'), "another method has this name or title"),
        (method("P_y").replace('strength = "N_o"', 'strength = "f_y"'), "a strength is a force"),
        (clause("x", "1") + '[[clause]]\nvariable = "x"\nformula = "2"\ncite = "Ours"', "has a clause or a default"),
        (clause("x", "y") + clause("y", "z") + clause("z", "x"), "circle: . needs . needs . needs"),
        (clause("x", "x + 1"), "its own formula"),
        (
            clause("x", "t/b_w", more='jumps = [{ variable = "f_y", at = "300 MPa", relative = 0.1 }]'),
            "not one of its inputs",
        ),
        ("format = 3", "reads formats 1 and 2"),
        ("", "defines nothing"),
        ("#" * 200_001, "larger than the limit"),
        ("[variables]\n" + "".join(f'x{i} = {{ unit = "", default = 1 }}\n' for i in range(401)), "at most 400"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_file_that_replaces_something_or_is_unsound_is_refused(file, text, cause):
    with pytest.raises(clauses.InputError, match=rf"own\.toml: .*{cause}"):
        reports.load_clauses(file(text))


def test_all_errors_come_at_once_with_file_clause_and_cause(coldcalc, file):
    text = clause("a", "1", "furlongz") + clause("b", "a") + clause("c", "P_y + t", "kN") + clause("d", "lamda_G")
    text += clause("h", "1", more="formulae = 2").replace('cite = "Ours"', "") + clause("x", "y") + clause("y", "x")
    outcome = coldcalc("list", "--clauses", file(text))
    lines = [line for line in outcome.err.splitlines() if "own.toml: " in line]
    expected = [
        r"variables\.a: .*not a unit",
        r"clause 3 \(c\): .*a force beside a length",
        r"clause 4 \(d\): .*Did you mean lambda_G",
        r"clause 5 \(h\)\.formulae: unknown key",
        r"clause 5 \(h\)\.cite: missing",
        "circle",
    ]
    assert outcome.status == 2
    assert [bool(re.search(cause, line)) for cause, line in zip(expected, lines, strict=True)] == [True] * 6


def test_a_file_may_use_an_earlier_one_but_not_change_it(file):
    first = file(SMALLEST)
    library = reports.load_clauses(first, first, file(clause("N_2", "2*N_b", "kN"), "second.toml"))
    assert clauses.solve("N_2", chi=0.5, N_y="200 kN", library=library).value.m_as("kN") == 200
    with pytest.raises(clauses.InputError, match=r"third\.toml: .*cannot be redefined"):
        reports.load_clauses(first, file('[[clause]]\nvariable = "chi"\nformula = "1"\ncite = "Ours"', "third.toml"))
    with pytest.raises(clauses.InputError, match="no clause"):
        clauses.get("N_b")


def test_two_variables_of_one_name_are_refused():
    first, second = (
        clauses.Clause(clauses.Variable(name, unit), "x", cites="Ours", variables=[clauses.Variable("x", unit)])
        for name, unit in (("y", "kN"), ("z", "mm"))
    )
    with pytest.raises(clauses.DefinitionError, match="x: two different variables"):
        clauses.extend(first, second)


def test_a_file_may_come_from_a_word_processor(file):
    text = 'format = "2"\n' + clause("y", "(7 – 1) ÷ 9").replace("unit =", 'digits = "6"\nunit =')
    assert "0.666667" in reports.render(clauses.solve("y", library=reports.load_clauses(file(text))), "text")


def share(format):
    declared = '[variables]\nloss = { unit = "%", default = 2 }\nrise = { unit = "K" }\n'
    return format + declared + clause("N_o", "(1 - loss)*P_y", "kN") + clause("twice", "2*rise", "K")


def test_in_format_2_a_bare_number_is_in_per_cent_and_k_is_a_kelvin(file):
    library = reports.load_clauses(file(share("format = 2\n")))
    found = clauses.solve("N_o", P_y="100 kN", library=library)
    assert (found.value.m, found.warnings) == (pytest.approx(98), [])
    assert clauses.solve("N_o", P_y="100 kN", loss=5, library=library).value.m == pytest.approx(95)
    assert clauses.solve("twice", rise="10 K", library=library).value.m_as("kelvin") == pytest.approx(20)
    with pytest.raises(clauses.InputError, match="rise"):
        clauses.solve("twice", rise="10 kip", library=library)


@pytest.mark.parametrize("format", ["", "format = 1\n"])
def test_an_older_file_keeps_its_meaning_with_a_warning(file, format):
    library = reports.load_clauses(file(share(format)))
    found = clauses.solve("N_o", P_y="100 kN", library=library)
    assert found.value.m == pytest.approx(-100)
    assert found.warnings == ["In the clause file, for loss: a bare 2 is read as 200 %. With format = 2 it is 2 %."]
    found = clauses.solve("twice", rise="10 K", library=library)
    assert found.value.m_as("kip") == pytest.approx(20)
    assert 'for rise: "K" is read as kip' in found.warnings[0]


def test_a_member_is_warned_of_an_older_meaning(file):
    text = '[variables]\nshare = { unit = "%", default = 0.5 }\n' + method("share*P_y")
    member = clauses.check(library=reports.load_clauses(file(text)), methods="own", **COLUMN)
    assert member.strengths["own"].m == pytest.approx(100)
    assert any("With format = 2" in warning for warning in member.warnings)


def test_an_older_file_may_have_a_symbol_that_is_now_refused(file):
    text = clause("y", "2").replace("unit =", "symbol = '\\frac{a}{b}'\nunit =")
    assert "frac" in clauses.solve("y", library=reports.load_clauses(file(text))).warnings[0]
    with pytest.raises(clauses.DefinitionError, match="frac"):
        reports.load_clauses(file("format = 2\n" + text))


@pytest.mark.parametrize(("load", "status", "verdict"), [(88, 0, "holds = OK"), (89, 1, "holds = NOT OK")])
def test_the_example_of_tables_choices_and_a_verdict(coldcalc, load, status, verdict):
    # k_T = 0.6 - 0.45/3 = 0.45, so N_Rd = 0.45 × 0.98 × 200 = 88.2 kN.
    given = ("exposure=humid", "T=932 degF", "P_y=200 kN", f"N_Ed={load} kN")
    ran = coldcalc("eval", "holds", *given, "--clauses", EXAMPLE / "office.toml")
    assert (ran.status, verdict in ran.out, "N_Rd = 88.2 kN" in ran.out) == (status, True, True)
    shown = re.search(r"```toml\n(.*?)```", (ROOT / "docs/formulas.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert shown in (EXAMPLE / "office.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("formula", "unit", "given", "warning"),
    [
        ("sin(x*pi/180)", "", ("deg", "30 deg"), "has its unit already"),
        ("atan(x)*180/pi", "deg", ("", 1), "has its unit already"),
        ("atan(x)*180/pi", "", ("", 1), None),
        ("sin(x*pi/180)", "", ("", 30), None),
        ("2*x", "", ("%", 2), "2 is 200%"),
        ("2*x", "", ("%", "2%"), None),
    ],
)
def test_a_conversion_that_the_units_have_made_is_warned_of(formula, unit, given, warning):
    x = clauses.Variable("x", given[0])
    clause = clauses.Clause(clauses.Variable("y", unit), formula, cites=["Manual"], variables=[x])
    found = clauses.solve("y", x=given[1], library=clauses.extend(clause)).warnings
    assert [warning in text for text in found] == [True] * bool(warning)
