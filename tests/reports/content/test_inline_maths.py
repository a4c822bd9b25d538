import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reports.content.common.document import Mono, Paragraph
from reports.content.common.plain_text import plain_text
from reports.content.inline_maths import read_maths
from reports.formats.output import fragment


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"M_{Ed} = \frac{w L^2}{8}", "M_Ed = w L²/8"),
        (r"0.17\sqrt{f'_c} \le \phi V_{n,\max}", "0.17 √f_c′ ≤ ϕ V_n,max"),
        (r"\frac12 x^23", "(1/2) x² 3"),
        (r"-\left(a - b\right)^{-1}", "−(a − b)^(−1)"),
        (r"{a+b}^2", "(a + b)²"),
        (r"\bar{\lambda}_0 \approx 3\,\text{kN}", "λ̄_0 ≈ 3 kN"),
    ],
)
def test_common_maths_is_laid_out(tex, text):
    assert plain_text(read_maths(tex)) == text


@pytest.mark.parametrize("tex", [r"\input{x}", r"\int_0^1 x", "a^", "(a", "a}", "x^2^3", "", "{" * 99 + "a" + "}" * 99])
def test_other_maths_stays_text(tex):
    assert read_maths(tex) == Mono(tex)


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(
    st.lists(st.sampled_from([*"a1.^_'{}()|-=*,# \\", r"\frac", r"\sqrt", r"\min", r"\text{#}", r"\pi"]), max_size=8)
)
def test_no_text_becomes_a_command_of_typst(tokens):
    markup = fragment([Paragraph(read_maths("".join(tokens)))], "typst")
    outside_strings = "".join(markup.replace("\\\\", "").split('"')[::2])
    assert "#" not in outside_strings.replace("#raw(", "").replace("#text(font: ,", "")  # our two ways to set a key
