import io

import pytest
from rich.console import Console

from reports.content.common.document import Listing, Paragraph
from reports.formats.output import fragment
from reports.formats.terminal import show
from tests.reports.samples import HOSTILE, REPORT, STEP, SUMMARY, everywhere


def shown(blocks, width=80):
    file = io.StringIO()
    show(blocks, Console(file=file, width=width, color_system=None, legacy_windows=False))
    return file.getvalue()


def test_a_step():
    assert shown([STEP], 90).splitlines() == [
        "Local-global strength  P_nLG            AISI S100-16 Eq. E3.2.1-2 · Batista et al. Eq. 1.a",
        "  λ_LG = 2.566 > 0.776, so",
        "  P_nLG = (1 − 0.15/λ_LG^0.8) · P_nG/λ_LG^0.8",
        "        = (1 − 0.15/2.5659^0.8) · 214.76 kN/2.5659^0.8",
        "        = 93.92 kN",
    ]


@pytest.mark.parametrize("width", range(30, 100, 7))
def test_a_narrow_terminal_loses_no_digit(width):
    text = shown([block for block in REPORT.blocks if not isinstance(block, Listing)], width)
    assert max(map(len, text.replace("\u0303", "").replace("\u0304", "").splitlines())) <= width
    assert all(number in text for number in ("79.835", "59.976", "1.0004", "214.76", "1481.25"))
    assert "…" not in text


def test_a_command_stays_on_one_line_to_be_pasted():
    command = "coldcalc eval P_nLD " + " ".join(f"key{number}=1" for number in range(30))
    assert shown([Listing(command)], 40).strip() == command


def test_a_table_too_wide_becomes_a_list():
    assert "Utilisation: 1.0004" in shown([SUMMARY], 30)


def test_markup_and_control_characters_do_nothing():
    assert shown([Paragraph("[bold]a[/] :smile: \x1b[2J\u202eb\x9b")]) == "[bold]a[/] :smile:  [2J b\n"
    document, places = everywhere(HOSTILE)
    text = fragment(document.blocks, "text")
    assert [place for place in places[1:-6] if place not in text] == []


def test_a_console_without_unicode_spells_characters_out():
    file = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    show([Paragraph("λ ≤ 1")], Console(file=file, color_system=None))
    assert file.buffer.getvalue().strip() == rb"\u03bb \u2264 1"
