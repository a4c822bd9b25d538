"""All of coldcalc that touches people and files: jobs, documents, signatures and the command."""

from typing import TYPE_CHECKING

from clauses.lazy import on_demand

if TYPE_CHECKING:
    from reports.api import render, write
    from reports.inputs.clause_files import load_clauses

__all__ = ["load_clauses", "render", "write"]

__getattr__ = on_demand(
    __name__, {"load_clauses": "reports.inputs.clause_files", "render": "reports.api", "write": "reports.api"}
)
