"""Reading a sheet: as people save it, past its limits, and at random."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.errors import InputError
from reports.content.working.data import dumps
from reports.formats.output import fragment
from reports.inputs.sheets.fences import read_key
from tests.sheets import checked, errors, fence, lines

SHEET = '+++\ntitle = "Viga ç"\n+++\n\nText.\n\n' + lines("w = 2 kN/m  # carga", "M = w * (3 m)^2 / 8")


@pytest.mark.parametrize(
    "content",
    [
        SHEET.replace("\n", "\r\n").encode("utf-8-sig"),
        SHEET.replace("\n", "\r").encode("cp1252"),
        SHEET.encode("utf-16"),
        ("\n\n" + SHEET.replace(" = ", "\t=\u00a0").replace("\n", " \n")).encode(),
        SHEET.replace('"Viga ç"', "“Viga ç”").replace("```", "~~~").encode(),
        SHEET.replace("```", ":::").encode(),
    ],
)
def test_as_editors_save_it(content):
    sheet = checked(content)
    assert (sheet.title, sheet.data()["values"]["M"]) == ("Viga ç", {"value": 2.25, "unit": "kN*m"})


@pytest.mark.parametrize(
    "text",
    [
        "```coldcalc:lines\ncheck 2 < 1\n```",
        "```{coldcalc:line}\ncheck 2 < 1\n```",
        "```{lines}\ncheck 2 < 1\n```",
        "    ```{coldcalc:lines}\n    check 2 < 1\n    ```",
        "'''{coldcalc:lines}\ncheck 2 < 1\n'''",
        "Loads: ```{coldcalc:lines}\ncheck 2 < 1\n```",
        "```python\nnever closed\n\n" + lines("check 2 < 1"),
        "````\nnever closed\n\n" + lines("check 2 < 1"),
        "````{dropdown}\n" + lines("check 2 < 1") + "````\n",
        "```{coldcalc:lines} check 2 < 1\n```",
    ],
)
def test_a_check_is_never_passed_over_in_silence(text):
    assert errors(text)[0].startswith("line ")


def test_a_longer_fence_quotes_a_directive():
    data = checked("````markdown\n" + lines("check 2 < 1") + "````\n").data()
    assert data["checks"] == data["warnings"] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("word\n" * 100_001, "larger than the limit of 0.5 MB"),
        (lines(*["x = 1"] * 2001), "line 2002: a sheet holds at most 2,000 lines"),
        (fence("member") * 201, "line 401: a sheet holds at most 200 members"),
        (fence("library") * 51, "at most 50 directives"),
        ("![](a.png)\n\n" * 51, "at most 50 pictures"),
        ("[" * 20_000, "at most 10,000 characters"),
        (">" * 100 + " deep", "nested too deeply"),
        ("|a" * 21 + "|\n" + "|-" * 21 + "|\n", "at most 20 columns"),
        ("", "the sheet is empty"),
        ("---\ntitle: Beam\n---\n", "line 1: front matter is TOML"),
        ("+++\ntitle = 'Beam'\n", "line 1: the front matter has no +++"),
        ("+++\n\ntitle = Beam\n+++\nText", "line 3: it is not valid TOML"),
        ("+++\n[project]\nnmae = 'x'\n+++\nText", "line 3: project.nmae: unknown key"),
        ("+++\n[[member]]\nL = '2 m'\n+++\nText", "members stand in its text"),
        ("One\ntwo ![](https://example.com/a.png)", "line 2: the picture"),
        ("One\n\n{coldcalc:value}`x`", 'line 3: no line sets "x"'),
        ("{coldcalc:vale}`x`", "line 1: there is no role"),
        ("Text\n" + fence("clause", name="nothing"), "line 2: there is no clause"),
    ],
    ids=lambda text: repr(text[:25]),
)
def test_refusals(text, cause):
    [error] = errors(text)
    assert cause in error


_WORDS = "a b L f'_c λ m N kN kN/m mm2 °C % in ft pi min sqrt C1.A 0 1 2.5 1,5 1e99 1/2 10' 6\" and not check"
_SIGNS = "+ - * / ^ ( ) , ; = == <= > -> # [ ] ² √ . _ \\ $ `"
_TEXT = st.lists(st.sampled_from([*_WORDS.split(), *_SIGNS.split(), *[" "] * 12]), max_size=8).map("".join)
_TERM = st.sampled_from(["a", "L", "T", "0", "2", "-1", "1e99", "3 m", "2 kN/m", "5%", "90°", "sqrt(a)", "L^a", "inf"])
_FORMULA = st.recursive(_TERM, lambda x: st.builds("({} {} {})".format, x, st.sampled_from("+-*/^"), x), max_leaves=4)
_LINE = st.one_of(
    st.builds("{} = {}".format, st.sampled_from(["x", "y'", "m", "if", "a_"]), _TEXT | _FORMULA),
    st.builds("check {} {} {}".format, _FORMULA, st.sampled_from(["<", ">=", "==", "< a or a >"]), _FORMULA),
    _TEXT,
)
_MARKS = [
    *("\n", "\n\n", "# ", "- ", "1. ", "> ", "    ", "**", "*", "`", "```", "$", "$$", "|", "|-|\n", "+++\n", "---"),
    *("[a](#b)", "![", "](", ")", "<b>", "\\", "Table: ", "{coldcalc:value}`a`", "{x}`", "word", lines("z = 2*a")),
]


def _read_and_write(text):
    """Returns whether the sheet was accepted. Anything but an `InputError` fails the test."""
    with suppress(InputError):
        sheet = checked(lines("a = 2", "L = 3 m", "T = 20 °C") + text)
        assert dumps(sheet.data()) and fragment([*sheet.summary(), *sheet.body()], "html")
        return True
    return False


@settings(max_examples=150, deadline=None)
@given(_LINE)
def test_any_line_is_worked_or_refused(line):
    assert _read_and_write(lines(line)) or errors(lines("a = 2", "L = 3 m", "T = 20 °C") + lines(line))


@pytest.mark.slow
@settings(max_examples=100, deadline=None)
@given(st.lists(st.sampled_from(_MARKS), max_size=14).map("".join))
def test_any_markdown_is_written_or_refused(text):
    _read_and_write(text)


def test_a_count_before_a_screws_size_is_not_taken_for_the_size():
    assert read_key("screw = #10  # 12 of them") == ("screw", "#10")
    with pytest.raises(InputError, match="Give the size alone"):
        read_key("screw = 12 #10")
