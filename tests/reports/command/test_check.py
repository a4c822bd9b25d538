import json
from pathlib import Path

import pytest

from tests.members import COLUMN, LOADS, LRFD, STUD, job
from tests.programs import outside_margins, pdf_text, pdflatex

EXAMPLE = Path(__file__).parents[3] / "examples/column.toml"
C1 = {"name": "C1", "code": LRFD, **LOADS, "demand": "60 kN"}


@pytest.fixture
def written(tmp_path):
    def write(*members, **top):
        path = tmp_path / "job.toml"
        path.write_text(job(*members, **top), encoding="utf-8")
        return path

    return write


def test_the_json_of_batistas_first_example(coldcalc, written):
    ran = coldcalc("check", written({**C1, "methods": ["dsm", "ld"]}), "--json")
    member = ran.json["members"][0]
    assert (ran.status, ran.json["format"], member["name"], member["status"]) == (0, 1, "C1", "pass")
    assert member["utilisation"] == pytest.approx(0.7515, abs=1e-4)
    assert member["available"] == {"value": pytest.approx(79.835, abs=1e-3), "unit": "kN"}
    assert member["values"]["chi_n"] == {"value": pytest.approx(0.8507, abs=1e-4), "unit": ""}
    dsm = member["methods"]["dsm"]
    assert dsm["P_n"] == {"value": pytest.approx(93.924, abs=1e-3), "unit": "kN"}
    assert (dsm["governs"], dsm["limits"], dsm["values"]) == ("local-global", "not-checked", {})
    assert "The LD proposal gives 17% less than the code's DSM." in member["warnings"]


def test_a_variable_that_differs_between_methods_stands_with_each(coldcalc, written):
    member = coldcalc("check", written({"code": LRFD, **COLUMN, "methods": "dsm,B2,B3"}), "--json").json["members"][0]
    hand, strip = (member["methods"][name]["values"] for name in ("B2", "B3"))
    assert hand["P_L"] != strip["P_L"] == member["values"]["P_L"]
    assert "P_y" not in hand
    assert [step["substitution"] for step in member["steps"] if "solver" in step] == [None] * 13


def test_an_excluded_mode_is_valid_json_and_is_said(coldcalc, written):
    member = coldcalc("check", written({**C1, "P_L": "none", "methods": "gdsm"}), "--json").json["members"][0]
    assert member["values"]["P_L"]["value"] is None
    assert "The user has excluded local buckling." in member["warnings"]


def test_a_failing_member_gives_status_1_and_still_its_report(coldcalc, written, tmp_path):
    ran = coldcalc("check", written(C1), "--set", "demand=80 kN", "-o", tmp_path / "out.md")
    assert ran.status == 1
    assert "FAIL" in ran.out
    assert "FAIL" in (tmp_path / "out.md").read_text(encoding="utf-8")


def test_the_same_member_in_other_units_has_the_same_result(coldcalc, written):
    us, si = (
        coldcalc("check", written({"code": LRFD, **STUD}, units=u), "--json").json["members"][0] for u in ("US", "SI")
    )
    assert (us["available"]["unit"], si["available"]["unit"]) == ("kip", "kN")
    assert si["available"]["value"] == pytest.approx(us["available"]["value"] * 4.4482216152605, rel=1e-12)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (LRFD, ["AISI S100-16 Eq. E3.2.1-2", "P_nℓ", "are equivalent"]),
        ("AISI S100-24 ASD", ["AISI S100-24 Eq. E3.2-1", "Ω_c = 1.8"]),
        ("AS/NZS 4600:2018", ["AS/NZS 4600:2018 Eq. 7.2.1.3(2)", "N_cℓ"]),
        ("NBR 14762:2010", ["NBR 14762:2010 §C.3.2", "N_c,Rd", "γ = 1.2"]),
    ],
)
def test_each_code_has_its_own_numbers_and_symbols(coldcalc, written, code, expected):
    out = " ".join(coldcalc("check", written({**C1, "code": code}), "--working").out.split())
    assert [words for words in expected if words not in out] == []
    assert ("S100-16" in out) == (code == LRFD)
    assert out.count("are equivalent") <= 1


def test_all_errors_come_at_once_and_an_output_is_left_alone(coldcalc, written, tmp_path):
    output = tmp_path / "out.pdf"
    output.write_bytes(b"before")
    path = written({**C1, "fy": "450 MPa", "P_L": "-3 kN"}, {"name": "C2", **COLUMN, "t": "1.5 m"}, C1, titel="x")
    ran = coldcalc("check", path, "-o", output)
    assert (ran.status, ran.out, output.read_bytes()) == (2, "", b"before")
    for words in (
        "titel: unknown key. Did you mean title?",
        "member C1: name: another member has this name",
        "member C1: fy: unknown key. Did you mean f_y?",
        "member C1: P_L: ",
        "member C2: t: ",
        "member C2: code: missing",
    ):
        assert f"job.toml: {words}" in ran.err


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["check", "absent.toml"], "absent.toml: the file cannot be read"),
        (["check", EXAMPLE, "-o", "out.odt"], "must end in"),
        (["check", EXAMPLE, "--set", "f_y"], "KEY=VALUE"),
        (["eval", "P_y", "A=5"], "A: needs an area"),
        (["show", "dsm.P_nGL"], "Did you mean"),
    ],
)
def test_a_wrong_call_gives_status_2(coldcalc, arguments, says):
    ran = coldcalc(*arguments)
    assert (ran.status, ran.out) == (2, "")
    assert says in ran.err


def test_a_job_beyond_the_limit_is_refused(coldcalc, tmp_path):
    (path := tmp_path / "big.toml").write_text("#" * 2_000_001)
    assert "limit of 2 MB" in coldcalc("check", path).err


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_the_example_as_a_pdf(coldcalc, tmp_path, engine):
    if engine == "latex":
        pdflatex()
    ran = coldcalc("check", EXAMPLE, "-o", tmp_path / "a.pdf", "-o", tmp_path / "a.json", "--engine", engine)
    pdf = (tmp_path / "a.pdf").read_bytes()
    pages = [" ".join(page.split()) for page in pdf_text(pdf).split("\f")[:-1]]
    member = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))["members"][0]
    first = ["Mezzanine columns", "24-117", "PASS", f"{member['available']['value']:.2f}", "17% less", "Not checked:"]
    assert [words for words in (*first, f"page 1 of {len(pages)}") if words not in pages[0]] == []
    whole = " ".join(pages)
    assert [
        s["variable"] for s in member["steps"] if s["result"].split()[0].split("e")[0].lstrip("-") not in whole
    ] == []
    assert "cufsm-rs" in whole
    assert (ran.status, outside_margins(pdf)) == (0, [])


def test_the_starter_job_passes_and_is_never_overwritten(coldcalc, tmp_path):
    path = tmp_path / "new.toml"
    assert [coldcalc(*call).status for call in (("init", path), ("check", path), ("init", path))] == [0, 0, 2]


def test_eval_prints_one_member(coldcalc):
    found = coldcalc("eval", "P_nLG", *(f"{key}={value}" for key, value in LOADS.items()), "--json").json
    assert found["values"]["P_nLG"]["value"] == pytest.approx(93.924, abs=1e-3)
    assert [step["variable"] for step in found["steps"]] == ["P_y", "lambda_G", "chi_n", "P_nG", "lambda_LG", "P_nLG"]


def test_list_and_show(coldcalc):
    assert "gdsm.P_nLDG" in [clause["clause"] for clause in coldcalc("list", "--json").json["clauses"]]
    shown = " ".join(coldcalc("show", "a_LD").out.split())
    assert "0.40 · R − 0.17 if 0.80 ≤ R ≤ 1.05" in shown
    assert "0.25 if R > 1.05" in shown
