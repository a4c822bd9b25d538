"""Sheets for tests, checked without touching the disk."""

import pytest

from clauses.errors import InputError
from reports.content.sheets.report import check_sheet
from reports.inputs.folder import Folder
from reports.inputs.job import Request

STUD = ("section = 600S162-54", "f_y = 345 MPa", "code = AISI S100-16 LRFD", "L = 2.4 m")


def fence(kind, *lines, name=""):
    return "\n".join([f"```{{coldcalc:{kind}}} {name}", *lines, "```", ""])


def lines(*typed):
    return fence("lines", *typed)


def checked(text, files=None, **overrides):
    content = text.encode() if isinstance(text, str) else text
    return check_sheet(Request("s.md", overrides), Folder(None, {"s.md": content, **(files or {})}))


def errors(text, files=None, **overrides):
    with pytest.raises(InputError) as raised:
        checked(text, files, **overrides)
    return [str(problem).removeprefix("s.md: ") for problem in raised.value.problems]
