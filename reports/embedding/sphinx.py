"""The Sphinx extension: `extensions = ["reports.embedding.sphinx"]`. It serves reST and MyST alike."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain, ObjType
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole
from sphinx.util.nodes import make_refnode

import clauses
import reports
from clauses.errors import InputError, Problem
from reports.content.clause.directives import KINDS, Part
from reports.content.common.document import Heading
from reports.embedding import web
from reports.embedding.directives import Directive, Embedded, Site, not_shown
from reports.embedding.page_sheet import PageSheet, WorkedPage, work_page
from reports.inputs.sheets.fences import PREFIX, SHARING, Fence
from reports.inputs.sheets.includes import check_front_matter
from reports.inputs.sheets.places import Place, file_of
from reports.inputs.sheets.settings import split_front_matter
from reports.study_directives import STUDY_KINDS

_LOG = logging.getLogger(__name__)


class embedded_part(nodes.General, nodes.Element):
    """A placeholder for what a directive shows. It holds no blocks, so that the saved tree of a page stays small."""


class quoted_value(nodes.Inline, nodes.Element):
    """A placeholder for a quoted value, until the whole page has been read."""


@lru_cache(maxsize=1)
def _site(files: tuple[Path, ...]) -> Site:
    return Site(files)


@lru_cache(maxsize=2048)
def _embedded(site: Site, directive: Directive) -> Embedded:
    return site.embed(directive)


@lru_cache(maxsize=256)
def _worked(site: Site, sheet: PageSheet) -> WorkedPage:
    return work_page(sheet, site.clause_files)


def _clause_files(env: BuildEnvironment) -> tuple[Path, ...]:
    return tuple(map(Path, env.config.coldcalc_clauses))


def _notes(env: BuildEnvironment) -> dict[str, Any]:
    """The current page's record of clauses shown, references and errors. Makes the page depend on the clause files."""
    for path in _clause_files(env):
        env.note_dependency(path)
    return env.domains[PREFIX].data["pages"].setdefault(env.docname, {"shown": [], "references": [], "errors": []})


class _Directive(SphinxDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        env, notes = self.env, _notes(self.env)
        text = "\n".join([*(self.arguments or [""]), *self.content])
        page = Path(env.doc2path(env.docname))
        folder = (page.parent / (self._place(self.lineno).file or page.name)).parent  # that of an included file
        directive = Directive(self.name.rpartition(":")[2], text, folder, f"{PREFIX}-{env.new_serialno(PREFIX)}")
        try:
            embedded = _embedded(_site(_clause_files(env)), directive)
        except InputError as error:
            if directive.kind == "plot":  # it may be of the page's own values, which are not known yet
                return self._waiting(plot=(Fence.of(self._place(self.lineno), "plot", text), error.problems))
            notes["errors"] += [(self.get_location(), str(problem)) for problem in error.problems]
            env.note_reread()  # the cause may lie in another file
            return []
        for path in embedded.files:
            env.note_dependency(path)
        found: list[nodes.Node] = []
        for index, part in enumerate(embedded.parts):
            if isinstance(part, Heading):
                found.append(nodes.rubric(text=part.text))
                continue
            node = embedded_part(directive=directive, index=index)
            self.set_source_info(node)
            if part.clause and part.clause not in notes["shown"]:
                notes["shown"].append(part.clause)
                node["clause"] = part.clause
            found.append(node)
        return found

    def _waiting(self, **attributes: Any) -> list[nodes.Node]:
        """Return the placeholder of a part that is worked out when the whole page has been read."""
        node = embedded_part(**attributes)
        self.set_source_info(node)
        return [node]

    def _place(self, line: int) -> Place:
        """Return a line of the directive, with its file if the page includes it from another."""
        page, source = Path(self.env.doc2path(self.env.docname)), Path(self.get_source_info()[0] or "")
        is_included = source.is_file() and not source.samefile(page)
        return Place(line, Path(os.path.relpath(source, page.parent)).as_posix() if is_included else "")


class _SharingDirective(_Directive):
    """A `lines`, `table` or `member` directive, which is worked out when the whole page has been read."""

    def run(self) -> list[nodes.Node]:
        kind, offset = self.name.rpartition(":")[2], self.content_offset
        argument, *above = (self.arguments or [""])[0].split("\n")  # reST reads on up to a blank line
        if kind == "lines" or (kind != "table" and "=" in argument):
            argument, above = "", [argument, *above]
        first = offset + 1 if offset >= self.lineno else self.lineno + offset + 1  # MyST counts from the fence
        body = (*enumerate(above, self.lineno + 1), *enumerate(self.content, first))
        start = self._place(self.lineno)
        placed = tuple((Place(line, start.file), text) for line, text in body)
        return self._waiting(fence=Fence(start, kind, argument.strip(), placed))


class _Value(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        return [quoted_value(quote=(self.lineno, self.text))], []


class _Reference(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        notes = _notes(self.env)
        try:
            clause, words = _site(_clause_files(self.env)).reference(self.text)
        except InputError as error:
            notes["errors"].append((self.get_location(), str(error)))
            return [nodes.Text(self.text)], []
        notes["references"].append((self.get_location(), clause))
        shown = nodes.inline("", words, support_smartquotes=False)
        return [pending_xref("", shown, refdomain=PREFIX, reftype="ref", reftarget=clause, refdoc=self.env.docname)], []


class _Clauses(Domain):
    name, label = PREFIX, PREFIX
    object_types: ClassVar = {"clause": ObjType("clause", "ref")}
    directives: ClassVar = dict.fromkeys(KINDS + STUDY_KINDS, _Directive) | dict.fromkeys(SHARING, _SharingDirective)
    roles: ClassVar = {"ref": _Reference(), "value": _Value()}
    initial_data: ClassVar = {"pages": {}, "homes": {}, "program": None}

    def clear_doc(self, docname: str) -> None:
        self.data["pages"].pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        self.data["pages"] |= {page: notes for page, notes in otherdata["pages"].items() if page in docnames}

    def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
        return ((clause, clause, "clause", page, clause, 1) for clause, page in self.data["homes"].items())

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> nodes.reference | None:
        here = target in self.data["pages"].get(fromdocname, {}).get("shown", ())
        home = fromdocname if here else self.data["homes"].get(target)
        return make_refnode(builder, fromdocname, home, target, contnode, target) if home else None

    def resolve_any_xref(self, *arguments: Any, **keywords: Any) -> list[tuple[str, nodes.reference]]:
        return []


def _read_clause_files(app: Sphinx, config: Any) -> None:
    names = config.coldcalc_clauses
    names = [names] if isinstance(names, str | Path) else names
    config.coldcalc_clauses = [str(Path(app.confdir, name)) for name in names]


def _take_front_matter(app: Sphinx, docname: str, source: list[str]) -> None:
    """Keeps the front matter of a sheet out of the page's text."""
    if "{include}" in source[0] or any(f"{{{PREFIX}:{kind}}}" in source[0] for kind in SHARING):
        notes = _notes(app.env)
        try:
            notes["front matter"], source[0] = split_front_matter(source[0])
        except InputError as error:
            notes["errors"].append(((docname, 1), str(error)))


def _drop_included_front_matter(app: Sphinx, path: Path, page: str, source: list[str]) -> None:
    """Keep an included sheet's front matter out of the page. As in a sheet, it may set only what the page's does."""
    if not source[0].lstrip().startswith("+++"):
        return
    notes = _notes(app.env)
    try:
        own, source[0] = split_front_matter(source[0])
        check_front_matter(own, notes.get("front matter", ""))
    except InputError as error:
        notes["errors"].append(((page, 1), f"{path.as_posix()} cannot be included: {error.problems[0].cause}"))


def _work_sheet(app: Sphinx, tree: nodes.document) -> None:
    """Works out the page's lines and members, and puts in the values that it quotes."""
    parts = [node for node in tree.findall(embedded_part) if "fence" in node]
    plots = [node for node in tree.findall(embedded_part) if "plot" in node]
    if not (quotes := list(tree.findall(quoted_value))) and not parts and not plots:
        return
    env, notes = app.env, _notes(app.env)
    sheet = PageSheet(
        Path(env.doc2path(env.docname)).parent,
        notes.pop("front matter", ""),
        tuple(node["fence"] for node in parts),
        tuple(node["quote"] for node in quotes),
        tuple(node["plot"] for node in plots),
    )
    for node in plots:
        node["fence"] = node["plot"][0]
    worked = _worked(_site(_clause_files(env)), sheet)
    notes["errors"] += [_located(problem, env.docname, sheet.folder) for problem in worked.problems]
    for path in worked.files:
        env.note_dependency(path)
    for node in quotes:
        node.parent.replace(node, nodes.Text(worked.values.get(node["quote"], "")))
    for node in (*parts, *plots):
        node["sheet"] = sheet
        if worked.problems:
            node.parent.remove(node)
    if worked.problems:
        env.note_reread()


def _located(problem: Problem, page: str, folder: Path) -> tuple[str | tuple[str, int | None], str]:
    """Return where Sphinx reports a problem, and its text. An included file is named from the page's `folder`."""
    file, line = file_of(problem.line), problem.line and int(problem.line)
    return f"{folder / file}:{line}" if file else (page, line), str(replace(problem, line=None))


def _outdated(app: Sphinx, env: BuildEnvironment, *_: Set[str]) -> list[str]:
    """Every page that uses the library, if coldcalc itself has changed since the last build."""
    _site.cache_clear()
    data = env.domains[PREFIX].data
    sources = (path for package in (clauses, reports) for path in Path(package.__path__[0]).rglob("*.py"))
    program = {str(path): path.stat().st_mtime_ns for path in sources}
    changed, data["program"] = data["program"] != program, program
    return list(data["pages"]) if changed else []


def _settle(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Fails the build for all that is wrong on any page. Returns the pages whose links may have to change."""
    data = env.domains[PREFIX].data
    pages: Mapping[str, Mapping[str, list[Any]]] = data["pages"]
    homes = {clause: page for page in sorted(pages, reverse=True) for clause in pages[page]["shown"]}
    for page in sorted(pages):
        lost = [(place, not_shown(clause)) for place, clause in pages[page]["references"] if clause not in homes]
        for place, cause in (*pages[page]["errors"], *lost):
            _fail(app, place, cause)
    moved, data["homes"] = data["homes"] != homes, homes
    return [page for page in pages if moved and pages[page]["references"]]


def _fail(app: Sphinx, place: str | nodes.Node, cause: str) -> None:
    _LOG.error("%s", cause, location=place)
    app.statuscode = 1


def _part(node: embedded_part, site: Site) -> Part:
    if "sheet" in node:
        if (worked := _worked(site, node["sheet"])).problems:
            raise InputError(worked.problems)
        return worked.parts[node["fence"]]
    part = _embedded(site, node["directive"]).parts[node["index"]]
    assert isinstance(part, Part)
    return part


def _write(app: Sphinx, tree: nodes.document, docname: str) -> None:
    """Puts the builder's own markup in the place of each part."""
    from reports.embedding.printed import latex
    from reports.formats.output import fragment

    format, style = app.builder.format, web.STYLE
    for node in list(tree.findall(embedded_part)):
        anchor = node.get("clause", "")
        try:
            part = _part(node, _site(_clause_files(app.env)))
            if format == "html":
                written, style = [nodes.raw("", style + web.html(part.blocks, anchor), format="html")], ""
            elif format == "latex":
                target = nodes.target(ids=[anchor] if anchor else [])
                written = [target, nodes.raw("", latex(part.blocks, Path(app.outdir)), format="latex")]
            else:
                written = [nodes.literal_block("", fragment(part.blocks, "text"), language="none")]
        except InputError as error:
            _fail(app, node, str(error))
            written = [nodes.comment()]
        node.replace_self(written)


def setup(app: Sphinx) -> dict[str, Any]:
    """Registers the extension. Sphinx calls it."""
    app.add_config_value("coldcalc_clauses", [], "env", types=(list, tuple, str))
    app.add_domain(_Clauses)
    app.connect("config-inited", _read_clause_files)
    app.connect("env-get-outdated", _outdated)
    app.connect("source-read", _take_front_matter)
    app.connect("include-read", _drop_included_front_matter)
    app.connect("doctree-read", _work_sheet, priority=100)  # before titles are gathered
    app.connect("env-updated", _settle)
    app.connect("doctree-resolved", _write)
    return {"version": clauses.__version__, "env_version": 3, "parallel_read_safe": True, "parallel_write_safe": True}
