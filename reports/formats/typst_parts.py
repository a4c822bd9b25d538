"""A long PDF, which Typst makes in parts so that its memory stays small.

The body is set first, in parts with no header or footer, since the number of pages is not yet known. Then the front is
set, with its contents. Last come the frames: empty pages that have the template's headers, footers and page numbers.

The parts' tags cannot be joined, so a long PDF is not tagged.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from clauses.errors import InputError
from reports.content.common.document import Block, Document, Heading, Link, PageBreak, Table
from reports.formats import page
from reports.formats.joining import FAR, StoredPart, join, listed_anchor
from reports.formats.link_positions import saved
from reports.formats.maths.typst import string
from reports.formats.typst import Typst, mark, source
from reports.formats.typst_pdf import CACHED_RUNS, age_cache, compiled, release_memory, whole_pdf

PART_SIZE = 240
"""The size of a part, in blocks. A page holds about twelve."""
FRAME_PAGES = 100
_CELLS_TO_A_BLOCK = 20
_MOST_ROWS = 250
_MOST_WORKERS = 4  # one thread writes the parts, and cannot keep more busy
_BARE = "#set page(header: none, footer: none, background: none, foreground: none, numbering: none, fill: none)"
_FILLER = "#box(width: 1pt, height: 1pt)"


def long_pdf(front: Document, body: Iterable[Block], templates: Path | None) -> bytes:
    """The PDF of the document `front` followed by `body`, which is read only as it is needed."""
    chunks = _chunks(_with_short_tables(body))
    first = list(islice(chunks, 3))
    if len(first) < 3:
        return whole_pdf(replace(front, blocks=(*front.blocks, *chain(*first))), templates)
    lead = next((at for at, block in enumerate(first[0]) if isinstance(block, PageBreak)), len(first[0]))
    front, first[0] = replace(front, blocks=(*front.blocks, *first[0][:lead])), first[0][lead:]
    room = page.line_room(front.paper)
    written = (_PartWriter(chunk[1:], room).body() for chunk in chain(first, chunks) if chunk)
    bodies = (f"{_FILLER}\n{_BARE}\n{_marked(markup)}" for markup in written)
    parts = [StoredPart(pdf) for pdf in _compiled(front, bodies, templates)]
    release_memory()  # the front may have a long table
    writer = _PartWriter(front.blocks, room)
    (opening,) = map(StoredPart, _compiled(front, [writer.body() + _marked(_stand_in(parts, writer))], templates))
    count = sum(part.count for part in parts)
    frames = [
        StoredPart(pdf) for pdf in _compiled(front, _frames(count, opening.skipped - parts[0].skipped), templates)
    ]
    if sum(frame.count for frame in frames) != count:
        raise InputError("The template adds pages among those of the body, which a long report cannot have.")
    with opening.opened() as whole:
        join(whole, parts, frames)
        del parts[:], frames[:]
        release_memory()
        joined = saved(whole.pdf)
    del whole
    release_memory()
    return joined


def _with_short_tables(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yield the blocks, with a table that is too long for one part as several that each start a page."""
    for block in blocks:
        if not isinstance(block, Table) or block.compact or len(block.rows) <= _MOST_ROWS:
            yield block
            continue
        for start in range(0, len(block.rows), _MOST_ROWS):
            flagged = frozenset(row - start for row in block.flagged)
            piece = replace(block, rows=block.rows[start : start + _MOST_ROWS], flagged=flagged)
            yield from (PageBreak(), replace(piece, caption=(), anchor=None)) if start else (piece,)


def _chunks(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """The blocks in runs of about `PART_SIZE`. Each run but the first starts with a page break."""
    chunk: list[Block] = []
    size = 0
    for block in blocks:
        starts_a_section = isinstance(block, Heading) and block.level == 1 and chunk[-1:] != [PageBreak()]
        if (starts_a_section or isinstance(block, PageBreak)) and size >= PART_SIZE:
            yield chunk
            chunk, size = [PageBreak()] if starts_a_section else [], 0
        chunk.append(block)
        size += 1 + (len(block.rows) * len(block.columns) // _CELLS_TO_A_BLOCK if isinstance(block, Table) else 0)
    yield chunk


class _PartWriter(Typst):
    """Writes one part. A link to another part is left as a marked place, until the parts are joined."""

    continued = True

    def linked(self, link: Link, room: float) -> str:
        if link.anchor in self.anchors:
            return self.link(link, room)
        return f"#link({string(page.MARK + FAR + link.anchor)})[{self.words(link.text, room)}]"


def _marked(body: str) -> str:
    return f"#pagebreak(weak: true)\n#place({mark('start')})\n{body}\n#place(top, {mark('end')})\n"


def _skip(pages: int) -> str:
    return f"#counter(page).update(number => number + {pages})"


def _stand_in(parts: Sequence[StoredPart], writer: Typst) -> str:
    """One page that counts for all those of the parts, and has their main headings for the contents to list."""
    lines, first, counted = [], 0, 0
    for number, part in enumerate(parts):
        for index, (level, title, place) in enumerate(part.bookmarks):
            if level == 1:
                heading = (
                    f"#heading(bookmarked: false)[{writer.heading_text(title, 1)}]<{listed_anchor(number, index)}>"
                )
                lines.append(f"{_skip(first + place.page - counted)}#place(hide[{heading}])")
                counted = first + place.page
        first += part.count
    return "\n".join([*lines, _skip(first - 1 - counted)])


def _frames(count: int, front_pages: int) -> Iterator[str]:
    """The Typst bodies of the empty pages that carry headers and footers, each numbered as in the whole document."""
    for done in range(0, count, FRAME_PAGES):
        own = min(FRAME_PAGES, count - done)
        empty = _marked("\n#pagebreak()\n".join([_FILLER] * own))
        yield f"{_FILLER}{_skip(front_pages + done)}\n{empty}#pagebreak()\n{_skip(count - done - own - 1)}{_FILLER}\n"


def _compiled(document: Document, bodies: Iterable[str], templates: Path | None) -> Iterator[bytes]:
    """The PDF of each body. Typst works on other threads while this one writes the next body."""
    from joblib import cpu_count  # it knows the cores that this process is allowed

    workers = min(_MOST_WORKERS, cpu_count())
    waiting: deque[Future[bytes]] = deque()

    def set_part(text: str) -> bytes:
        pdf = compiled(text, document.date, templates)
        age_cache(CACHED_RUNS // (workers + 1) - 1)  # but not so far that the other threads lose what they work on
        return pdf

    with ThreadPoolExecutor(workers) as pool:
        for body in bodies:
            waiting.append(pool.submit(set_part, source(document, body, templates)))
            if len(waiting) > workers:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)
    release_memory()
