"""The shell model in the real CalculiX, against two quick columns of Annex A of Cerqueira et al."""

import csv
from pathlib import Path

import pytest

from tests.members import job
from tests.programs import program

pytestmark = pytest.mark.slow


ANNEX = Path(__file__).parents[1] / "data" / "cerqueira-annex-a.csv"
SHARED = {"shape": "lipped-channel", "dimensions": "centreline", "r_i": "0 mm", "E": "210 GPa", "ends": "fixed"}


@pytest.mark.parametrize("name", ["C4-5500-150", "C2-7500-150"])
def test_the_elastic_load_and_the_collapse_load(coldcalc, tmp_path, name):
    program("ccx")
    row = next(row for row in csv.DictReader(ANNEX.read_text(encoding="utf-8").splitlines()) if row["name"] == name)
    keys = {key: f"{row[f'{key} [mm]']} mm" for key in ("b_w", "b_f", "b_s", "t", "L")}
    (tmp_path / "job.toml").write_text(job({**SHARED, **keys, "f_y": f"{row['f_y [MPa]']} MPa"}))
    ran = coldcalc("collapse", tmp_path / "job.toml", "--json", "-o", tmp_path / "out.html")
    (member,) = ran.json["members"]
    assert (ran.status, member["warnings"]) == (0, [])
    assert member["elastic"]["value"] == pytest.approx(
        float(row["A [mm^2]"]) * float(row["f_FT [MPa]"]) / 1e3, rel=0.05
    )
    assert member["collapse"]["value"] == pytest.approx(float(row["P_test [kN]"]), rel=0.03)
    assert member["path"][-1][1] <= 0.98 * member["collapse"]["value"]
