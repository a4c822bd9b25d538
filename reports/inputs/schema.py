"""JSON Schemas of job files and clause files, for editors to complete and check them.

The keys and their options are the readers' own lists. This module adds each key's type and description. The schemas
are in draft 4, which the most TOML editors read.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from clauses.calculation import SYSTEMS
from clauses.checks.connection.feature import DISTANCES
from clauses.connections import inputs as connection_inputs
from clauses.connections.forces import FORCES
from clauses.core.clause import MAX_CASES
from clauses.core.table import MAX_ROWS
from clauses.core.variable import Variable
from clauses.inputs import choices, loading
from clauses.inputs.keys import RESULTS
from clauses.library import LIBRARY, Library
from clauses.steel.shapes import SHAPES
from clauses.units.dimension import ANGLE, NUMBER
from reports.inputs import clause_files, job, report_options, title_block
from reports.inputs.forces.programs import PROGRAMS
from reports.inputs.schedules.doubts.blanks import MEANINGS

Schema: TypeAlias = dict[str, Any]

_DRAFT = "http://json-schema.org/draft-04/schema#"
_TEXT: Schema = {"type": "string"}
_LABEL: Schema = {"type": ["string", "integer"]}
_VALUE: Schema = {"type": ["string", "number"]}
_CELL: Schema = {"type": ["string", "number", "boolean"]}
_FLAG: Schema = {"type": "boolean"}

_VALUE_OR_LIST: Schema = {"type": ["string", "number", "boolean", "array"]}
_REMARKS: Schema = {"type": ["string", "object"], "additionalProperties": {"type": "string"}}


def _enum(options: Iterable[Any]) -> Schema:
    return {"enum": list(options)}


def _list(item: Schema, **bounds: int) -> Schema:
    return {"type": "array", "items": item, **bounds}


def _one_or_list(item: Schema) -> Schema:
    return {"anyOf": [item, _list(item)]}


def _map(value: Schema) -> Schema:
    return {"type": "object", "additionalProperties": value}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _table(keys: Iterable[str], known: Mapping[str, tuple[Schema, str]], *required: str) -> Schema:
    """A table with just these `keys`. `known` holds the schema and the description of each."""
    properties = {key: {"description": known[key][1], **known[key][0]} if key in known else {} for key in keys}
    table = {"type": "object", "properties": properties, "additionalProperties": False}
    return table | ({"required": list(required)} if required else {})


def _variable(variable: Variable) -> tuple[Schema, str]:
    """The schema and description of a variable's value: text with a unit, or a bare number where it needs none."""
    meaning, unit = variable.meaning or variable.name, variable.unit
    if variable.choices:
        return _FLAG if variable.is_flag else _enum(variable.choices), meaning
    words = f"{meaning}{f', in {unit.pretty} for example' if unit.parts else ''}: {variable.range.describe(unit)}"
    schema = _VALUE if unit.dimension in (NUMBER, ANGLE) else {**_VALUE, "minimum": 0, "maximum": 0}
    return schema, words + (', or "none"' if variable.may_be_none else "")


def _member(library: Library) -> Schema:
    known = {key: (_enum(options), f"One of: {', '.join(options)}") for key, options in choices.OPTIONS.items()}
    known |= dict.fromkeys(choices.FLAGS, (_FLAG, "True or false"))
    known |= {key: (_VALUE_OR_LIST, choices.FURTHER[key].meaning) for key in choices.READERS}
    known |= {
        "answers": (_REMARKS, "The engineer's answer to each of some warnings, by the warning's key"),
        "checked_elsewhere": (_REMARKS, "Where each of some checks is made, by the check's name"),
        "name": (_LABEL, "The member's name. M1, M2, … by default"),
        "methods": (_one_or_list(_enum(library.methods)), "The first designs, and the others are compared"),
        "section": (_TEXT, 'A section by name, such as "600S162-54" or "Ue 200x75x20x2,00", or "lightest of 800S*"'),
        "points": ({"anyOf": [_TEXT, _list(_list(_VALUE, minItems=2, maxItems=2))]}, "A custom shape's centreline"),
        "points_unit": (_TEXT, "The unit of the points that have none"),
    }
    variables = {name: _variable(variable) for name, variable in library.variables.items() if name not in RESULTS}
    variables |= {key: (_VALUE, f'{variables[key][1]}, or "none"') for key in DISTANCES if key in variables}
    variables |= {key: (_VALUE, f'{variables[key][1]}, or "least"') for key in ("n_along", "n_across")}
    of_loads = {key: (_VALUE_OR_LIST, meaning) for key, meaning in loading.MEANINGS.items()}
    return _table(("name", *choices.KEYS, *of_loads, *variables), known | variables | of_loads)


def _connection(of_member: Schema) -> Schema:
    """Return the schema of a connection, whose keys are described among those `of_member`, as defaults hold both."""
    links = {
        "name": (_LABEL, "The connection's name. K1, K2, … by default"),
        "member": (_LABEL, "The member whose connection this is, and whose force it takes"),
        "force": (_enum(FORCES), "Which of that member's forces it takes"),
        "support": (_LABEL, "The number of that member's support. By default, the worst"),
        "sheet_1": (_LABEL, "The member that is sheet 1, under the heads"),
        "sheet_2": (_LABEL, "The member that is sheet 2"),
    }
    schema = _table(links, links)
    shared = {key: value for key, value in of_member["properties"].items() if key in connection_inputs.KEYS}
    return schema | {"properties": shared | schema["properties"]}


def _title_block() -> dict[str, tuple[Schema, str]]:
    known = {
        "name": (_LABEL, "Its name"),
        "number": (_LABEL, "The project's number"),
        "revision": (_LABEL, "The current revision. The last of the history by default"),
        "description": (_LABEL, "What changed"),
        "engineer": (_LABEL, "Who made the calculation"),
        "checker": (_LABEL, "Who checked it"),
        "client": (_LABEL, "Who the project is for"),
        "site": (_LABEL, "Where it is built"),
        "firm": (_LABEL, "The engineer's firm"),
        "licence": (_LABEL, "The engineer's licence number"),
        "date": (_TEXT, "A date, such as 2026-03-02"),
        "logo": (_TEXT, "A picture file for the title block"),
        "seal": (_TEXT, "A picture file of the engineer's seal"),
        "checker_seal": (_TEXT, "A picture file of the checker's seal"),
        "templates": (_TEXT, "A folder of page templates"),
    }
    return {
        "project": (_table(title_block.PROJECT_KEYS, known), "The title block"),
        "revision": (_list(_table(title_block.REVISION_KEYS, known, "name")), "The history of revisions"),
    }


def job_schema(library: Library = LIBRARY) -> Schema:
    """The schema of a job file. Its members may have the variables and the methods of `library`."""
    known = _title_block() | {
        "format": (_enum([job.FORMAT]), "The version of this file format"),
        "title": (_LABEL, "The document's title"),
        "decimal_mark": (_enum(".,"), "Settles numbers such as 1,500"),
        "units": (_enum(SYSTEMS), "The units of results. By default, the system of most inputs"),
        "language": (_enum(report_options.LANGUAGES), "The language of the report"),
        "paper": (_enum(report_options.PAPERS), "By default letter with US units, else a4"),
        "digits": (_enum(map(int, report_options.DIGITS)), "The least number of significant figures"),
        "detail": (_enum(choices.DETAILS), "How much of each member's working is printed"),
        "variable_units": (_map(_TEXT), "A unit for any variable"),
        "sensitivity": (_FLAG, "Adds the change of each strength for 1% of each input"),
        "clauses": (_one_or_list(_TEXT), "Files of your own clauses"),
        "defaults": (_ref("member"), "Any key of a member, for those that do not give it"),
        "member": (_list(_ref("member"), minItems=1, maxItems=job.MAX_MEMBERS), "A member to check"),
        "connection": (_list(_ref("connection"), minItems=1), "A screwed or bolted connection to check"),
        "connection_schedule": (_TEXT, "A .csv or .xlsx file of connections"),
        "schedule": (_TEXT, "A .csv or .xlsx file of members"),
        "columns": (_map(_TEXT), "The key for each header of the schedule"),
        "sheet": (_LABEL, "The sheet of the schedule's workbook"),
        "working_for": (_one_or_list(_LABEL), 'Whose working is printed: "all", "governing", "none" or names'),
        "blank": (_enum(MEANINGS), "Whether a blank cell takes the default or the value above it"),
        "skip_rows": (_one_or_list(_LABEL), "The numbers of the schedule's rows that are no members"),
        "forces": (_TEXT, "A table of forces from an analysis program"),
        "program": (_enum(PROGRAMS), "The program that exported the forces"),
        "compression": (_enum(["negative", "positive"]), "The sign of compression in the table of forces"),
        "tension": (_enum(["checked", "unused"]), "Whether tension in the table of forces is checked or set aside"),
        "end_forces": (_FLAG, "Whether the forces act on the members' ends, with their signs turned at the far one"),
        "envelopes": (_FLAG, "Whether pairs of rows of forces that look like bounds are those of an envelope"),
        "force_columns": (_map(_TEXT), "The key for each header of the table of forces"),
        "force_sheet": (_LABEL, "The sheet of the workbook of forces"),
        "load_cases": (_one_or_list(_LABEL), "The load cases to check. * stands for any text"),
        "skip_forces": (_one_or_list(_LABEL), "The members whose forces are set aside. * stands for any text"),
    }
    definitions = {"member": _member(library)}
    definitions["connection"] = _connection(definitions["member"])
    return {"$schema": _DRAFT, "title": "A coldcalc job", **_table(job.KEYS, known), "definitions": definitions}


def _declaration() -> Schema:
    known = {
        "unit": (_TEXT, 'Fixes the dimension, and is shown in reports. "" is a plain number'),
        "symbol": (_TEXT, "As in TeX or Unicode. The name by default"),
        "meaning": (_TEXT, "A few words"),
        "range": (_TEXT, 'An interval in the unit, such as "(0, 1]"'),
        "default": (_CELL, "The value unless one is given"),
        "digits": ({"type": "integer", "minimum": 1, "maximum": 15}, "The least number of significant figures"),
        "choices": (_list({"type": ["string", "boolean"]}, minItems=2), "The texts that it may be, or [false, true]"),
    }
    is_flag = {"required": ["default"], "properties": {"default": _FLAG}}
    kinds = [{"required": ["unit"]}, {"required": ["choices"]}, is_flag]
    return _table(clause_files.VARIABLE_KEYS, known) | {"anyOf": kinds}


def clauses_schema() -> Schema:
    """The schema of a clause file."""
    known = {
        "variable": (_TEXT, "A variable's name"),
        "formula": (_VALUE, "A formula, or a condition for a verdict"),
        "cite": (_one_or_list(_LABEL), "The source"),
        "id": (_LABEL, 'By default "user." and the variable'),
        "title": (_LABEL, "What the report calls it"),
        "note": (_LABEL, "Printed under the equation"),
        "domain": (_one_or_list(_TEXT), "Conditions. Values that break one are refused"),
        "cases": (
            _list(_list(_VALUE, minItems=2, maxItems=2), minItems=1, maxItems=MAX_CASES),
            'Each a formula and its condition. The last condition may be "otherwise"',
        ),
        "condition": (_TEXT, "What must hold"),
        "shapes": (_one_or_list(_enum(SHAPES)), "The shapes that it holds for"),
        "by": (_one_or_list(_TEXT), "The variables that it is looked up or interpolated by"),
        "rows": (_list(_list(_CELL, minItems=2), minItems=1, maxItems=MAX_ROWS), "The values of by, then the result"),
        "interpolate": (_FLAG, "If false, a quantity must match a row"),
        "at": (_VALUE, "The variable's value at the jump"),
        "relative": ({"type": "number"}, "The size of the jump: (right − left)/left"),
        "name": (_TEXT, "The name that members choose it by"),
        "strength": (_TEXT, "The variable that holds the nominal strength"),
        "modes": (_map(_TEXT), "The strength of each failure mode. The first that equals the method's governs"),
    }
    limit = {"anyOf": [_TEXT, _table(clause_files.LIMIT_KEYS, known)]}
    jump = _table(clause_files.JUMP_KEYS, known, *clause_files.JUMP_KEYS)
    known |= {
        "limits": (_one_or_list(_ref("limit")), "Limits of applicability. A broken one is reported"),
        "jumps": (_one_or_list(_ref("jump")), "Known jumps, for the continuity check"),
        "amends": ({"type": "string"}, "The id of a built-in clause whose place it takes in a study"),
        "table": (_table(clause_files.TABLE_KEYS, known, "by", "rows"), "A table in the place of a formula"),
    }
    clause = _table(clause_files.CLAUSE_KEYS, known, "cite")
    clause["anyOf"] = [{"required": ["variable"]}, {"required": ["amends"]}]
    clause["oneOf"] = [{"required": [key]} for key in clause_files.DEFINING_KEYS]
    top = {
        "format": (_enum(clause_files.FORMATS), "The version of this file format. Give 2 in a new file"),
        "variables": (_map(_declaration()), "The variables of this file, by name"),
        "clause": (_list(clause), "The equation for one variable"),
        "method": (_list(_table(clause_files.METHOD_KEYS, known, "name", "strength", "cite")), "A design method"),
    }
    table = _table(clause_files.FILE_KEYS, top)
    return {"$schema": _DRAFT, "title": "coldcalc clauses", **table, "definitions": {"limit": limit, "jump": jump}}
