"""All of coldcalc that touches people and files: jobs, documents, signatures and the command."""

from typing import TYPE_CHECKING

from clauses.lazy import on_demand

if TYPE_CHECKING:
    from reports.api import render, write
    from reports.inputs.clause_files import load_clauses
    from reports.schedule_check import ScheduleCheck, check_schedule

__all__ = ["ScheduleCheck", "check_schedule", "load_clauses", "render", "write"]

__getattr__ = on_demand(
    __name__,
    {
        "ScheduleCheck": "reports.schedule_check",
        "check_schedule": "reports.schedule_check",
        "load_clauses": "reports.inputs.clause_files",
        "render": "reports.api",
        "write": "reports.api",
    },
)
