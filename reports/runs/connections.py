"""Checks the connections of a job, once its members are checked."""

from __future__ import annotations

from collections.abc import Sequence

from clauses.connections.assess import assess_connection
from clauses.errors import InputError, Problem
from clauses.members.results import Assessment
from reports.inputs.job import Job


def check_connections(job: Job, members: Sequence[Assessment]) -> list[Assessment]:
    """Return the job's checked connections. Raises `InputError` with all that is wrong with them."""
    by_name = {member.name: member for member in members}
    checked: list[Assessment] = []
    problems: list[Problem] = []
    for listed, connection in job.connections:
        try:
            checked.append(assess_connection(connection, by_name))
        except InputError as error:
            problems += error.at(file=listed.file, line=listed.line).problems
    if problems:
        raise InputError(problems)
    return checked
