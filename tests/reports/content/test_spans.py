"""What the outputs say of a member with loads."""

from pathlib import Path

import pytest

from clauses import check
from reports.content.common.style import Style
from reports.content.spans.drawing import beam_figure
from reports.content.spans.envelopes import envelope_figures

EXAMPLES = Path(__file__).parents[3] / "examples"
JOIST = (EXAMPLES / "joist.toml").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def kips(value):
    return {"value": pytest.approx(value, abs=5e-4), "unit": "kip"}


def test_the_analysis_in_json(coldcalc):
    (joist,) = coldcalc("check", EXAMPLES / "joist.toml", "--json").json["members"]
    analysis, shear = joist["analysis"], joist["checks"]["shear"]
    assert analysis["M"]["greatest"] == {"value": pytest.approx(41.984), "unit": "kip*in"}
    assert analysis["V"] == {"least": kips(-0.8747), "greatest": kips(0.8747)}
    right = analysis["reactions"][1]
    assert (right["at"]["value"], right["least"]) == (pytest.approx(192), kips(0.9 * 0.16))
    assert right["by_kind"]["live"] == {"least": kips(0), "greatest": kips(0.4267)}
    assert (shear["combination"], shear["pattern"], shear["at"]["value"]) == ("1.2 dead + 1.6 live", [1], 0)
    assert joist["values"]["V_u"] == kips(0.8747)
    assert [step["variable"] for step in joist["steps"]].count("u_x") == 1


def test_defaults_serve_members_with_loads_and_with_demands(coldcalc):
    defaults = '[defaults]\nspacing = "16 in"\ncombinations = "ASCE 7-22"\nL = "8 ft"\n'
    column = '[[member]]\ncode = "AISI S100-16 LRFD"\nsection = "800S200-54"\nf_y = "50 ksi"\ndemand = "1 kip"\n'
    Path("job.toml").write_text(defaults + JOIST[JOIST.index("[[member]]") :] + column, encoding="utf-8")
    joist, column = coldcalc("check", "job.toml", "--json").json["members"]
    assert (joist["status"], column["status"], "analysis" in column) == ("pass", "pass", False)
    assert "set aside: L." in joist["warnings"][-1]


def test_a_schedule_of_spans_under_shared_loads(coldcalc):
    keys = JOIST[JOIST.index("code =") :].replace('span = "16 ft"', "")
    Path("job.toml").write_text(f'schedule = "spans.csv"\n[defaults]\n{keys}', encoding="utf-8")
    Path("spans.csv").write_text('name,span (ft)\nA,16\nB,20\nC,"6; 6"\n')
    members = coldcalc("check", "job.toml", "--json").json["members"]
    assert [member["status"] for member in members] == ["pass", "fail", "pass"]
    assert members[0]["utilisation"] == pytest.approx(0.4056 / (192 / 360), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "said", "unsaid"),
    [
        ("joist", ["The greatest load is that of 1.2 dead + 1.6 live", "At midspan.", "0 to 0.4267"], ["A lap has"]),
        ("stud", ["Combination: 1.0 dead + 0.75 live + 0.45 wind", "runs from 4 ft to 8 ft"], ["Every pattern"]),
        ("purlin", ["free flange of a sheeted span", "on 1, 2, 4", "The engineer assumes"], ["At midspan."]),
    ],
)
def test_the_report(coldcalc, example, said, unsaid):
    assert len((EXAMPLES / f"{example}.toml").read_text(encoding="utf-8").splitlines()) < 20
    assert coldcalc("check", EXAMPLES / f"{example}.toml", "-o", "out.md").status == 0
    report = " ".join(Path("out.md").read_text(encoding="utf-8").replace("\\", "").split())
    assert [text for text in (*said, "Solver: beam analysis", "Hold-down") if text not in report] == []
    assert [text for text in (*unsaid, "Whichever flange", "has excluded") if text in report] == []


@pytest.mark.slow
def test_a_formula_among_the_keys_of_a_sheet_is_printed_rounded(coldcalc):
    keys = JOIST[JOIST.index("code =") :].replace('"', "").replace("= continuous", "= every B/6")
    fences = f"```{{coldcalc:lines}}\nB = 16 ft\n```\n\n```{{coldcalc:member}} J1\n{keys}```\n"
    Path("sheet.md").write_text(fences, encoding="utf-8")
    assert coldcalc("check", "sheet.md", "-o", "out.md").status == 0
    assert "| every 2.6667 ft |" in " ".join(Path("out.md").read_text(encoding="utf-8").split())


def test_the_figures_give_the_peaks_and_the_length_of_a_short_overhang():
    keys = {"code": "AISI S100-16 LRFD", "section": "800S200-54", "f_y": "50 ksi", "combinations": "dead"}
    member = check(**keys, span="20 ft", overhang_right="2 ft", dead="1 kip/ft").assessment
    style = Style(units="US")
    assert "(2) 2 ft" in beam_figure(member.loaded, style).caption
    # The left reaction is 9.9 kip, so the span's peak is 9.9²/2 kip·ft, and the overhang's is 2 kip·ft.
    [figure] = envelope_figures(member, style)
    titles = [panel.title.replace("−", "-").split(" to ") for panel in figure.plot.panels]
    peaks = [float(peak) for title in titles for peak in title]
    assert peaks == pytest.approx([-24, 588.06, -10.1, 9.9], rel=1e-3)
