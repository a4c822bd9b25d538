"""All of coldcalc that touches people and files: jobs, documents, signatures and the command."""

from typing import TYPE_CHECKING

from clauses.lazy import on_demand

if TYPE_CHECKING:
    from reports.api import render, write
    from reports.fitting import Fit, fit
    from reports.inputs.clause_files import load_clauses
    from reports.plotting import ClausePlot, plot
    from reports.schedule_check import ScheduleCheck, check_schedule

__all__ = ["ClausePlot", "Fit", "ScheduleCheck", "check_schedule", "fit", "load_clauses", "plot", "render", "write"]

__getattr__ = on_demand(
    __name__,
    {
        "Fit": "reports.fitting",
        "ScheduleCheck": "reports.schedule_check",
        "check_schedule": "reports.schedule_check",
        "fit": "reports.fitting",
        "load_clauses": "reports.inputs.clause_files",
        "ClausePlot": "reports.plotting",
        "plot": "reports.plotting",
        "render": "reports.api",
        "write": "reports.api",
    },
)
