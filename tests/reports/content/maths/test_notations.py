from xml.etree import ElementTree

import pytest

from clauses.errors import InputError
from reports.content.maths.layout import Number, Symbol, Words
from reports.formats.maths import latex, mathml, omml, typst
from reports.formats.maths.tex_text import escape
from tests.reports.samples import HOSTILE, SLENDERNESS, STEP, STEPS


def test_latex():
    assert latex.TEX.write(STEP.sides[0]) == (
        r"\left(1 - \frac{0.15}{\lambda_{\mathrm{LG}}^{0.8}}\right) \cdot "
        r"\frac{P_{\mathrm{nG}}}{\lambda_{\mathrm{LG}}^{0.8}}"
    )


def test_a_decimal_comma_is_no_punctuation():
    number = Number("0,776")
    assert latex.TEX.write(number) == "0{,}776"
    assert typst.write(number) == '"0,776"'
    assert "<mn>0,776</mn>" in mathml.write(number)
    assert "<m:nor/>" in omml.write(number)


def test_a_subscript_with_a_comma_is_one_subscript():
    assert latex.TEX.write(Symbol("N", "c,Rd")) == r"N_{\text{c,Rd}}"
    assert typst.write(Symbol("N", "c,Rd")) == 'N_("c,Rd")'


@pytest.mark.parametrize("side", [side for step in STEPS for side in step.sides])
def test_every_node_gives_ascii_tex_and_well_formed_mathml(side):
    assert latex.TEX.write(side).isascii()
    for element in ElementTree.fromstring(mathml.write(side)).iter():
        arity = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2}.get(element.tag.split("}")[1])
        assert arity in (None, len(element))


def test_a_symbol_links_only_to_an_anchor_that_exists():
    assert 'href="#c1.lambda_LG"' in mathml.write(SLENDERNESS, anchors={"c1.lambda_LG"})
    assert "href" not in mathml.write(SLENDERNESS, anchors={"other"})


def test_words_for_a_browser_keep_commands_out_of_text():
    assert latex.WEB.write(Words(r"a_\b")) == r"\text{ a}\_\backslash \text{b }"
    assert HOSTILE in "".join(ElementTree.fromstring(mathml.write(Words(HOSTILE))).itertext())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Łã", r"\L{}\~{a}"),
        ("a\u0303", r"\~{a}"),
        ("x\u0304", r"\={x}"),
        ("λ ≤ 2", r"\ensuremath{\lambda} \ensuremath{\leq} 2"),
        ("mm⁻²", r"mm\ensuremath{{}^{-2}}"),
        ("--set\n^^5c", r"-{}-set \textasciicircum{}\textasciicircum{}5c"),
    ],
)
def test_tex_text(text, expected):
    assert escape(text) == expected


@pytest.mark.parametrize("character", "李Ж😀한")
def test_tex_refuses_a_character_by_name(character):
    with pytest.raises(InputError, match=rf'"{character}" \(U\+{ord(character):04X}\)'):
        escape(f"Łukasz {character}")
