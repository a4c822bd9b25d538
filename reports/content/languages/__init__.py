"""The languages that a report can be written in."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path


@dataclass(frozen=True)
class Language:
    """A report's language. `folder`, beside this module, has a file of phrases for each topic. `date` is a format."""

    decimal_mark: str
    date: str
    folder: str | None = None

    @cached_property
    def phrases(self) -> Mapping[str, str]:
        """The fixed English texts of the product, and their translations."""
        if self.folder is None:
            return {}
        files = sorted(Path(__file__).with_name(self.folder).glob("*.toml"))
        return tomllib.loads("\n".join(file.read_text(encoding="utf-8") for file in files))


LANGUAGES = {
    "en": Language(".", "{year:04}-{month:02}-{day:02}"),
    "pt-BR": Language(",", "{day:02}/{month:02}/{year:04}", "pt-BR"),
}
