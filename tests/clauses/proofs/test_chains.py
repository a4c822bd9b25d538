"""Seams that come through other clauses, exact units, defaults and fixed values. Sizes are worked out by hand."""

import json
import math

import pytest

import clauses
import reports
from clauses import Clause, InputError, Variable, cases
from clauses.proofs.conditions import seam_conditions
from tests.clauses.proofs.own_files import clause, prove, verdicts, write

CLASS = {"cls": 'choices = ["stocky", "slender"]'}
BY_CLASS = clause("cls", ["'stocky'", "x <= 2"], ["'slender'", "otherwise"])
STEP = [["1", "x <= 1"], ["1.1", "otherwise"]]
DECLARED = '[{ variable = "x", at = 1, relative = 0.1 }]'
CURVE = clause("y", ["0.658**(x**2)", "x <= 1.5"], ["k*(1.5/x)**2", "x > 1.5"])


@pytest.mark.parametrize(
    ("variables", "entries"),
    [
        (CLASS, [BY_CLASS, clause("y", ["4", "cls == 'stocky'"], ["2", "otherwise"])]),
        ({"fits": ""}, [clause("fits", "x <= 2"), clause("y", ["4", "fits"], ["2", "otherwise"])]),
        (
            {**CLASS, "u": ""},
            [
                BY_CLASS,
                clause("u", table='{ by = "cls", rows = [["stocky", 3], ["slender", 1]] }'),
                clause("y", "u + 1"),
            ],
        ),
    ],
    ids=["choice", "verdict", "table"],
)
def test_a_result_jumps_where_a_computed_choice_turns(tmp_path, variables, entries):
    findings = prove(write(tmp_path, variables, *entries))
    assert verdicts(findings["y"]) == [("x = 2", "jump")] and not findings.ok
    assert findings["y"].seams[0].relative == -0.5


def test_branches_that_meet_where_a_choice_turns_are_continuous(tmp_path):
    findings = prove(write(tmp_path, CLASS, BY_CLASS, clause("y", ["1", "cls == 'stocky'"], ["2/x", "otherwise"])))
    assert verdicts(findings["y"]) == [("x = 2", "continuous")] and findings.ok


def test_a_jump_through_a_choice_can_be_declared(tmp_path):
    jumps = '[{ variable = "x", at = 2, relative = -0.5 }]'
    path = write(tmp_path, CLASS, BY_CLASS, clause("y", ["4", "cls == 'stocky'"], ["2", "otherwise"], jumps=jumps))
    assert prove(path).ok
    near = clauses.solve("y", x=1.99, library=reports.load_clauses(path))
    assert any("50.0%" in warning for warning in near.warnings)


@pytest.mark.parametrize(
    ("result", "size"),
    [
        (clause("y", ["u", "x <= 1"], ["u*x", "otherwise"]), 0.1),
        (clause("y", "u**2"), 0.21),
        (clause("y", ["u", "z <= 2"], ["u*z/2", "otherwise"]), 0.1),
        (clause("y", ["1", "u <= 1.05"], ["3", "otherwise"]), 2),
        (clause("y", ["u", "x <= 1"], ["u/1.1", "otherwise"]), 0),
    ],
    ids=["same place", "no seam of its own", "another variable", "in a condition", "cancelled"],
)
def test_an_upstream_jump_is_followed(tmp_path, result, size):
    findings = prove(write(tmp_path, {"u": "", "z": ""}, clause("u", *STEP), clause("z", "2*x"), result))
    assert [seam.relative for seam in findings["y"].seams] == [pytest.approx(size)]
    assert findings.ok == (size == 0)


def test_a_declared_jump_upstream_is_told_and_accepted(tmp_path):
    upstream = clause("u", *STEP, jumps=DECLARED)
    on_the_seam = prove(write(tmp_path, {"u": ""}, upstream, clause("y", ["u", "x <= 1"], ["u*x", "otherwise"])))
    assert on_the_seam.ok and verdicts(on_the_seam["y"]) == [("x = 1", "jump")]
    elsewhere = prove(write(tmp_path, {"u": ""}, upstream, clause("y", "2*u")))
    assert elsewhere.ok and elsewhere["y"].steps_upstream == ("user.u",)


def test_a_declared_jump_does_not_cover_another_in_the_same_place(tmp_path):
    entries = clause("u", *STEP, jumps=DECLARED), clause("v", *STEP), clause("y", "u*v")
    assert not prove(write(tmp_path, {"u": "", "v": ""}, *entries)).ok


@pytest.mark.parametrize("upstream", [clause("u", ["1", "x < 1"], ["1", "x > 2"]), clause("u", "floor(x/3)")])
def test_a_gap_or_a_rounding_upstream_fails_the_result(tmp_path, upstream):
    assert not prove(write(tmp_path, {"u": ""}, upstream, clause("y", "u + 1"))).ok


def test_a_methods_last_step_fails_with_its_strength(tmp_path):
    strength = clause("N_c", ["1*kN", "x <= 1"], ["2*kN", "otherwise"])
    path = write(tmp_path, {"N_c": 'unit = "kN"'}, strength, '[[method]]\nname = "m"\nstrength = "N_c"\ncite = "Test"')
    assert not prove(path, "P_n_m").ok


@pytest.mark.parametrize(
    ("unit", "one", "same"),
    [
        ("psi", "4000*psi", "4*ksi"),
        ("MPa", "144*psf", "1*psi"),
        ("kip*ft", "12*kip*in", "1000*lbf*ft"),
        ("kN/m", "1*klf", "1*kip/(12*in)"),
        ("m/s", "60*mph", "88*ft/s"),
    ],
)
def test_units_are_exact(tmp_path, unit, one, same):
    branches = ["1", f"q <= {one}"], [f"q/({same})", f"q > {same}"]
    found = prove(write(tmp_path, {"q": f'unit = "{unit}"'}, clause("y", *branches)))["y"]
    assert [seam.verdict for seam in found.seams] == ["continuous"] and found.ok


def test_the_ends_of_a_range_are_exact(tmp_path):
    entry = clause("y", ["1", "2.5*ksi <= q <= 4000*psi"], ["1", "4000*psi < q <= 8000*psi"])
    assert prove(write(tmp_path, {"q": 'unit = "psi", range = "[2500, 8000]"'}, entry)).ok
    assert prove(write(tmp_path, {"q": 'unit = "psi", range = "[2499.999999, 8000]"'}, entry))["y"].gaps


@pytest.mark.slow
@pytest.mark.parametrize(("plateau", "real"), [("0.4", True), ("1.3", False)])
def test_a_root_is_judged_at_the_values_that_its_clauses_give(tmp_path, plateau, real):
    """2(Φ − √0.75·x) = (1 − √0.75·x)² + α(x − plateau), which is negative at x = 1.155 for a plateau beyond that."""
    phi = clause("Phi", f"0.5*(1 + al*(x - {plateau}) + 0.75*x**2)")
    variables = {"Phi": "", "al": 'unit = "", range = "[0.21, 0.76]"'}
    found = prove(write(tmp_path, variables, phi, clause("y", "sqrt(Phi**2 - 0.75*x**2)")))["y"]
    assert found.ok == real and bool(found.failures) != real


@pytest.mark.parametrize("factor", ["M", "M + N_0", "sqrt(M*N_0)", "Z"])
@pytest.mark.parametrize(("least", "verdict"), [(1, "continuous"), (0.9, "jump")])
def test_a_common_factor_leaves_no_seam_undecided(tmp_path, factor, least, verdict):
    positive = 'unit = "", range = "(0, inf)"'
    variables = {"M": positive, "N_0": positive, "Z": 'unit = "", range = "[0, 9]"'}
    variables["Cb"] = f'unit = "", range = "[{least}, 3]"'
    entry = clause("y", [factor, "x <= 1"], [f"min(Cb*({factor})/x, {factor})", "otherwise"])
    assert verdicts(prove(write(tmp_path, variables, entry))["y"])[0] == ("x = 1", verdict)


@pytest.mark.slow
def test_a_constant_on_each_side_of_a_boundary_that_cannot_be_solved(tmp_path):
    entry = clause("y", ["4", "x*exp(x) <= z*exp(z) + 1"], ["3", "otherwise"])
    (seam,) = prove(write(tmp_path, {"z": 'unit = "", range = "[0, 3]"'}, entry))["y"].seams
    assert (seam.verdict, seam.relative) == ("jump", -0.25)


def test_roots_of_numbers_that_are_written_apart_are_equal(tmp_path):
    entry = clause("y", ["(15/900)**(2/9.5)", "z < 15*ft"], ["(z/(900*ft))**(2/9.5)", "otherwise"])
    assert prove(write(tmp_path, {"z": 'unit = "ft", range = "(0, 500]"'}, entry)).ok


def test_a_derivative_that_sympy_cannot_work_out_is_no_crash():
    x, z, u = Variable("x", range="[-1, 1]"), Variable("z", range="[0, 1]"), Variable("u")
    root = Clause(Variable("y"), "1/(max(x*z, x**2) + u + 2)", cites=["Test"], variables=[x, z, u], domain=["u >= 0"])
    assert clauses.continuity(root, methods=False).ok


@pytest.mark.slow
def test_a_jump_is_given_first_at_its_defaults(tmp_path, coldcalc):
    path = write(tmp_path, {"k": 'unit = "", default = 0.41'}, CURVE)
    (seam,) = prove(path)["y"].seams
    assert seam.relative == pytest.approx(0.41 / 0.658**2.25 - 1) and seam.defaults == {"k": 0.41}
    assert abs(seam.worst.relative) > 1
    assert [repair.value for repair in seam.repairs if repair.kind == "default"] == [pytest.approx(0.658**2.25)]
    assert coldcalc("continuity", "--clauses", path).out.split("%")[0].endswith("+5.14")


def test_a_seam_that_is_closed_only_at_its_defaults_still_jumps(tmp_path):
    path = write(
        tmp_path, {"k": 'unit = "", range = "[1, 2]", default = 1'}, clause("y", STEP[0], ["k*x", "otherwise"])
    )
    (seam,) = prove(path)["y"].seams
    assert (seam.verdict, seam.relative, seam.closed_at_defaults) == ("jump", 1, True)


def test_a_fixed_value_is_named_in_the_verdict(tmp_path, coldcalc):
    path = write(tmp_path, {"k": "", "u": ""}, clause("u", "k*x"), clause("y", STEP[0], ["u", "otherwise"]))
    done = coldcalc("continuity", "y", "--clauses", path, "--set", "k=1")
    assert done.status == 0 and "continuous at k = 1" in done.out
    data = json.loads(coldcalc("continuity", "y", "--clauses", path, "--set", "k=1.25", "--json").out)
    assert data["fixed"] == {"k": {"value": 1.25, "unit": ""}} and data["clauses"][0]["seams"][0]["relative"] == 0.25


def test_a_choice_and_a_quantity_can_be_fixed(tmp_path):
    entry = clause("y", ["1", "x <= 1 or cls == 'stocky'"], ["q/(4000*psi)", "otherwise"])
    path = write(tmp_path, {**CLASS, "q": 'unit = "MPa"'}, entry)
    assert prove(path, fixed={"cls": "stocky"}).ok and prove(path, fixed={"q": "4 ksi"}).ok
    assert not prove(path, fixed={"cls": "slender", "q": "27.579 MPa"}).ok


@pytest.mark.parametrize("fixed", [{"lambda_g": 1}, {"lambda_G": "1 kN"}, {"M_ux": "1 kN*m"}, {"P_G": "none"}])
def test_a_wrong_fixed_value_is_refused(fixed):
    with pytest.raises(InputError):
        clauses.continuity("dsm.chi_n", fixed=fixed)


def test_a_fixed_value_outside_the_domain_is_refused(tmp_path):
    with pytest.raises(InputError, match="outside its domain"):
        prove(write(tmp_path, {"k": ""}, clause("y", STEP[0], ["k", "otherwise"], domain=["k < 2"])), fixed={"k": 3})


def test_a_computed_count_is_followed():
    x, n = Variable("x", range="[0.5, 1.5]"), Variable("n", whole=True)
    count = Clause(n, cases(("1", "x <= 1"), ("2", "otherwise")), cites=["Test"], variables=[x])
    result = Clause(Variable("y"), "3*n", cites=["Test"], variables=[n])
    assert verdicts(clauses.continuity(count, result, methods=False)["y"]) == [("x = 1", "jump")]


def test_the_conditions_for_a_fit(tmp_path):
    variables = {"k": 'unit = "", default = 0.41', "knee": 'unit = "", default = 1.5', "N_c": 'unit = "kN"'}
    entry = clause("N_c", ["0.658**(x**2)*P_y", "x <= knee"], ["k*(knee/x)**2*P_y", "otherwise"], domain=["x > 0"])
    library = reports.load_clauses(write(tmp_path, variables, entry))
    (condition,) = seam_conditions(library, library.get("N_c"), ["k"])
    assert float(condition.subs("k", 0.658**2.25)) == pytest.approx(0, abs=1e-7) and condition.subs("k", 0.41) != 0
    (condition,) = seam_conditions(library, library.get("N_c"), ["k", "knee"])
    assert math.isclose(condition.subs({"k": 0.658**4, "knee": 2}), 0, abs_tol=1e-9)


def test_the_command_proves_a_sheet(tmp_path, coldcalc):
    sheet = tmp_path / "sheet.md"
    sheet.write_text("```{coldcalc:lines}\nh = 100 mm\nk_h = 1 if h >= 150 mm else 1.25\n```\n", encoding="utf-8")
    done = coldcalc("continuity", sheet)
    assert done.status == 1 and "20%" in done.out


@pytest.mark.parametrize("result", ["y", "v"], ids=["in the result", "on the way"])
def test_a_declared_jump_does_not_cover_a_case_that_it_leaps_into(tmp_path, result):
    """u goes from 1 to 1.1 and never equals the threshold, so the clause alone has no seam."""
    entries = [clause("u", *STEP, jumps=DECLARED), clause(result, ["1", "u <= 1.05 + 0.001*x"], ["3", "otherwise"])]
    entries += [clause("y", "2*v")] if result == "v" else []
    findings = prove(write(tmp_path, {"u": "", "v": ""}, *entries))
    assert [seam.relative for seam in findings["y"].jumps] == [2] and not findings.ok


def test_a_built_in_jump_does_not_cover_a_case_that_it_leaps_into(tmp_path):
    """At 1.5, chi_n*lambda_G falls from 0.58492 to 0.58467."""
    entry = clause("y", ["1", "chi_n*lambda_G >= 0.5848 or lambda_G < 1.4"], ["0.5", "otherwise"])
    findings = prove(write(tmp_path, {}, entry))
    assert [seam.relative for seam in findings["y"].jumps] == [-0.5] and not findings.ok


def test_a_declared_jump_is_accepted_through_cases_that_meet(tmp_path):
    entries = clause("u", *STEP, jumps=DECLARED), clause("y", ["u", "u*z <= 1"], ["1/z", "otherwise"])
    findings = prove(write(tmp_path, {"u": "", "z": 'unit = "", range = "[0.5, 2]"'}, *entries))
    assert findings.ok and [seam.relative for seam in findings["y"].jumps] == [pytest.approx(0.1)]


def test_a_case_that_a_built_in_count_chooses_is_not_passed(tmp_path):
    assert not prove(write(tmp_path, {}, clause("y", ["1", "n_hx <= 1"], ["0.5", "otherwise"]))).ok


def test_the_steps_of_a_built_in_table_are_told(tmp_path):
    assert prove(write(tmp_path, {}, clause("y", "2*C_web")))["y"].steps_upstream == ("crippling.case_w",)


@pytest.mark.slow
@pytest.mark.parametrize(("third", "more"), [("1", {}), ("w", {"s = 3": 0.5})], ids=["two", "three"])
def test_factors_that_jump_apart_are_not_compared_across_a_corner(tmp_path, third, more):
    entries = [
        clause("u", ["1", "x <= 0.2"], ["1.1 - 0.5*x", "0.2 < x <= 1.2"], ["0.75/x**2", "x > 1.2"]),
        clause("cls", ["'stocky'", "z <= 42"], ["'slender'", "otherwise"]),
        clause("v", ["1", "cls == 'stocky'"], ["40/z", "otherwise"]),
        clause("w", ["2", "s <= 3"], ["3", "otherwise"]),
        clause("y", f"u*v*{third}"),
    ]
    variables = {**CLASS, "u": "", "v": "", "w": "", "s": "", "z": 'unit = "", range = "(0, 100]"'}
    sizes = {str(seam.at): seam.relative for seam in prove(write(tmp_path, variables, *entries))["y"].seams}
    assert sizes == pytest.approx({"x = 0.2": 0, "x = 1.2": 0.75 / 1.44 / 0.5 - 1, "z = 42": 40 / 42 - 1, **more})


def test_pieces_that_touch_only_at_a_corner_are_still_compared(tmp_path):
    entry = clause("y", ["2", "x == 1 and z == 1"], ["1", "otherwise"])
    assert prove(write(tmp_path, {"z": ""}, entry))["y"].jumps


def test_a_jump_is_sized_at_the_values_that_its_clauses_give(tmp_path):
    entries = clause("u", "0.9 + z"), clause("y", STEP[0], ["min(u, 1)", "otherwise"])
    (seam,) = prove(write(tmp_path, {"u": "", "z": 'unit = "", range = "[0, 1]"'}, *entries))["y"].jumps
    assert seam.relative == pytest.approx(-0.1)


def test_a_seam_whose_place_comes_from_a_default_is_given_there(tmp_path):
    entries = clause("u", "2*k"), clause("y", ["1", "x <= u"], ["2.7/x", "otherwise"])
    (seam,) = prove(write(tmp_path, {"u": "", "k": 'unit = "", range = "[1, 2]", default = 1.5'}, *entries))["y"].jumps
    assert seam.relative == pytest.approx(-0.1) and seam.defaults == {"k": 1.5}
