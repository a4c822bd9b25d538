"""The languages that a report can be written in."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path


class Verbatim(str):
    """A user's text where ours could stand, as in a clause's title. It is never translated, even if it is ours too."""

    __slots__ = ()


@dataclass(frozen=True)
class Language:
    """`file` lies beside this module, and has a table of phrases for each topic. `date` lays a date out."""

    decimal_mark: str
    date: str
    file: str | None = None

    @cached_property
    def phrases(self) -> Mapping[str, str]:
        """The fixed English texts of the product, and their translations."""
        if self.file is None:
            return {}
        topics = tomllib.loads(Path(__file__).with_name(self.file).read_text(encoding="utf-8"))
        return {english: said for topic in topics.values() for english, said in topic.items()}


LANGUAGES = {
    "en": Language(".", "{year:04}-{month:02}-{day:02}"),
    "pt-BR": Language(",", "{day:02}/{month:02}/{year:04}", "pt-BR.toml"),
}
