"""How to do a piece of work again from its own inputs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Recipe:
    """How to do the work again: `redo(arguments, files)` of the module for `kind`. `arguments` are JSON data."""

    kind: str
    arguments: Mapping[str, Any]
    files: Mapping[str, bytes] = field(default_factory=dict)
