"""The languages that a report can be written in."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    """`phrases` maps the fixed English texts of the product to their translations."""

    decimal_mark: str
    phrases: Mapping[str, str]


LANGUAGES = {"en": Language(".", {})}
