"""All of coldcalc that touches people and files: jobs, documents, signatures and the command."""

from typing import TYPE_CHECKING

from clauses.lazy import on_demand

if TYPE_CHECKING:
    from reports.api import render, write

__all__ = ["render", "write"]

__getattr__ = on_demand(__name__, dict.fromkeys(__all__, "reports.api"))
