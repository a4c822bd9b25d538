"""Nothing that is typed in a sheet is lost in silence."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from clauses.errors import InputError
from reports.checking_sheets import check_sheet
from reports.content.common.document import Callout
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.pictures import read_picture
from tests.sheets import STUD, checked, errors, fence, lines, outcome, shown

VALUES = lines("M = 50 kN*m", "M_r = 10 kN*m", "L = 3 m", "check M_r > 0") + "\n"
POST = fence("member", *STUD, "demand = 10 kN", name="C1") + "\n"


def picture(size=(40, 20), kind="png", **options):
    Image.new("RGB", size).save(saved := io.BytesIO(), kind, **options)
    return saved.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "Check M <= M_r",
        "Check: abs(M) ≤ 0.9*M_r.",
        "- check M/M_r <= 100 %  # bending",
        "check signed x + 2 kip-ft <= y",
        "```\nCheck x <= y\n```",
        "```calc\ncheck M <= M_r\n```",
        "    check M <= M_r",
        "```{note}\ncheck M <= M_r\n```",
    ],
)
def test_a_check_outside_its_fence_is_an_error(text):
    [error] = errors(VALUES + text)
    assert "stands outside a {coldcalc:lines} fence" in error


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("K = 2", "this key stands outside"),
        ("M_ux = M/2  # from the frame", "this key stands outside"),
        ("dead = 15 psf from 2 ft to L/2", "this key stands outside"),
        ('```member C2\nsection = "362S162-33"\n```', "this key stands outside"),
        ("[[member]]", "each member in a {coldcalc:member} fence"),
        ("+++\n[defaults]\n+++", "at the very start"),
        ('decimal_mark = ","', "at the very start"),
        ("---\ndefaults:\n  K: 2\n---", "at the very start"),
    ],
)
def test_a_key_or_a_setting_outside_its_place_is_an_error(text, cause):
    [error] = errors(VALUES + POST + text)
    assert cause in error


@pytest.mark.parametrize(
    "text",
    [
        "Check that the slope is > 2%.",
        "Check the bolts: V <= V_r must hold.",
        "Check whether M <= M_r before going on.",
        "Checks: M <= M_r",
        "Check M <= M_r at each support.",
        "M = w*L^2/8",
        "M_ux = w*l^2/8",
        "The length is L = 2.4 m, and K = 2.",
        "L = the span between supports",
        "E = 200 GPa for all the steel",
        "`check M <= M_r`",
        "> check M <= M_r",
        "```text\ncheck M <= M_r\nK = 2\n```",
        "## Check M <= M_r",
    ],
)
def test_prose_needs_no_escape(text):
    sheet = checked(VALUES + POST + text)
    assert (sheet.exit_status, sheet.data()["warnings"]) == (0, [])


def test_a_sentence_that_may_be_a_check_is_warned_of():
    [warning] = checked(VALUES + "Check deflection < span/360.").data()["warnings"]
    assert "looks like a check" in warning


def test_a_sheet_without_members_may_state_a_length():
    assert outcome(VALUES + "L = 3 m") == 0


FAILING_BY_CHECK = ["# Beam", "", "```{coldcalc:lines}", "M = 50 kN*m", "M_r = 10 kN*m", "check M_r > 0", "```", ""]
FAILING_BY_CHECK += ["Words.", "", "```{coldcalc:lines}", "u = M / M_r", "check u <= 1  # bending", "```"]
FAILING_BY_KEY = ["+++", "[defaults]", "K = 2", "+++", "", "# Post", "", "```{coldcalc:lines}", "check 1 < 2", "```"]
FAILING_BY_KEY += ["", "```{coldcalc:member} C1", *STUD, "demand = 15 kN", "```"]
OPENINGS = ["```", "``", "````", "'''", "~~~", " ```", "    ```", "> ```", "Text ```", ""]
NAMES = ["{coldcalc:KIND}", "coldcalc:KIND", "{coldcalc KIND}", "{KIND}", "KIND", "{coldcalc:KINDs}", "(coldcalc:KIND)"]
NAMES += ["{coldcalc:KIND", "{coldclac:KIND}", "{ coldcalc:KIND }", "[KIND]", "{calc}", "{note}", "toml", ""]


@st.composite
def damaged(draw):
    """A failing sheet, with one or two of the slips that people make."""
    text = list(draw(st.sampled_from([FAILING_BY_CHECK, FAILING_BY_KEY])))
    for _ in range(draw(st.integers(1, 2))):
        openings = [at for at, line in enumerate(text) if line.startswith("```{coldcalc:")]
        ends = [at for at, line in enumerate(text) if line == "```"]
        slip = draw(st.sampled_from(["name", "end", "move", "front matter"]))
        if slip == "name" and openings:
            at = draw(st.sampled_from(openings))
            kind, _, name = text[at].removeprefix("```{coldcalc:").partition("}")
            text[at] = draw(st.sampled_from(OPENINGS)) + draw(st.sampled_from(NAMES)).replace("KIND", kind) + name
        elif slip == "end" and ends:
            text[draw(st.sampled_from(ends))] = draw(st.sampled_from(["", "``", "'''", "~~~", "``` end"]))
        elif slip == "move":
            moved = text.pop(draw(st.sampled_from([at for at, line in enumerate(text) if "=" in line])))
            text += ["", draw(st.sampled_from(["", "- ", "    "])) + moved]
        elif text[0] == "+++":
            end = text.index("+++", 1) + 1
            above = draw(st.sampled_from([["# Title", ""], ["Draft"], ["```"], ["---"]]))
            text = draw(st.sampled_from([above + text, text[end:] + text[:end], text[1 : end - 1] + text[end:]]))
    return "\n".join(text)


def test_the_sheets_to_damage_fail():
    assert [outcome("\n".join(text)) for text in (FAILING_BY_CHECK, FAILING_BY_KEY)] == [1, 1]


@pytest.mark.slow
@settings(max_examples=300, deadline=None, derandomize=True)
@given(damaged())
def test_a_damaged_sheet_never_passes(text):
    assert outcome(text) != 0


@pytest.mark.parametrize("value", ["", "  # from the frame model", '""'])
def test_a_key_needs_a_value(value):
    [error] = errors(fence("member", *STUD, "demand = 10 kN", f"M_ux = {value}", name="C1"))
    assert error.startswith("line 7: member C1: M_ux: has no value")


def test_the_banner_is_not_green_beside_a_member_with_no_verdict():
    sheet = checked(VALUES + fence("member", *STUD, name="C2"))
    banner = next(block for block in sheet.summary() if isinstance(block, Callout))
    assert (sheet.exit_status, banner.tone) == (0, "warning")
    assert "C2" in banner.items[0]


def test_an_unused_name_that_is_a_key_is_warned_of_with_both_utilisations():
    as_read, other = (checked(fence("member", *STUD, "demand = 10 kN", *more)) for more in ([], ["K = 2"]))
    [warning] = checked(lines("K = 2") + POST).data()["warnings"]
    assert f"is {as_read.members[0].utilisation:.2f} as it stands, and {other.members[0].utilisation:.2f}" in warning
    assert checked(lines("K = 2", "check K <= 2") + POST).data()["warnings"] == []


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Load: 2*3*4 = 24 kN", "2*3*4 = 24 kN"),
        ("(a+b)*c*(d) and x**2 + y**2", "(a+b)*c*(d) and x**2 + y**2"),
        ("One *word* and **two**.", "One word and two."),
        ("See [1].\n\n[1]: EN1990", "See [1]. [1]: EN1990"),
        ("[a]: https://example.com/a", "[a]: https://example.com/a"),
        ("1. one\n5. five", "5. five"),
        ("```{note} Mind\nthe *gap* of {coldcalc:value}`L`\n```", "Note Mind the gap of 3 m"),
        ("```{math}\n:label: a\nx = 12 y\n```", "x = 12"),
        ("```{figure} a.png\n:width: 50%\nThe plan\n```", "The plan"),
        ("```notes for the checker\nwords\n```", "notes for the checker"),
    ],
)
def test_every_character_reaches_the_report(text, printed):
    assert printed in shown(VALUES + text, {"a.png": picture()}).replace("> ", "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("|a|b|\n|-|-|\n|1|2|3 kN|", 'line 3: the table has 2 columns, so the cell "3 kN" would be lost'),
        ("```{literalinclude} loads.txt\n```", '"loads.txt" would be lost'),
        ("```{include} part.md\n:start-line: 2\n```", "takes a whole file"),
    ],
)
def test_what_would_be_lost_is_an_error(text, cause):
    assert cause in errors(text)[0]


def test_a_fence_within_a_note_is_worked_out():
    assert outcome("````{note}\n" + lines("check 2 < 1") + "````\n") == 1


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    read = read_picture("a.jpg", Folder(None, {"a.jpg": picture(kind="jpeg", exif=exif)}))
    assert (read.width, read.height) == Image.open(io.BytesIO(read.content)).size == (20, 40)


def include(name):
    return f"```{{include}} {name}\n```\n"


def test_an_included_file_is_worked_out_and_attached():
    part = "+++\ntitle = 'Part'\n+++\n![](a.png)\n" + include("more.md") + lines("check 2*a <= z")
    files = {"office/part.md": part.encode(), "office/more.md": lines("a = 3 kN").encode(), "office/a.png": picture()}
    sheet = checked(lines("z = 5 kN") + include("office/part.md"), files)
    assert (sheet.exit_status, sheet.data()["steps"][0]["utilisation"]) == (1, pytest.approx(1.2))
    assert sheet.recipe.files.keys() == {"s.md", *files}


def test_an_error_in_an_included_file_names_it():
    files = {"part.md": ("Text\n\n" + lines("b = a + 1 m")).encode()}
    [error] = errors(lines("a = 3 kN") + include("part.md"), files)
    assert error.startswith("part.md: line 4: ")
    assert "line 4 (part.md) sets it too" in errors(include("part.md") + lines("b = 1"), files)[0]


@pytest.mark.parametrize(
    ("name", "part", "cause"),
    [
        ("part.md", include("s.md"), "s.md → part.md → s.md"),
        ("part.md", include("./part.md"), "would include itself"),
        ("../part.md", "", "in the sheet's folder"),
        ("/part.md", "", "in the sheet's folder"),
        ("other.md", "", "is not attached"),
        ("part.md", "+++\n[defaults]\nK = 2\n+++\n", "sets defaults, which would be lost"),
        ("part.md", include("a.md") * 51, "at most 50 files"),
        ("part.md", "word\n" * 99_999, "larger than the limit"),
    ],
    ids=lambda text: repr(text[:20]),
)
def test_an_include_is_refused_at_once(name, part, cause):
    [error] = errors(include(name), {"part.md": part.encode(), "a.md": b"Text"})
    assert cause in error


def test_a_link_does_not_lead_an_include_out_of_the_folder(tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "outside.md").write_text("Text")
    (tmp_path / "job/s.md").write_text(include("part.md"))
    try:
        (tmp_path / "job/part.md").symlink_to(tmp_path / "outside.md")
    except OSError:
        pytest.skip("this system makes no symbolic links")
    with pytest.raises(InputError, match="in the sheet's folder"):
        check_sheet(Request("s.md"), Folder(tmp_path / "job"))


@pytest.mark.parametrize(
    "opening", ["{ include } part.md", "include part.md", "{include part.md}", "(Include) part.md"]
)
def test_a_mistyped_include_is_an_error(opening):
    [problem] = errors(f"{VALUES}```{opening}\n```\n", {"part.md": lines("check M <= M_r").encode()})
    assert "Write {include}" in problem


@pytest.mark.parametrize("text", ["**Check** M <= M_r", "**Check:** M <= M_r", "*check M <= M_r*"])
def test_emphasis_does_not_quote_a_check(text):
    [problem] = errors(VALUES + text)
    assert "this check stands outside" in problem
