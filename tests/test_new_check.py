"""A new limit state is one new file, which every reader and report takes up. This adds one to a copy of `clauses`."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

import clauses
from tests.members import LOADS, LRFD, job
from tests.signing import PASSPHRASE, identity

pytestmark = pytest.mark.slow


NEW_FILE = '''
"""A toy limit state: a bolt bears on the sheet."""

from clauses.core.source import Source
from clauses.design.check import Check
from clauses.design.code import Factor
from clauses.design.factors import FactorKeys, available_rules
from clauses.steel.kinds import load, ratio, size
from clauses.steel.vocabulary import Vocabulary

CITE = Source("Toy code", "A toy code.").eq("7")
FACTOR = FactorKeys("bolt", "phi_bolt", "Omega_bolt", by_code={"AISI S100-16 LRFD": Factor(0.6)})
VARIABLES = (
    size("d_bolt", "d_bolt", "Diameter of the bolt"),
    load("B_u", "B_u", "Force on the bolt"),
    load("B_n", "B_n", "Nominal bearing strength"),
    load("B_a", "B_a", "Available bearing strength"),
    ratio("phi_bolt", "φ_bolt", "Resistance factor for the bolt"),
    ratio("Omega_bolt", "Ω_bolt", "Safety factor for the bolt"),
    ratio("u_bolt", "u_bolt", "Utilisation of the bolt"),
)
define = Vocabulary(*VARIABLES)
RULES = (
    define.clause("bolt.B_n", "0.5*d_bolt**2*f_y", CITE),
    *available_rules(define, "bolt.B_a", "B_n", FACTOR),
    define.clause("bolt.u_bolt", "B_u/B_a", CITE),
)
CHECKS = (
    Check(
        name="bolt",
        title="Bolt bearing",
        demand="B_u",
        nominal="B_n",
        available="B_a",
        utilisation="u_bolt",
        factors=(FACTOR,),
        variables=VARIABLES,
        topics={"Bolts": RULES},
        not_checked=("tear-out",),
        covers=("connections",),
    ),
)
'''
# B_a = 0.6 · 0.5 · (10 mm)² · 450 MPa = 13.5 kN, and 12.15 kN is 0.9 of that.
MEMBER = {"name": "C1", "code": LRFD, **LOADS, "demand": "30 kN", "d_bolt": "10 mm", "B_u": "12.15 kN"}
# One process runs all the commands, as starting one takes longer than any of them.
SCRIPT = """
import contextlib, io, json, sys
from reports.command.main import main
found = []
for line in sys.argv[1:]:
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        status = main(line.split())
    found.append([status, " ".join(out.getvalue().split())])
print(json.dumps(found))
"""
COMMANDS = {
    "check": "check job.toml -o unsigned.pdf -o results.json",
    "sign": "sign unsigned.pdf --key engineer.p12 -o signed.pdf",
    "verify": "verify signed.pdf --trust authority.pem",
    "overloaded": "check job.toml --set B_u=14kN",
    "without it": "check plain.toml",
    "no factor": "check asd.toml",
    "schedule": "check schedule.toml --json",
    "forces": "check forces.toml --json",
    "load table": "table --sections sections.csv --length 1m --grade 450MPa --find B_u --demand 12.15kN --json",
}
DEFAULTS = f'[defaults]\ncode = "{LRFD}"\nsection = "600S162-54"\nf_y = "450 MPa"\n'
TABLES = {
    "schedule.toml": f'schedule = "schedule.csv"\n{DEFAULTS}',
    "schedule.csv": "name,d_bolt [mm],B_u [kN]\nC1,10,12.15\nC2,20,27\n",
    "forces.toml": f'schedule = "members.csv"\nforces = "forces.csv"\n{DEFAULTS}',
    "members.csv": "name,d_bolt [mm]\nC1,10\nC2,20\n",
    "forces.csv": "name,load case,B_u [kN]\nC1,A,12.15\nC1,B,3\nC2,A,27\n",
    "sections.csv": f"section,code,d_bolt [mm]\n600S162-54,{LRFD},10\n",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("new-check")


@pytest.fixture(scope="module")
def ran(folder):
    """The exit status and the output of each command."""
    copy = shutil.copytree(Path(clauses.__file__).parent, folder / "source" / "clauses")
    (copy / "checks" / "bolt.py").write_text(NEW_FILE, encoding="utf-8")
    for name, text in TABLES.items():
        (folder / name).write_text(text)
    (folder / "job.toml").write_text(job(MEMBER))
    (folder / "asd.toml").write_text(job(MEMBER | {"code": "AISI S100-16 ASD"}))
    (folder / "plain.toml").write_text(job({"name": "C1", "code": LRFD, **LOADS, "demand": "30 kN"}))
    authority = identity("Authority")
    authority.pem(folder / "authority.pem")
    identity("Engineer", authority).p12(folder / "engineer.p12")
    paths = os.pathsep.join([str(copy.parent), str(Path(__file__).parents[1])])
    environment = os.environ | {"PYTHONPATH": paths, "COLDCALC_PASSPHRASE": PASSPHRASE}
    command = [sys.executable, "-c", SCRIPT, *COMMANDS.values()]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return dict(zip(COMMANDS, json.loads(done.stdout), strict=True))


def test_it_is_in_the_summary(ran):
    status, summary = ran["check"]
    assert status == 0, summary
    assert "12.15 kN 13.5 kN 0.9 Bolt bearing PASS" in summary
    assert "Checked: compression; bolt bearing." in summary
    assert "tear-out" in summary.partition("Not checked:")[2]


def test_what_it_covers_is_not_also_left_unchecked(ran):
    assert "connections" in ran["without it"][1].partition("Not checked:")[2]
    assert "connections" not in ran["check"][1].partition("Not checked:")[2]


@pytest.mark.parametrize("source", ["schedule", "forces"])
def test_a_table_gives_its_demand(ran, source):
    status, output = ran[source]
    assert status == 0, output
    # Twice the diameter carries four times the force: 54 kN.
    assert [member["utilisation"] for member in json.loads(output)["members"]] == pytest.approx([0.9, 0.5])


def test_a_load_table_finds_its_demand(ran):
    status, output = ran["load table"]
    assert status == 0, output
    (case,) = json.loads(output)["cases"]
    assert (case["available"]["value"], case["utilisation"]) == pytest.approx((13.5, 0.9))


def test_it_is_in_the_json_and_governs(ran, folder):
    member = json.loads((folder / "results.json").read_text(encoding="utf-8"))["members"][0]
    assert list(member["checks"]) == ["compression", "bolt"]
    assert member["checks"]["bolt"]["available"] == {"value": pytest.approx(13.5), "unit": "kN"}
    assert member["utilisation"] == member["checks"]["bolt"]["utilisation"] == pytest.approx(0.9)
    assert member["available"] == member["checks"]["compression"]["available"]


def test_its_working_is_in_a_signed_package_that_verifies(ran, folder):
    assert (ran["sign"][0], ran["verify"][0]) == (0, 0), ran["verify"][1]
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(folder / "signed.pdf").pages).split())
    for part in ("Bolt bearing: strength", "Nominal bearing strength", "Toy code Eq. 7", "22.5 kN"):
        assert part in text


def test_it_fails_a_member_that_passes_in_compression(ran):
    status, summary = ran["overloaded"]
    assert status == 1
    assert "1.037 Bolt bearing FAIL" in summary


def test_a_code_without_its_factor_refuses_it(ran):
    status, message = ran["no factor"]
    assert status == 2
    assert "Bolt bearing is not checked to AISI S100-16 ASD" in message
