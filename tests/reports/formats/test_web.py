"""HTML and Markdown, read back by real parsers."""

import json
import re
from pathlib import Path

import lxml.html
import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from reports.content.common.document import Bullets, Paragraph
from reports.formats.output import build, fragment
from tests.programs import in_chromium
from tests.reports.samples import HOSTILE, REPORT, STEP, everywhere

MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"]).use(dollarmath_plugin)
PROBE = """<script>
const link = document.querySelector('[id="c1.P_nLG"] math a'), box = link.getBoundingClientRect();
link.scrollIntoView();
const now = link.getBoundingClientRect(), [top_, bottom] = document.querySelector('.coldcalc-step mfrac').children;
document.elementFromPoint(now.x + box.width / 2, now.y + box.height / 2).click();
document.body.textContent = JSON.stringify({
  target: location.hash,
  stacked: top_.getBoundingClientRect().bottom <= bottom.getBoundingClientRect().top,
  overflows: [...document.querySelectorAll('html, div')].filter(e => e.scrollWidth > e.clientWidth + 1).length,
});
</script>"""


def written(document, name):
    return build(document, Path(name))[Path(name)].decode()


@pytest.mark.parametrize("text", [HOSTILE, "*a* _b_ `c` [d](e) | ~~f~~ &amp; \\( </style> ![g]"])
@pytest.mark.parametrize("name", ["a.html", "a.md"])
def test_markup_stays_text_everywhere(name, text):
    document, places = everywhere(text)
    source = written(document, name)
    page = lxml.html.fromstring(MARKDOWN.render(source) if name == "a.md" else source)
    assert [place for place in places if place not in page.text_content()] == []
    assert not page.xpath("//b | //em | //s")


@pytest.mark.parametrize("text", ["- a", "+ a", "1. a", "2) a", "# a", "> a", "---", "===", "    a", "% a", "(a)="])
def test_markdown_text_starts_no_block(text):
    page = lxml.html.fromstring(MARKDOWN.render(fragment([Paragraph(text), Bullets((text,))], "md")))
    assert [(element.tag, element.text.strip()) for element in page.iterdescendants()] == [
        ("p", text.strip()),
        ("ul", ""),
        ("li", text.strip()),
    ]


def test_markdown_maths_is_read_as_maths():
    tokens = MARKDOWN.parse(fragment([STEP], "md"))
    (display,) = [token.content for token in tokens if token.type == "math_block"]
    (inline,) = [child.content for token in tokens for child in token.children or () if child.type == "math_inline"]
    assert r"93.92\thinspace \mathrm{kN}" in display
    assert inline == r"\lambda_{\mathrm{LG}} = 2.566 > 0.776"


def test_the_page_stands_alone_and_its_links_lead_somewhere():
    files = build(REPORT, Path("a.html"))
    page = lxml.html.fromstring(*files.values())
    ids = page.xpath("//@id")
    assert not page.xpath("//script | //link | //@src")
    assert len(page.xpath("//svg")) == 2
    assert {address.removeprefix("#") for address in page.xpath("//@href")} <= set(ids)
    assert len(ids) == len(set(ids))


def test_an_anchor_is_given_once():
    assert fragment([STEP, STEP], "html").count('id="c1.P_nLG"') == 1


def test_a_fragment_has_its_figures_and_no_style_sheet():
    html = fragment(REPORT.blocks, "html")
    assert html.count("<svg") == 2
    assert "<style" not in html


@pytest.mark.slow
def test_in_chromium_a_symbol_leads_to_its_step(tmp_path):
    page = re.sub("<meta http-equiv.*", "", written(REPORT, "a.html"))  # which forbids the probe
    (tmp_path / "a.html").write_text(page + PROBE, encoding="utf-8")
    dom = in_chromium(tmp_path / "a.html", "--window-size=1000,800", "--dump-dom")
    found = json.loads(lxml.html.fromstring(dom).body.text_content())
    assert found == {"target": "#c1.lambda_LG", "stacked": True, "overflows": 0}
