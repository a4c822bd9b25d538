"""The directives that use no values from the rest of their page. Sphinx and MkDocs share this code."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clauses.errors import InputError, quoted, suggestion
from reports.content.clause.directives import KINDS, Directives, Part, clause_reference, needed
from reports.content.common.document import Heading
from reports.inputs.clause_files import MAX_BYTES, load_clauses
from reports.inputs.folder import Folder
from reports.inputs.sheets.fences import PREFIX, Fence, read_keys
from reports.study_directives import STUDY_KINDS, study_blocks


@dataclass(frozen=True)
class Directive:
    """One directive on a page. `text` is its argument, then a line for each `key = value`.

    File names in it are relative to `folder`. `anchor` is unique on the page, and is the prefix of its steps' anchors.
    """

    kind: str
    text: str
    folder: Path
    anchor: str


@dataclass(frozen=True)
class Embedded:
    """What a directive shows: `parts`, each a heading for the page or a group of blocks, and the `files` it read."""

    parts: Sequence[Heading | Part]
    files: Sequence[Path] = ()


class Site:
    """The library of one site, with the clauses of its own files."""

    def __init__(self, clause_files: Sequence[Path] = ()) -> None:
        self.clause_files = clause_files
        self.library = load_clauses(*clause_files)

    def embed(self, directive: Directive) -> Embedded:
        """What the directive shows. Raises `InputError` for a wrong one, to which the caller adds the page and line."""
        fence = Fence.of(0, directive.kind, directive.text)
        try:
            keys, _ = read_keys(fence)
        except InputError as error:
            raise InputError(error.problems[0].cause, error.problems[0].field) from None
        if directive.kind in STUDY_KINDS:
            blocks, files = study_blocks(directive.kind, fence.argument, keys, directive.folder, self.clause_files)
            return Embedded([Part(blocks)], files)
        if directive.kind == "job":
            return self._job(fence.argument, keys, directive)
        directives = Directives(self.library, kinds=KINDS + STUDY_KINDS)
        return Embedded(directives.parts(directive.kind, fence.argument, keys))

    def reference(self, text: str) -> tuple[str, str]:
        """The clause's id and the words of the link, for the text of a `ref` role."""
        return clause_reference(text, self.library)

    def _job(self, name: str, keys: dict[str, Any], directive: Directive) -> Embedded:
        from reports.checking import check_job
        from reports.content.common.references import References
        from reports.content.member.report import member_blocks
        from reports.content.summary.first_page import scope_of
        from reports.inputs.job import Request

        path = directive.folder / needed(name, "a job file, such as column.toml")
        folder, wanted = Folder(path.parent), keys.pop("member", None)
        own = [folder.add(file, MAX_BYTES) for file in self.clause_files]
        report = check_job(Request(path.name, keys, own), folder)
        names = [member.name for member in report.members]
        if wanted is not None and wanted not in names:
            raise InputError(f"{name} has no member {quoted(wanted)}.{suggestion(str(wanted), names)}", "member")
        blocks = [
            block
            for number, member in enumerate(report.members, 1)
            if wanted in (None, member.name)
            for block in member_blocks(member, report.style, References(), f"{directive.anchor}-m{number}")
        ]
        files = [file for taken in folder.taken if (file := path.parent / taken).is_file()]
        shown = [member for member in report.members if wanted in (None, member.name)]
        return Embedded([Part((*blocks, *scope_of(shown, report.style)))], files)


def not_shown(clause: str) -> str:
    """The error message for a reference to a clause that no page shows."""
    return f"no page shows {clause}, so the reference leads nowhere. Show it with {PREFIX}:clause."
