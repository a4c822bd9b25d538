"""A sheet's PDF is a package like any other."""

import math
import shlex
import shutil
from pathlib import Path

import pytest
from PIL import Image

from tests.sheets import lines

pytestmark = pytest.mark.slow


EXAMPLES = Path(__file__).parents[3] / "examples"


def test_the_mezzanine_is_signed_twice_and_verifies(coldcalc, office, verify):
    assert coldcalc("check", EXAMPLES / "mezzanine.md", "-o", "made.pdf").status == 0
    assert coldcalc("sign", "made.pdf", "--key", office["engineer.p12"], "-o", "once.pdf").status == 0
    second = ("--key", office["checker.p12"], "--role", "checker")
    assert coldcalc("sign", "once.pdf", *second, "-o", "twice.pdf").status == 0
    found = verify(Path("twice.pdf").read_bytes())
    assert (found["status"], len(found["signatures"])) == (0, 2)
    extracted = coldcalc("extract", "twice.pdf", "-o", "out")
    assert Path("out/mezzanine.png").read_bytes() == (EXAMPLES / "mezzanine.png").read_bytes()
    again = extracted.out[extracted.out.index("coldcalc check") :].splitlines()[0]
    assert coldcalc(*shlex.split(again)[1:]).status == 0


def test_a_failing_check_is_signed_only_on_purpose(coldcalc, office, verify):
    shutil.copy(EXAMPLES / "concrete-beam.md", "beam.md")
    assert coldcalc("check", "beam.md", "--set", "L=30 ft", "-o", "made.pdf").status == 1
    Path("beam.md").unlink()
    sign = ("sign", "made.pdf", "--key", office["engineer.p12"], "-o", "once.pdf")
    assert (coldcalc(*sign).status, coldcalc(*sign, "--allow-failing").status) == (1, 0)
    assert verify(Path("once.pdf").read_bytes())["causes"] == ""


def test_compare_names_the_line_the_picture_and_the_results(coldcalc):
    for name, colour, load in (("old", "white", "2 kN"), ("new", "navy", "3 kN")):
        Image.new("RGB", (40, 20), colour).save("plan.png")
        Path("s.md").write_text("![Plan](plan.png)\n" + lines(f"P = {load}", "R = 2*P", "check R <= 5 kN"))
        coldcalc("check", "s.md", "-o", f"{name}.pdf")
    found = coldcalc("compare", "old.pdf", "new.pdf", "--json").json
    assert [change["path"] for change in found["inputs"]] == [["plan.png"], ["s.md", "line 3"]]
    results = {change["path"][-1]: change["new"] for change in found["results"]}
    assert (results["R"], results["holds"]) == ({"value": 6, "unit": "kN"}, False)


def test_compare_tells_checks_by_their_conditions(coldcalc):
    for name, checks in (("old", ["P <= 1 kN", "P > 0"]), ("new", ["P > 0", "P <= 9 kN"])):
        Path("s.md").write_text(lines("P = 2 kN", *(f"check {check}" for check in checks)))
        coldcalc("check", "s.md", "-o", f"{name}.pdf")
    found = coldcalc("compare", "old.pdf", "new.pdf", "--json").json
    assert found["clauses"] == []
    assert [(change["path"][1], change["old"], change["new"]) for change in found["results"]] == [
        ("P <= 1 kN", {"holds": False, "utilisation": 2}, None),
        ("P <= 9 kN", None, {"holds": True, "utilisation": pytest.approx(2 / 9)}),
    ]


def test_the_wind_sheet_is_signed_with_the_file_that_it_includes(coldcalc, office, verify):
    made = coldcalc("check", EXAMPLES / "wind/wall.md", "-o", "made.pdf", "--json")
    suction = (0.8 + 0.15 * 0.7) * 1.225 * 42**2 / 2000 * 1.4 * (1 - 0.2 * math.log10(3.2 * 0.4))
    assert (made.status, made.json["values"]["p"]) == (0, {"value": pytest.approx(suction), "unit": "kPa"})
    assert coldcalc("sign", "made.pdf", "--key", office["engineer.p12"], "-o", "once.pdf").status == 0
    assert verify(Path("once.pdf").read_bytes())["status"] == 0
    assert coldcalc("extract", "once.pdf", "-o", "out").status == 0
    assert coldcalc("check", "out/wall.md", "--json").json["values"] == made.json["values"]


def test_a_withheld_pass_makes_no_package_to_sign(coldcalc):
    Path("s.md").write_text(lines("M = -50 kN*m", "check M <= 10 kN*m"))
    assert coldcalc("check", "s.md", "-o", "made.pdf").status == 2
    assert not Path("made.pdf").exists()
