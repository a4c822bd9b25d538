"""What a calibration or a reliability study is asked to do, and how its report is to look."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from clauses.errors import InputError, quoted
from clauses.units.reader import NumberStyle
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder
from reports.inputs.recipe import Recipe
from reports.inputs.settings import Settings
from reports.inputs.tables.versions import CURRENT, reading_of, under_reading


@dataclass(frozen=True)
class Request:
    """All that the work depends on besides its files. `file` and `clauses` are names in the folder."""

    file: str | None = None
    methods: Sequence[str] = ()
    settings: Mapping[str, str] = field(default_factory=dict)
    clauses: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    group_by: Sequence[str] = ()
    within_limits: bool = False
    samples: int | None = None
    seed: int | None = None
    date: datetime.date = field(default_factory=datetime.date.today)
    reading: int = CURRENT

    def recipe(self, kind: str, folder: Folder) -> Recipe:
        """How to do the work again, for a package."""
        lists = {key: list(getattr(self, key)) for key in ("methods", "clauses", "group_by")}
        maps = {"settings": dict(self.settings), "columns": dict(self.columns)}
        arguments = {**vars(self), **lists, **maps, "date": self.date.isoformat()}
        return Recipe(kind, arguments, folder.taken)

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> Request:
        """The request that a recipe's arguments stand for. They are checked, since anyone may have written them."""

        def texts(value: Any) -> bool:
            return isinstance(value, list) and all(isinstance(item, str) for item in value)

        def pairs(value: Any) -> bool:
            return isinstance(value, dict) and texts([*value, *value.values()])

        arguments = {**arguments, "reading": reading_of(arguments)}
        sound: dict[str, Callable[[Any], bool]] = {
            **dict.fromkeys(("file", "sheet"), lambda value: value is None or isinstance(value, str)),
            **dict.fromkeys(("methods", "clauses", "group_by"), texts),
            **dict.fromkeys(("settings", "columns"), pairs),
            "within_limits": lambda value: isinstance(value, bool),
            **dict.fromkeys(("samples", "seed"), lambda value: value is None or type(value) is int),
            "reading": lambda value: type(value) is int,
            "date": lambda value: isinstance(value, str),
        }
        for key in dict.fromkeys([*sound, *arguments]):
            if key not in sound or key not in arguments or not sound[key](arguments[key]):
                raise InputError(f"the recipe's {quoted(key)} is missing, unknown or of the wrong kind.")
        try:
            date = datetime.date.fromisoformat(arguments["date"])
        except ValueError:
            raise InputError(f"the recipe's date, {quoted(arguments['date'])}, is not a date.") from None
        return cls(**{**arguments, "date": date})


class Setup(Settings):
    """A request's settings, sorted: `own` are those among `keys`, and `others` are for each test's member."""

    def __init__(self, request: Request, folder: Folder, keys: Sequence[str]) -> None:
        library = library_with(request.clauses, folder, study=True)
        library = under_reading(library, request.reading)
        super().__init__(request.settings, library, folder, request.date, keys)
        self.request, listed = request, request.methods or [self.others.get("methods", "")]
        self.methods = [name for names in listed for name in re.findall(r"[^\s,;]+", names)]
        self.numbers = NumberStyle.of([*self.own.values(), *self.others.values()], self.decimal_mark)
