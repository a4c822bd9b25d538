"""The MkDocs plug-in: `plugins: [coldcalc]`."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.pages import Page

from clauses.errors import InputError, Problem, quoted
from reports.content.clause.directives import Part
from reports.content.common.document import Heading
from reports.embedding import fences, web
from reports.embedding.directives import Directive, Embedded, Site, not_shown
from reports.embedding.page_sheet import PageSheet, WorkedPage, work_page
from reports.inputs.folder import Folder
from reports.inputs.sheets.fences import PREFIX, SHARING, Fence
from reports.inputs.sheets.includes import SheetFiles
from reports.inputs.sheets.places import Place, file_of
from reports.inputs.sheets.settings import split_front_matter

# A placeholder stands in the Markdown for each part and link, so that no Markdown extension reads what they hold.
_PART = re.compile(r"(?:<p>)?coldcalcpart(\d+)end(?:</p>)?")
_LINK = re.compile(r'<a data-coldcalc="(\d+)">.*?</a>', re.DOTALL)
_INDEXED = re.compile(r"<!--coldcalc (\d+)-->.*?<!--/coldcalc-->", re.DOTALL)


def _inert(words: str) -> str:
    """The words with their punctuation as character references, so that no Markdown extension reads it as markup."""
    return re.sub(r"[\W_]", lambda sign: " " if sign[0] in " \t\r\n" else f"&#{ord(sign[0])};", words)


def _where(page: str, line: int) -> str:
    """Return the file and the number of a line of a page, or of a file that the page includes."""
    file = file_of(line)
    return f"{posixpath.join(posixpath.dirname(page), file) if file else page}:{int(line)}"


class _Settings(base.Config):
    clauses = config_options.ListOfItems(config_options.File(exists=True), default=[])


@dataclass
class _Found:
    """What one page holds. A link is its place in the source, its clause and its words."""

    page: Page
    parts: list[Part] = field(default_factory=list)
    links: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def anchors(self) -> dict[str, int]:
        """For each clause on the page, the index of the first part that shows it."""
        return {part.clause: index for index, part in reversed(list(enumerate(self.parts))) if part.clause}


class Plugin(BasePlugin[_Settings]):
    """Expands coldcalc's directives and roles in a site's pages. MkDocs calls the `on_…` methods."""

    def __init__(self) -> None:
        self._pages: dict[str, _Found] = {}
        self._files: set[Path] = set()
        self._dirty = False

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._dirty = dirty

    def on_config(self, config: MkDocsConfig) -> None:
        self._errors: list[str] = []
        self._pages = {}
        self._files.update(files := [Path(name) for name in self.config.clauses])
        try:
            self._site = Site(files)
        except InputError as error:
            raise PluginError(str(error)) from None

    def on_serve(self, server: LiveReloadServer, /, **_: Any) -> None:
        for path in self._files:
            server.watch(str(path))

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, **_: Any) -> str:
        if f"{{{PREFIX}:" not in markdown and "```{include}" not in markdown:
            return markdown
        found = self._pages[page.file.src_uri] = _Found(page)
        folder = Path(page.file.abs_src_path or Path(config.docs_dir, page.file.src_uri)).parent
        skipped = max(0, page.file.content_string.count("\n") - markdown.count("\n"))
        try:
            front_matter, lines = self._lines("\n" * skipped + markdown, folder, page.file.src_uri)
        except InputError as error:
            self._report(error.problems, page.file.src_uri)
            return ""
        markdown, places = "\n".join(text for _, text in lines), [place for place, _ in lines]
        sheet = self._sheet(markdown, places, front_matter, folder)
        self._report(sheet.problems, page.file.src_uri)

        def place(line: int) -> str:
            return _where(page.file.src_uri, places[line - 1])

        def directive(line: int, kind: str, text: str) -> list[str]:
            fence = Fence.of(places[line - 1], kind, text)
            own_folder = (folder / file_of(fence.line)).parent if file_of(fence.line) else folder
            try:
                if fence in sheet.parts or kind in SHARING or (kind == "plot" and sheet.problems):
                    embedded = Embedded([] if sheet.problems else [sheet.parts[fence]])
                else:
                    embedded = self._site.embed(Directive(kind, text, own_folder, f"{PREFIX}-{len(found.parts)}"))
            except InputError as error:
                self._errors += [f"{place(line)}: {problem}" for problem in error.problems]
                return []
            self._files.update(embedded.files)
            paragraphs = []
            for part in embedded.parts:
                if isinstance(part, Heading):
                    paragraphs.append(f"{'#' * part.level} {part.text}")
                else:
                    paragraphs.append(f"coldcalcpart{len(found.parts)}end")
                    found.parts.append(part)
            return paragraphs

        def role(line: int, name: str, text: str) -> str:
            if name == "value":
                return _inert(sheet.values.get((places[line - 1], text), ""))
            try:
                if name != "ref":
                    raise InputError(f"there is no role {quoted(name)}. Use {PREFIX}:ref or {PREFIX}:value.")
                clause, words = self._site.reference(text)
            except InputError as error:
                self._errors.append(f"{place(line)}: {error}")
                return ""
            found.links.append((place(line), clause, words))
            return f'<a data-coldcalc="{len(found.links) - 1}">{_inert(words)}</a>'

        return fences.replaced(markdown, directive, role)

    def _lines(self, markdown: str, folder: Path, name: str) -> tuple[str, list[tuple[Place, str]]]:
        """Return a page's front matter, if it is a sheet, and its other lines with all that they include."""
        is_sheet = any(f"{{{PREFIX}:{kind}}}" in markdown for kind in SHARING) or "{include}" in markdown
        front_matter, markdown = split_front_matter(markdown) if is_sheet else ("", markdown)
        files = Folder(folder)
        lines = fences.with_includes(markdown, front_matter, SheetFiles(posixpath.basename(name), files))
        self._files.update(folder / included for included in files.taken)
        return front_matter, lines

    def _report(self, problems: Iterable[Problem], page: str) -> None:
        self._errors += [f"{_where(page, problem.line or 1)}: {replace(problem, line=None)}" for problem in problems]

    def _sheet(self, markdown: str, places: Sequence[Place], front_matter: str, folder: Path) -> WorkedPage:
        """Work out the page's lines, tables, members and own plots. `places` has the place of each of its lines."""
        shared: list[Fence] = []
        plots: list[tuple[Fence, tuple[Problem, ...]]] = []
        quotes: list[tuple[int, str]] = []

        def note_fence(line: int, kind: str, text: str) -> list[str]:
            fence = Fence.of(places[line - 1], kind, text)
            if kind in SHARING:
                shared.append(fence)
            elif kind == "plot":
                try:
                    self._site.embed(Directive(kind, text, folder, PREFIX))
                except InputError as error:
                    plots.append((fence, error.problems))
            return []

        def note_quote(line: int, role: str, text: str) -> str:
            quotes.extend([(places[line - 1], text)] if role == "value" else ())
            return ""

        fences.replaced(markdown, note_fence, note_quote)
        if not shared and not quotes:
            return WorkedPage()
        page = PageSheet(folder, front_matter, tuple(shared), tuple(quotes), tuple(plots))
        worked = work_page(page, self._site.clause_files)
        self._files.update(worked.files)
        return worked

    def on_env(self, env: Any, /, **_: Any) -> None:
        """Links each reference to the page that shows its clause, now that every page has been read."""
        homes = {
            clause: found.page for _, found in sorted(self._pages.items(), reverse=True) for clause in found.anchors
        }
        links = (link for found in self._pages.values() for link in found.links)
        # A dirty build reads only the pages that have changed.
        lost = [
            f"{place}: {not_shown(clause)}" for place, clause, _ in links if not self._dirty and clause not in homes
        ]
        if self._errors or lost:
            raise PluginError("\n".join([*self._errors, *lost]))
        for found in self._pages.values():
            self._link(found, homes | dict.fromkeys(found.anchors, found.page))

    def _link(self, found: _Found, homes: dict[str, Page]) -> None:
        """Puts in the links, and for each part the words that the search index should find it by."""
        page = found.page

        def link(mark: re.Match[str]) -> str:
            _, clause, words = found.links[int(mark[1])]
            home = homes.get(clause, page)
            url = "" if home is page else home.file.url_relative_to(page.file)
            return f'<a href="{url}#{clause}" title="{clause}">{web.escape(words)}</a>'

        def indexed(mark: re.Match[str]) -> str:
            clause = found.parts[int(mark[1])].clause
            words = f"{self._site.library.clauses[clause].title} {clause}" if clause else ""
            return f"<!--coldcalc {mark[1]}--><p>{web.escape(words)}</p><!--/coldcalc-->"

        page.content = _LINK.sub(link, _PART.sub(indexed, page.content or ""))
        page.present_anchor_ids = {*(page.present_anchor_ids or ()), *found.anchors}

    @event_priority(-50)
    def on_page_context(self, context: Any, /, *, page: Page, **_: Any) -> None:
        """Puts in each part's HTML. This runs after the search plug-in, which would otherwise index every symbol."""
        found = self._pages.get(page.file.src_uri)
        if found and found.parts:
            anchors = {index: clause for clause, index in found.anchors.items()}
            written = [web.html(part.blocks, anchors.get(index, "")) for index, part in enumerate(found.parts)]
            page.content = web.STYLE + _INDEXED.sub(lambda mark: written[int(mark[1])], page.content or "")
