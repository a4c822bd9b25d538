"""The kinds of work that a package may hold."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from clauses.errors import InputError, quoted
from reports.content.common.reportable import Reportable
from reports.inputs.schedules.earlier_readings import with_refused_rows
from reports.packages.contents.manifest import Manifest, to_json, typed

_MAX_ARGUMENT_BYTES = 200_000


@dataclass(frozen=True)
class Kind:
    """A kind of work, and the `module` whose `function(arguments, files)` does it again.

    `required` and `optional` give the types of the arguments, by name.
    """

    module: str
    required: Mapping[str, Any] = field(default_factory=dict)
    optional: Mapping[str, Any] = field(default_factory=dict)
    function: str = "redo"


KINDS = {
    "check": Kind(
        "reports.checking",
        required={"file": str, "set": dict[str, str], "clauses": list[str], "date": str},
        optional={
            "columns": dict[str, str],
            "sheet": str,
            "working_for": list[str],
            "forces": str,
            "force_columns": dict[str, str],
        },
    ),
    "sheet": Kind(
        "reports.checking_sheets",
        required={"file": str, "set": dict[str, str], "clauses": list[str], "date": str},
    ),
    "table": Kind(
        "reports.tabulating",
        required={
            **dict.fromkeys(("sections", "lengths", "grades", "clauses"), list[str]),
            **dict.fromkeys(("settings", "columns"), dict[str, str]),
            **dict.fromkeys(("find", "date"), str),
        },
        optional={"file": str, "sheet": str},
    ),
    "calibration": Kind("reports.studies", function="redo_calibration"),
    "reliability": Kind("reports.studies", function="redo_reliability"),
}
"""By the `kind` of a work's `Recipe`."""


def check_arguments(manifest: Manifest) -> None:
    """Checks the form of the manifest's arguments. The code that reads them from a user checks their meaning."""
    if manifest.kind not in KINDS:
        raise InputError(f"this release does not know work of the kind {quoted(manifest.kind)}.")
    kind, arguments = KINDS[manifest.kind], manifest.arguments
    if len(to_json(arguments)) > _MAX_ARGUMENT_BYTES:
        raise InputError("manifest.arguments is too long.")
    given = {key: form for key, form in kind.optional.items() if key in arguments}
    for key, form in {**kind.required, **given}.items():
        typed(arguments.get(key), form, f"manifest.arguments.{key}")
    if "date" in kind.required:
        try:
            datetime.date.fromisoformat(arguments["date"])
        except ValueError:
            raise InputError("manifest.arguments.date is not a date.") from None


def redo(manifest: Manifest, files: Mapping[str, bytes], results: Mapping[str, Any]) -> Reportable:
    """The package's work, done again from its own files. `results` are those that it states."""
    check_arguments(manifest)
    arguments = with_refused_rows(manifest.arguments, results) if manifest.kind == "check" else manifest.arguments
    kind = KINDS[manifest.kind]
    return getattr(import_module(kind.module), kind.function)(arguments, files)
