"""The MkDocs plug-in: `plugins: [coldcalc]`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.pages import Page

from clauses.errors import InputError, quoted
from reports.content.clause.directives import Part
from reports.content.common.document import Heading
from reports.embedding import fences, web
from reports.embedding.directives import Directive, Embedded, Site, not_shown
from reports.embedding.page_sheet import PageSheet, WorkedPage, work_page
from reports.inputs.sheets.fences import PREFIX, SHARING, Fence
from reports.inputs.sheets.settings import split_front_matter

# A placeholder stands in the Markdown for each part and link, so that no Markdown extension reads what they hold.
_PART = re.compile(r"(?:<p>)?coldcalcpart(\d+)end(?:</p>)?")
_LINK = re.compile(r'<a data-coldcalc="(\d+)">.*?</a>', re.DOTALL)
_INDEXED = re.compile(r"<!--coldcalc (\d+)-->.*?<!--/coldcalc-->", re.DOTALL)


def _inert(words: str) -> str:
    """The words with their punctuation as character references, so that no Markdown extension reads it as markup."""
    return re.sub(r"[\W_]", lambda sign: " " if sign[0] in " \t\r\n" else f"&#{ord(sign[0])};", words)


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
        if f"{{{PREFIX}:" not in markdown:
            return markdown
        found = self._pages[page.file.src_uri] = _Found(page)
        folder = Path(page.file.abs_src_path or Path(config.docs_dir, page.file.src_uri)).parent
        skipped = max(0, page.file.content_string.count("\n") - markdown.count("\n"))
        markdown, sheet = self._sheet("\n" * skipped + markdown, folder, page.file.src_uri)

        def place(line: int) -> str:
            return f"{page.file.src_uri}:{line}"

        def directive(line: int, kind: str, text: str) -> list[str]:
            try:
                if kind in SHARING:
                    embedded = Embedded([] if sheet.problems else [sheet.parts[Fence.of(line, kind, text)]])
                else:
                    embedded = self._site.embed(Directive(kind, text, folder, f"{PREFIX}-{len(found.parts)}"))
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
                return _inert(sheet.values.get((line, text), ""))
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

    def _sheet(self, markdown: str, folder: Path, name: str) -> tuple[str, WorkedPage]:
        """Works out the page's lines and members. Returns the page without its front matter, too."""
        found: list[Fence] = []
        quotes: list[tuple[int, str]] = []

        def note_fence(line: int, kind: str, text: str) -> list[str]:
            found.extend([Fence.of(line, kind, text)] if kind in SHARING else ())
            return []

        def note_quote(line: int, role: str, text: str) -> str:
            quotes.extend([(line, text)] if role == "value" else ())
            return ""

        fences.replaced(markdown, note_fence, note_quote)
        if not found and not quotes:
            return markdown, WorkedPage()
        try:
            front_matter, markdown = split_front_matter(markdown)
            worked = work_page(PageSheet(folder, front_matter, tuple(found), tuple(quotes)), self._site.clause_files)
        except InputError as error:
            worked = WorkedPage(problems=error.problems)
        self._errors += [f"{name}:{one.line or 1}: {replace(one, line=None)}" for one in worked.problems]
        self._files.update(worked.files)
        return markdown, worked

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
