"""What a sheet's fences may check, a member or a connection, and how each is checked once its keys are worked out."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any

from clauses.connections import inputs as connection_keys
from clauses.connections.assess import LEAST, Connection, assess_connection
from clauses.inputs.member import read_inputs
from clauses.members.assess import assess
from clauses.members.results import Assessment
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.named_values import Names


class Subject(ABC):
    """A kind of thing to check. It takes its own share of the sheet's `defaults`, and of the `overrides` of --set.

    `kinds` are those of the sheet's fences. No formula stands in its `text_keys`, and `words` are no names in any key.
    """

    text_keys: Collection[str] = ()
    words: Collection[str] = ("none",)

    def __init__(self, settings: Settings, overrides: Mapping[str, str], kinds: Collection[str]) -> None:
        self.settings, self._kinds = settings, kinds
        self.defaults, self.overrides = self._share(settings.defaults), self._share(overrides)

    @abstractmethod
    def _share(self, keys: Mapping[str, Any]) -> Mapping[str, Any]:
        """Return those of the whole sheet's keys that are for this kind."""

    @abstractmethod
    def assess(self, name: str, own: Mapping[str, Any], names: Names) -> Assessment:
        """Return the checked subject with these keys of its own. Raises `InputError` with all that is wrong."""


class _Member(Subject):
    def _share(self, keys: Mapping[str, Any]) -> Mapping[str, Any]:
        others = connection_keys.OWN_KEYS if "connection" in self._kinds else ()
        return {key: value for key, value in keys.items() if key not in others}

    def assess(self, name: str, own: Mapping[str, Any], names: Names) -> Assessment:
        settings = self.settings
        return assess(name, read_inputs(settings.library, own, self.defaults, self.overrides, settings.numbers))


class _Connection(Subject):
    text_keys = connection_keys.LINKS
    words = ("none", LEAST)

    def _share(self, keys: Mapping[str, Any]) -> Mapping[str, Any]:
        return connection_keys.shared_with_connections(keys) if "member" in self._kinds else keys

    def assess(self, name: str, own: Mapping[str, Any], names: Names) -> Assessment:
        for key in own.keys() & self.text_keys:
            names.require_sound(str(own[key]))
        members = {called: member for called, member in names.members.items() if member and not member.is_connection}
        settings = self.settings
        connection = Connection(name, settings.library, own, self.defaults, self.overrides, settings.numbers)
        return assess_connection(connection, members)


SUBJECTS: Mapping[str, type[Subject]] = {"member": _Member, "connection": _Connection}
"""By the kind of the fence. `SUBJECT_KINDS` of the fences' reader has the same kinds."""
