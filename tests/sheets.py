"""Sheets for tests, checked without touching the disk."""

import pytest

from clauses.errors import InputError
from reports.checking_sheets import check_sheet
from reports.content.common.numbering import numbered
from reports.formats.output import fragment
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


def last(*typed, front="", files=None):
    """The number and the unit of the last value that these lines set."""
    found = list(checked(front + lines(*typed), files).data()["values"].values())[-1]
    return found["value"], found["unit"]


def shown(text, files=None, format="text"):
    """The whole report, on one line."""
    sheet = checked(text, files)
    return " ".join(fragment(numbered(sheet.summary(), sheet.body(), sheet.style), format).split())


def outcome(text, files=None):
    """The exit status of `coldcalc check`."""
    try:
        return checked(text, files).exit_status
    except InputError:
        return 2
