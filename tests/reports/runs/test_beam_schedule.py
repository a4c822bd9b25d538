"""A schedule checks its beams on arrays, and must give what each member gives alone."""

import itertools
import json

import pytest

import clauses
from tests.clauses.checks.beams import ASD

HEADER = ("L [m]", "demand [kN]", "T_u [kN]", "M_ux [kN*m]", "M_uy [kN*m]", "V_u [kN]", "d_h [mm]")
SHARED = {"code": ASD, "section": "600S162-54", "f_y": "345 MPa", "f_u": "450 MPa", "L_h": "100 mm", "s_h": "610 mm"}
AXIAL = ((3, 0), (80, 0), (0, 9))
ROWS = [
    (L, *axial, M_x, M_y, 1.5, d_h)
    for L, axial, M_x, (M_y, d_h) in itertools.product((0.6, 5), AXIAL, (-0.4, 0), ((0.05, 0), (0, 30), (0, 50)))
]


def test_arrays_give_what_single_members_give(coldcalc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = [("name", *HEADER), *((f"B{number}", *row) for number, row in enumerate(ROWS))]
    (tmp_path / "beams.csv").write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
    ran = coldcalc("check", "beams.csv", "--json", *(f"--set={key}={value}" for key, value in SHARED.items()))
    members = json.loads(ran.out)["members"]
    assert {member["status"] for member in members} == {"pass", "fail"}
    for member, row in zip(members, ROWS, strict=True):
        own = {head.split()[0]: f"{value} {head.split()[1][1:-1]}" for head, value in zip(HEADER, row, strict=True)}
        alone = clauses.check(**SHARED, **own)
        assert member["status"] == alone.status
        found = {name: check.get("utilisation") for name, check in member["checks"].items()}
        assert found == pytest.approx({name: check.utilisation for name, check in alone.checks.items()})
