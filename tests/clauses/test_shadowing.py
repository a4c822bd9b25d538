"""A user's names beat the built-in ones that came after the first release, and change no built-in result."""

import pytest

import clauses
import reports
from clauses import Clause, DefinitionError, InputError, Variable, first_release
from clauses.inputs import choices
from clauses.library import LIBRARY

OWN = """
[variables]
M_y = { unit = "", meaning = "Our factor" }
S_x = { unit = "kN" }
f_u = { unit = "kN", default = "10 kN" }

[[clause]]
variable = "S_x"
formula = "M_y*P_y + f_u"
cite = "Ours"

[[method]]
name = "own"
strength = "S_x"
cite = "Ours"
"""
COLUMN = {"code": "AISI S100-16 LRFD", "P_y": "200 kN", "P_G": "200 kN", "P_L": "none", "P_D": "none"}
BEAM = {"code": "AISI S100-16 LRFD", "section": "600S162-54", "f_y": "50 ksi", "L": "4 ft", "M_ux": "10 kip*in"}
BEAM |= {"buckling": "hand"}


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    (path := tmp_path_factory.mktemp("own") / "own.toml").write_text(OWN)
    return path


@pytest.fixture(scope="module")
def library(own):
    return reports.load_clauses(own)


def test_the_users_names_are_those_of_a_calculation_and_of_a_column(library):
    assert clauses.solve("S_x", M_y=0.5, P_y="200 kN", library=library).value.m_as("kN") == 110
    column = clauses.check(library=library, methods="own", M_y=0.5, **COLUMN)
    assert column.strengths["own"].m_as("kN") == 110
    assert "Our factor" in reports.render(column, "text")


def test_a_beam_has_the_same_strength_beside_them(library):
    plain, beside = clauses.check(**BEAM), clauses.check(library=library, **BEAM)
    assert beside.utilisation == plain.utilisation
    assert [warning for warning in beside.warnings if warning not in plain.warnings] == [
        "Your clauses take the names of built-in variables. Here yours are: M_y_own; S_x_own; f_u_own."
    ]


def test_a_beam_column_uses_both_meanings(coldcalc, own, library):
    member = BEAM | {"demand": "1 kip", "methods": "own", "M_y": 0.01, "M_y_builtin": "30 kip*in"}
    found = clauses.check(library=library, **member)
    squash = clauses.solve("P_y", section="600S162-54", f_y="50 ksi").value.m_as("kN")
    assert found.strengths["own"].m_as("kN") == pytest.approx(0.01 * squash + 10)
    plain = clauses.check(**BEAM, M_y="30 kip*in")
    assert clauses.check(library=library, **BEAM, M_y_builtin="30 kip*in").utilisation == plain.utilisation
    lines = (f"{key} = {value!r}" for key, value in member.items())
    (job := own.with_name("job.toml")).write_text("\n".join(["clauses = 'own.toml'", "[[member]]", *lines]))
    ran = coldcalc("check", job, "--json", "-o", job.with_suffix(".html"))
    assert ran.json["members"][0]["utilisation"] == found.utilisation


def test_a_schedule_reads_the_users_name_as_a_column(coldcalc, own):
    rows = (f"C{n},AISI S100-16 LRFD,own,200,200,none,none,{factor},40" for n, factor in enumerate((0.2, 0.4)))
    header = "name,code,methods,P_y [kN],P_G [kN],P_L,P_D,M_y,demand [kN]"
    (path := own.with_name("members.csv")).write_text("\n".join([header, *rows]))
    ran = coldcalc("check", path, "--clauses", own, "--json")
    assert [member["methods"]["own"]["P_n"]["value"] for member in ran.json["members"]] == pytest.approx([50, 90])
    assert (ran.status, [member["status"] for member in ran.json["members"]]) == (0, ["pass", "pass"])


def test_the_users_value_never_stands_in_for_the_built_in_one(library):
    with pytest.raises(InputError, match="given as f_u_builtin"):
        clauses.check(library=library, code="AISI S100-16 LRFD", A="500 mm2", f_y="350 MPa", T_u="10 kN", f_u="1 kN")


def test_every_later_name_may_be_taken_at_once():
    later = sorted(LIBRARY.variables.keys() - first_release.NAMES)
    keys = [name for name in choices.KEYS if name not in {*first_release.NAMES, "detail"}]  # it was a job's key
    library = clauses.extend(*(Variable(name, "day") for name in {*later, *keys}))
    assert {"M_y", "S_x", "f_u"} < set(later)
    given = dict.fromkeys((*later, *keys), "1 day")
    assert clauses.solve("P_y", A="500 mm2", f_y="400 MPa", library=library, **given).value.m_as("kN") == 200
    assert clauses.check(library=library, **COLUMN).available.m_as("kN") == pytest.approx(0.85 * 0.658 * 200)


def test_a_name_of_the_first_release_is_still_refused():
    with pytest.raises(DefinitionError, match="already"):
        clauses.extend(Clause(Variable("P_y", "kN"), "2*kN", cites="Ours"))
