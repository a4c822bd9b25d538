"""Finds the collapse load of each member of a job or a schedule, with CalculiX."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from clauses.collapse.comparison import Comparison, compare
from clauses.collapse.model import FINER, Model, build_model
from clauses.collapse.reading import ColumnInputs, read_column
from clauses.design.notice import Notice, notice
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from reports.inputs.folder import Folder
from reports.inputs.job import MAX_MEMBERS, Job, Request, read_job
from reports.inputs.schedules.source import Source
from reports.inputs.tables.cases import Cases, place
from reports.runs.calculix.analysis import Analysis
from reports.runs.calculix.places import place_for
from reports.runs.calculix.store import Store
from reports.runs.calculix.study import analyse_all
from reports.runs.doubts import open_doubts
from reports.runs.workers import Workers


@dataclass(frozen=True)
class Settings:
    """The options of a study: the `store` folder, each run's time limit in `seconds`, and whether to
    `refine` the mesh.
    """

    store: Path
    seconds: float
    refine: bool = False


@dataclass(eq=False)
class CollapseMember:
    """One member of a study. One with `problems` is not analysed, and one with a `comparison` has a collapse load.

    `carried` holds a schedule's other columns by header, and `placed` gives a problem the member's place in its file.
    """

    name: str
    inputs: Inputs
    placed: Callable[[Problem], Problem]
    carried: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    read: ColumnInputs | None = None
    models: tuple[Model, ...] = ()
    analysis: Analysis | None = None
    finer: Analysis | None = None
    comparison: Comparison | None = None

    def prepare(self, refine: bool) -> None:
        """Builds the models, or notes why there can be none."""
        try:
            self.read = read_column(self.inputs)
            self.models = tuple(build_model(self.read.column, fineness) for fineness in (1.0, FINER)[: 1 + refine])
        except InputError as error:
            self.problems += map(self.placed, error.problems)

    def conclude(self, analyses: list[Analysis]) -> None:
        """Takes the analyses of its `models`, and holds their loads against those of the clauses."""
        self.analysis, self.finer = analyses[0], analyses[1] if analyses[1:] else None
        elastic, collapse = self.analysis.elastic, self.analysis.collapse
        if self.read and elastic is not None and collapse is not None:
            finer = self.finer.collapse if self.finer else None
            self.comparison = compare(self.inputs, self.read, elastic, collapse, finer)


@dataclass(frozen=True)
class CollapseRun:
    """A finished study. `solver` names CalculiX and its version, and `notices` are the warnings for all of it."""

    job: Job
    members: list[CollapseMember]
    solver: str
    seconds: float
    notices: tuple[Notice, ...]


def run_collapse(request: Request, folder: Folder, settings: Settings, workers: Workers) -> CollapseRun:
    """Analyses every member.

    Raises `InputError` first if a job has a wrong one; a schedule's wrong rows stop no others.
    """
    try:
        job = read_job(replace(request, needs_code=False), folder, workers.progress)
        members = list(_rows(job.source) if job.source else _listed(job))
        if not members and not job.problems:
            raise InputError("it has no members. A collapse load is found for a column, and not for a connection.")
        for member in workers.progress.track(members, "Meshing columns", len(members)):
            if not member.problems:
                member.prepare(settings.refine)
        wrong = [problem for member in members for problem in member.problems]
        if job.problems or (wrong and not (job.source and any(member.models for member in members))):
            raise InputError([*job.problems, *wrong])
    except InputError as error:
        raise error.at(file=folder.shown(request.file)) from None
    with place_for(workers, settings.seconds) as where:
        store = Store(settings.store, where.solver)
        found = iter(analyse_all([model for one in members for model in one.models], where, store, workers.progress))
    for member in members:
        if member.models:
            member.conclude([next(found) for _ in member.models])
    unkept = notice(store.unwritable, "Finished runs could not be kept for next time. Name a folder with `--store`.")
    return CollapseRun(job, members, where.solver, settings.seconds, tuple(unkept))


def _listed(job: Job) -> Iterator[CollapseMember]:
    for name, inputs in job.members:
        yield CollapseMember(name, inputs, partial(replace, member=name))


def _rows(source: Source) -> Iterator[CollapseMember]:
    """The members of a schedule. Further load cases of a member are the same column, and are passed over."""
    schedule, seen = source.schedule, set()
    if len(schedule) > MAX_MEMBERS:
        raise InputError(f"a collapse study holds at most {MAX_MEMBERS:,} rows.")
    doubts: dict[int, list[str]] = {}
    for doubt, rows in open_doubts(schedule, source.shared.inputs).items():
        for index in rows:
            doubts.setdefault(index, []).append(str(doubt))
    for index, row in enumerate(schedule.rows()):
        same = (row.name, *((key, text) for key, text in row.keys.items() if key != "demand"))
        if same in seen and not row.problems:
            continue
        seen.add(same)
        carried = {column.header: row.carried[column.label or column.title].text for column in schedule.unused}
        member = CollapseMember(row.name, source.shared.inputs(row.keys), partial(_placed, schedule, row.number))
        member.carried = carried
        member.problems += row.problems
        member.problems += (Problem(doubt, place(row.number), file=schedule.file) for doubt in doubts.get(index, ()))
        yield member


def _placed(schedule: Cases, number: int, problem: Problem) -> Problem:
    """The problem with its row and column. Where forces are joined to the members, those name the file already."""
    placed = schedule.placed(problem, number)
    return replace(placed, file=None) if schedule.forces else placed
