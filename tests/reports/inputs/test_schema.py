"""The JSON Schemas take the examples and the manual's files, and refuse files that coldcalc refuses."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft4Validator

import reports
from reports.command.init import STARTER
from reports.inputs.schema import clauses_schema, job_schema

ROOT = Path(__file__).parents[3]
SCHEMAS = {"job": job_schema, "clauses": clauses_schema}
MEMBER = '[[member]]\ncode = "AISI S100-16 LRFD"\nP_y = "200 kN"\nP_G = "200 kN"\nP_L = "none"\nP_D = "none"\n'
CLAUSE = '[variables]\ny = { unit = "" }\n[[clause]]\nvariable = "y"\nformula = "2"\ncite = "Ours"\n'


def errors(schema, text):
    data = json.loads(json.dumps(tomllib.loads(text), default=str))  # to an editor, a date is text
    return [f"{error.json_path}: {error.message}" for error in Draft4Validator(schema).iter_errors(data)]


def keys_without_description(schema):
    if isinstance(schema, dict) and schema.get("additionalProperties") is False:
        yield from (key for key, entry in schema["properties"].items() if not entry.get("description"))
    for part in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        yield from keys_without_description(part)


@pytest.mark.parametrize("kind", SCHEMAS)
def test_a_schema_is_valid_and_describes_every_key_that_is_read(kind):
    Draft4Validator.check_schema(schema := SCHEMAS[kind]())
    assert list(keys_without_description(schema)) == [], "describe them in reports/inputs/schema.py"


@pytest.mark.parametrize("kind", SCHEMAS)
def test_the_copy_in_the_manual_is_current(coldcalc, kind):
    copy = json.loads((ROOT / f"docs/schemas/{kind}.json").read_text(encoding="utf-8"))
    is_current = coldcalc("schema", kind).json == copy
    assert is_current, f"run: coldcalc schema {kind} > docs/schemas/{kind}.json"


@pytest.mark.parametrize("path", sorted((ROOT / "examples").rglob("*.toml")), ids=lambda path: path.name)
def test_every_example_fits_its_schema(path):
    text = path.read_text(encoding="utf-8")
    table = tomllib.loads(text)
    own = [table["clauses"]] if isinstance(table.get("clauses"), str) else table.get("clauses", [])
    library = reports.load_clauses(*(path.parent / name for name in own))
    assert errors(clauses_schema() if "clause" in table else job_schema(library), text) == []


def test_the_starter_and_the_manuals_files_fit():
    def blocks(page):
        return re.findall(r"```toml\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(encoding="utf-8"), re.DOTALL)

    for text in (STARTER, MEMBER, *blocks("job-file"), *blocks("tutorial"), *blocks("sections")):
        assert errors(job_schema(), text) == []
    for text in (CLAUSE, *blocks("own-clauses"), *blocks("formulas")):
        assert errors(clauses_schema(), text) == []


def test_a_jobs_schema_may_know_a_users_variables(coldcalc):
    schema = coldcalc("schema", "job", "--clauses", ROOT / "examples/own-clauses/office.toml").json
    assert errors(schema, MEMBER + 'exposure = "dry"\nprotected = true\nloss = 2') == []
    assert len(errors(schema, MEMBER + 'exposure = "wet"')) == len(errors(job_schema(), MEMBER + "loss = 2")) == 1


@pytest.mark.parametrize(
    ("kind", "text", "named"),
    [
        ("job", 'titel = "A"\n' + MEMBER, "titel"),
        ("job", 'units = "metric"\n' + MEMBER, "units"),
        ("job", "digits = 2\n" + MEMBER, "digits"),
        ("job", '[project]\nowner = "A"\n' + MEMBER, "owner"),
        ("job", "[[revision]]\ndate = 2026-03-02\n" + MEMBER, "name"),
        ("job", MEMBER + 'fy = "350 MPa"', "fy"),
        ("job", MEMBER + "demand = 50", "demand"),
        ("job", MEMBER + 'methods = ["dms"]', "methods"),
        ("job", MEMBER + "utilisation = 0.5", "utilisation"),
        ("job", '[defaults]\nends = "free"\n' + MEMBER, "ends"),
        ("clauses", "format = 3\n" + CLAUSE, "format"),
        ("clauses", CLAUSE.replace('unit = ""', 'meaning = "y"'), "variables.y"),
        ("clauses", CLAUSE.replace('cite = "Ours"', ""), "cite"),
        ("clauses", CLAUSE.replace('formula = "2"', 'cases = [["2"]]'), "cases"),
        ("clauses", CLAUSE + 'cases = [["2", "L > 0"]]', "clause"),
        ("clauses", CLAUSE + 'limits = [{ shapes = ["tube"] }]', "limits"),
        ("clauses", CLAUSE + 'jumps = [{ variable = "L" }]', "jumps"),
    ],
)
def test_what_coldcalc_refuses_the_schema_marks(coldcalc, tmp_path, kind, text, named):
    (path := tmp_path / "bad.toml").write_text(text)
    assert coldcalc(*(["check", path] if kind == "job" else ["list", "--clauses", path])).status == 2
    assert named in " ".join(errors(SCHEMAS[kind](), text))
