"""Blocks as HTML for someone else's page. The maths is MathML, so it needs no script and no network."""

from __future__ import annotations

from collections.abc import Iterable

from reports.content.common.document import Block, Heading, PageBreak
from reports.formats import page
from reports.formats.html import MATHS_FONTS, Html

# Greys are translucent and text keeps the page's colour, so that a dark theme stays readable.
STYLE = f"""<style>
.coldcalc {{ margin: 1em 0; padding: 0.1em 0.9em; border-left: 3px solid #8886; overflow-x: auto; hyphens: manual; }}
.coldcalc math {{ font-family: {MATHS_FONTS}; }}
.coldcalc math a {{ color: inherit; text-decoration: none; border: 0; }}
.coldcalc math a:hover {{ text-decoration: underline; }}
.coldcalc small, .coldcalc figcaption {{ font-size: 0.82em; opacity: 0.8; }}
.coldcalc code {{ padding: 0; border: 0; color: inherit; background: none; font-size: 0.9em; }}
div.coldcalc table {{ width: 100%; margin: 0.7em 0; border-collapse: collapse; font-size: 0.88em; table-layout: auto; }}
div.coldcalc table :is(th, td) {{ padding: 0.2em 0.5em; border: 0; border-bottom: 1px solid #8884; }}
div.coldcalc ul {{ margin: 0.5em 0; padding-left: 1.3em; font-size: 0.88em; }}
div.coldcalc blockquote {{ margin: 0.8em 0; padding: 0.4em 0.8em; color: inherit; background: #8881; }}
div.coldcalc .coldcalc-warning {{ border-left: 3px solid #{page.TONES["warning"][0]}; background: #fb02; }}
div.coldcalc .coldcalc-bad {{ border-left: 3px solid #{page.TONES["bad"][0]}; background: #f002; }}
div.coldcalc pre {{ font-family: monospace; }}
div.coldcalc figure {{ margin: 0.8em 0; text-align: center; }}
.coldcalc figure svg {{ background: white; zoom: 1.25; }}
.coldcalc-heading {{ margin: 1.1em 0 0.4em; font-weight: bold; }}
.coldcalc, .coldcalc [id] {{ scroll-margin-top: 5em; }}
</style>
"""


def html(blocks: Iterable[Block], anchor: str = "") -> str:
    """The blocks in a `div` whose id is `anchor`. The page must hold `STYLE` once."""
    body = _InPage(block for block in blocks if not isinstance(block, PageBreak)).body()
    named = f' id="{anchor}"' if anchor else ""
    return f'<div class="coldcalc"{named}>\n{body}</div>\n'


def escape(text: str) -> str:
    """The text escaped for HTML, so that it prints as it is."""
    return _InPage(()).escape(text)


class _InPage(Html):
    def heading(self, heading: Heading) -> str:
        """A heading as a styled `div`, so that it stays out of the page's table of contents."""
        named = f' id="{heading.anchor}"' if heading.anchor else ""
        size = 1.4 - 0.15 * heading.level
        return f'<div class="coldcalc-heading"{named} style="font-size:{size:.2f}em">{self.escape(heading.text)}</div>'
