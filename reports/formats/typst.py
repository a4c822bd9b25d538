"""Typst source. The blocks use only what Typst has built in, and all text stands in string literals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path

from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Document,
    Emphasis,
    Equation,
    Figure,
    Heading,
    Image,
    ItemList,
    Link,
    Listing,
    Paragraph,
    Picture,
    Quote,
    SignatureBox,
    Signatures,
    Table,
    Text,
)
from reports.content.common.plain_text import alt_text
from reports.content.maths.characters import pieces, text_width, with_narrow_dots
from reports.content.maths.layout import Math
from reports.formats import page
from reports.formats.figure_files import FigureFiles, data_address, inline_svg
from reports.formats.markup import Markup
from reports.formats.maths.typst import string, write

_FRAGMENT_ROOM = 41.0  # ems in a line of Typst's default page
_MOST_LINES_ON_A_PAGE = 16
_KEY = 'font: "DejaVu Sans Mono", size: 0.8em'
_GREY = f'size: {page.SMALL / page.SIZE}em, fill: rgb("{page.COLOURS["grey"]}")'
_COMPACT_SIZE = 7.0
_COMPACT_ROOM = 0.5 * page.TABLE / _COMPACT_SIZE * 1.05  # a column, in lines at a table's usual size and padding
_ROUND_STEPS = "#v(0.9em, weak: true)"
_STEP_TITLE = f"size: {page.STEP_TEXT / page.SIZE}em"
_STEP_CITES = f'{_STEP_TITLE}, fill: rgb("{page.COLOURS["grey"]}")'
_STEP_FRAME = f'width: 100%, spacing: 0pt, inset: (y: 2.6pt), stroke: (top: 0.3pt + rgb("{page.COLOURS["rule"]}"))'
_STEP_GRID = (
    f"columns: ({page.STEP_TITLE}em, 1fr, {page.STEP_CITES}em), column-gutter: {page.STEP_GUTTER}em, "
    "align: (horizon + left, horizon + left, horizon + right)"
)


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks as Typst markup, with their figures embedded."""
    return Typst(blocks, _FRAGMENT_ROOM).body()


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document's Typst source and its figures, by their paths."""
    figures = FigureFiles(path, "svg")
    body = Typst(document.blocks, page.line_room(document.paper), figures).body()
    return figures.with_source(source(document, body, templates))


def source(document: Document, body: str, templates: Path | None) -> str:
    """A whole report, with the markup `body` under the document's title block."""
    from reports.formats.templates import render

    writer = Typst((), page.line_room(document.paper))
    rows = page.title_rows(document)
    cell = writer.room / len(rows[0]) - 2 if rows else 0
    language, region = page.language(document)
    return render(
        "report.typ.j2",
        templates,
        body=body,
        logo=picture(document.logo, page.LOGO) if document.logo else "",
        title=writer.heading_text(document.title, 0),
        title_string=string(document.title),
        title_rows=[[(writer.words(label, cell), writer.words(value, cell)) for label, value in row] for row in rows],
        running=page.Running(*(writer.words(text, 0.7 * writer.room) for text in page.running(document))),
        page_label=page.page_label(
            document, writer.escape, page="#counter(page).display()", pages="#counter(page).final().first()"
        ),
        paper={"a4": "a4", "letter": "us-letter"}[document.paper],
        date=document.date,
        language=language,
        region=region,
    )


def picture(shown: Picture, room: tuple[float, float], alt: str = "") -> str:
    """The markup of a picture, wrapped in an SVG, which is the only way for a Typst source to hold an image as text."""
    size = f'width="{shown.width}" height="{shown.height}"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} href="{data_address(shown)}"/></svg>'
    return f'#image(bytes({string(svg)}), format: "svg", width: {page.fitted(shown, room)[0]:.2f}mm{_alt(alt)})'


def _alt(text: str) -> str:
    return f", alt: {string(text)}" if text else ""


def mark(name: str, width: str = "1pt", height: str = "1pt") -> str:
    """An empty box that can be found again in the PDF."""
    return f'link("{page.MARK}{name}", box(width: {width}, height: {height}))'


class Typst(Markup):
    """Writes blocks as Typst markup. Without `figures` to name their files, it embeds the figures."""

    soft_break = "#box()"
    line_break = "#linebreak()"

    def __init__(self, blocks: Iterable[Block], room: float, figures: FigureFiles | None = None) -> None:
        super().__init__(blocks, room)
        self._figures = figures

    def written(self, blocks: Iterable[Block]) -> str:
        """Return the markup of these blocks. Steps follow each other with no space, so a run of them needs its own."""
        runs = []
        for is_steps, run in groupby(blocks, lambda block: isinstance(block, Equation)):
            markup = super().written(run)
            runs.append(f"{_ROUND_STEPS}\n{markup}\n{_ROUND_STEPS}" if is_steps else markup)
        return self.separator.join(filter(None, runs))

    def escape(self, text: str) -> str:
        return f"#{string(with_narrow_dots(text))}" if text else ""

    def strong(self, text: str, room: float) -> str:
        return f"#strong[{self.words(text, room)}]"

    def mono(self, text: str, room: float) -> str:
        if text.isascii() and text.replace("_", "").isalnum() and text_width(text) <= room:
            return f"#text({_KEY}, {string(text)})"  # it looks like `raw`, and takes Typst less time
        return self.soft_break.join(f"#raw({string(piece)})" for piece in pieces(text, room))

    def link(self, link: Link, room: float) -> str:
        return f"#link(<{link.anchor}>)[{self.words(link.text, room)}]"

    def emphasis(self, emphasis: Emphasis, room: float) -> str:
        return f"#{'strong' if emphasis.strong else 'emph'}[{self.text(emphasis.text, room)}]"

    def web_link(self, text: Text, address: str, room: float) -> str:
        return f"#link({string(address)})[#underline[{self.text(text, room)}]]"

    def maths(self, math: Math) -> str:
        return f"${write(math)}$"

    def heading(self, heading: Heading) -> str:
        listed = "" if heading.level < 3 else ", outlined: false"
        text = self.heading_text(heading.text, heading.level)
        return f"#heading(level: {heading.level}{listed})[{text}]{_label(heading.anchor)}"

    def paragraph(self, paragraph: Paragraph) -> str:
        text = self.text(paragraph.text)
        return f"#par(text({_GREY})[{text}])" if paragraph.small else text

    def bullets(self, bullets: Bullets) -> str:
        return "#list(\n" + "".join(f"  [{self.text(item)}],\n" for item in bullets.items) + ")"

    def item_list(self, items: ItemList) -> str:
        opening = "#list(" if items.start is None else f"#enum(start: {items.start},"
        return f"{opening}\n" + "".join(f"  [{self.written(item)}],\n" for item in items.items) + ")"

    def quote(self, quote: Quote) -> str:
        frame = f'width: 100%, inset: (left: 1em, y: 2pt), stroke: (left: 1.5pt + rgb("{page.COLOURS["rule"]}"))'
        return f"#block({frame})[\n{self.written(quote.blocks)}\n]"

    def divider(self) -> str:
        return f'#line(length: 100%, stroke: 0.4pt + rgb("{page.COLOURS["rule"]}"))'

    def callout(self, callout: Callout) -> str:
        ink, ground = page.TONES[callout.tone]
        title = f'#block(sticky: true, below: 0.7em, text(fill: rgb("{ink}"))[{self.strong(callout.title, 35)}])'
        items = (
            self.bullets(Bullets(callout.items)) if len(callout.items) > 1 else "".join(map(self.text, callout.items))
        )
        frame = f'width: 100%, inset: 7pt, fill: rgb("{ground}"), stroke: (left: 2pt + rgb("{ink}"))'
        return f"#block({frame})[\n{title if callout.title else ''}\n{items}\n]"

    def listing(self, listing: Listing) -> str:
        lines = "#linebreak()".join(self.mono(line, self.room / 2) for line in listing.text.expandtabs(4).splitlines())
        return f'#block(width: 100%, inset: 6pt, fill: rgb("{page.TONES["plain"][1]}"))[{lines}]'

    def table(self, table: Table) -> str:
        rule = f'table.hline(stroke: 0.6pt + rgb("{page.COLOURS["accent"]}"))'
        flag = f'table.cell(fill: rgb("{page.TONES["bad"][1]}"), text(fill: rgb("{page.TONES["bad"][0]}"))'
        found, header, rows = self.grid(table, self.room * _COMPACT_ROOM if table.compact else None)
        across, down = (page.PADDING / 2, 1.8) if table.compact else (page.PADDING, 2.5)
        insets = (f"(left: {across + width.gap}pt, right: {across}pt, y: {down}pt), " for width in found)
        lines = [
            f"columns: ({''.join(f'{width.share:.4f}fr, ' for width in found)})",
            f"align: ({''.join(f'{column.align}, ' for column in table.columns)})",
            f"inset: ({''.join(insets)})",
            f'stroke: (x: none, y: 0.3pt + rgb("{page.COLOURS["rule"]}"))',
        ]
        if header:
            lines.append(f"table.header({rule}, {''.join(f'[{cell}], ' for cell in header)}{rule})")
        for cells, flagged in rows:
            lines.append(", ".join(f"{flag}[{cell}])" if flagged else f"[{cell}]" for cell in cells))
        grid = "#table(\n" + "".join(f"  {line},\n" for line in lines) + ")"
        if table.compact:
            grid = f"#columns(2, gutter: 1em)[#show table.cell: set text(size: {_COMPACT_SIZE}pt)\n{grid}]"
        if not table.caption:
            return grid + _label(table.anchor)
        caption = f"#block(sticky: true, below: 0.6em, text({_GREY})[{self.text(table.caption)}])"
        return f"{caption}{_label(table.anchor)}\n{grid}"

    def equation(self, equation: Equation) -> str:
        layout = page.step_layout(equation, self.room)
        scale = page.SIZE / page.STEP_TEXT
        title_room = (page.STEP_TITLE if layout.beside else self.room) * scale
        title = self.words(equation.title, title_room)
        if equation.mark:
            title += f" {self.strong(page.marked(equation), title_room)}"
        cite_room = page.STEP_CITES * scale if layout.beside else title_room
        cites = [self.words(cite, cite_room) for cite in page.sources(equation)]
        lines = self._lines_of(equation, layout)
        fill = f', fill: rgb("{page.TONES["warning"][1]}")' if equation.mark else ""
        breakable = "true" if len(layout.lines.lines) > _MOST_LINES_ON_A_PAGE else "false"
        frame = f"breakable: {breakable}, {_STEP_FRAME}{fill}"
        if layout.beside:
            cells = f"text({_STEP_TITLE})[{title}], {lines}, text({_STEP_CITES})[{self.line_break.join(cites)}]"
            return f"#block({frame}, grid({_STEP_GRID}, {cells})){_label(equation.anchor)}"
        cited = self.escape(page.CITE_SEPARATOR).join(cites)
        head = f"text({_STEP_TITLE})[{title}] + h(1em) + h(1fr) + text({_STEP_CITES})[{cited}]"
        stacked = f"grid(row-gutter: 0.5em, columns: 100%, {head}, pad(left: {page.STEP_INDENT}em, {lines}))"
        return f"#block({frame}, {stacked}){_label(equation.anchor)}"

    def _lines_of(self, equation: Equation, layout: page.StepLayout) -> str:
        """Return the code of a step's condition, its lines and its note."""
        left, lines = layout.lines
        rows = " \\\n    ".join(f"& {write(line)}" for line in lines)
        parts = [self.text(equation.lead, layout.room), f"$ {write(left)} {rows} $"]
        if equation.note:
            parts.append(f"#text({_GREY})[{self.text(equation.note, layout.room)}]")
        body = "\n  ".join(filter(None, parts))
        return f"text(size: {page.STEP_MATHS / page.SIZE}em)[\n  {body}\n]"

    def figure(self, figure: Figure) -> str:
        if self._figures:
            image = string(self._figures.name(figure.plot))
        else:
            image = f'bytes({string(inline_svg(figure.plot))}), format: "svg"'
        width = min(1, figure.plot.width / page.line_length("a4"))
        return self._captioned(f"#image({image}, width: {width:.1%}{_alt(alt_text(figure))})", figure.caption)

    def image(self, image: Image) -> str:
        size = page.image_size(image, self.room)
        return self._captioned(picture(image.picture, size, alt_text(image)), image.caption)

    def _captioned(self, shown: str, caption: Text) -> str:
        under = f", caption: [{self.text(caption)}]" if caption else ""
        return f"#figure([{shown}], numbering: none{under})"

    def page_break(self) -> str:
        return "#pagebreak(weak: true)"

    def signatures(self, signatures: Signatures) -> str:
        def framed(box: SignatureBox) -> str:
            label = f'text(size: 7.5pt, fill: rgb("{page.COLOURS["grey"]}"))[{self.escape(box.label)}]'
            field = mark(f"sign:{box.role}", "100%", f"{page.SEAL[1]}mm")
            seal = f", pad(left: 1mm)[{picture(box.seal, page.SEAL)}]" if box.seal else ""
            inside = f"stack(spacing: 3pt, {label}, grid(columns: (1fr, auto), align: horizon, {field}{seal}))"
            return f'block(breakable: false, inset: 5pt, stroke: 0.4pt + rgb("{page.COLOURS["rule"]}"), {inside})'

        boxes = ", ".join(map(framed, signatures.boxes))
        return f"#grid(columns: (1fr,) * {len(signatures.boxes)}, gutter: 6pt, {boxes})"

    def contents(self, title: str, links: Sequence[Link]) -> str:
        heading = f"#heading(outlined: false)[{self.heading_text(title, 1)}]"
        later = "heading.where(level: 1).after(here())"
        listed = f"{heading}\n#context outline(title: none, target: {later})"
        return f"#context block(breakable: query({later}).len() > 20)[{listed}]"  # a short list stays on one page


def _label(anchor: str | None) -> str:
    return f" <{anchor}>" if anchor else ""
