"""The first page, and what a report says only once."""

import re
from dataclasses import replace

import numpy as np
import pytest

import clauses
from clauses.codes import CODES
from clauses.design.code import Code, Factor
from clauses.design.notice import Notice
from clauses.errors import InputError
from clauses.members.answers import _keys
from reports.content.common.document import Equation, Figure, Link, Paragraph, Table, inlines
from reports.content.common.numbering import numbered
from reports.content.common.plain_text import plain_text
from reports.content.common.style import Style
from reports.content.schedule.job import CheckedJob
from reports.inputs.title_block import Project
from tests.members import LRFD, job
from tests.programs import pdf_text

STUD = {"code": LRFD, "section": "600S162-54", "f_y": "50 ksi", "L": "8 ft"}
# Braced, and with no buckling of the section: φ·P_y = 0.85 · 100 kN.
STUB = {"code": LRFD, "P_y": "100 kN", "P_L": "none", "P_D": "none", "P_G": "none"}


def report_of(*members, **style):
    checked = [clauses.check(name=f"M{n}", **keys).assessment for n, keys in enumerate(members, 1)]
    return CheckedJob(checked, "", Style(**style), Project())


def blocks_of(*members, **style):
    report = report_of(*members, **style)
    return list(numbered(report.summary(), report.body(), report.style))


def summary_rows(*members):
    (table,) = (block for block in report_of(*members).summary() if isinstance(block, Table))
    headers = [column.header for column in table.columns]
    return [dict(zip(headers, map(plain_text, row), strict=True)) for row in table.rows]


def summary_text(*members):
    blocks = list(report_of(*members).summary())
    texts = [block.text for block in blocks if isinstance(block, Paragraph)]
    texts += [item for block in blocks for item in getattr(block, "items", ())]
    return " ".join(map(plain_text, texts))


def steps(blocks, key):
    return [block for block in blocks if isinstance(block, Equation) and block.key == key]


def test_the_first_page_names_the_worst_member_and_its_check():
    text = summary_text(STUB | {"demand": "17 kN"}, STUB | {"demand": "68 kN"})
    assert "The worst is M2, at a utilisation of 0.8. Compression by DSM: yield." in text


def test_a_method_is_named_only_beside_the_check_that_it_serves():
    both = STUD | {"methods": ["ewm"]}
    column, beam = summary_rows(both | {"demand": "3 kip"}, both | {"demand": "0.1 kip", "V_u": "2 kip"})
    assert column["Governs"].startswith("Compression by EWM")
    assert "EWM" not in " ".join(beam.values())


def test_an_interaction_lists_the_demands_and_strengths_that_it_combines():
    (row,) = summary_rows(STUD | {"demand": "4 kN", "M_ux": "0.5 kN*m"})
    assert (row["Section"], row["Grade"], row["Governs"]) == ("600S162-54", "344.7 MPa", "Axial force with bending")
    assert row["Demand"].split() == ["4", "kN", "0.5", "kN·m"]
    assert re.fullmatch(r"[\d.]+ kN [\d.]+ kN·m", " ".join(row["Available"].split()))


def figures_in(cell):
    return [float(number) for number in re.findall(r"[\d.]+", cell)]


def test_the_figures_of_bending_with_crippling_give_its_utilisation():
    bearing = {"R_u": "1 kip", "N_b": "3.5 in", "e_end": "30 in", "e_opp": "none"}
    (row,) = summary_rows(STUD | {"L": "2 ft", "M_ux": "30 kip*in", **bearing})
    (reaction, moment), (crippling, bending) = figures_in(row["Demand"]), figures_in(row["Available"])
    assert row["Available"].endswith("(nominal)")
    by_h3_1 = (0.91 * reaction / crippling + moment / bending) / (1.33 * 0.9)
    assert float(row["Utilisation"]) == pytest.approx(by_h3_1, rel=1e-3)


def test_the_figures_of_bending_with_shear_give_its_utilisation():
    (row,) = summary_rows(STUD | {"L": "2 ft", "M_ux": "25 kip*in", "V_u": "3 kip"})
    (moment, shear), (bending, web) = figures_in(row["Demand"]), figures_in(row["Available"])
    assert float(row["Utilisation"]) == pytest.approx(np.hypot(moment / bending, shear / web), rel=1e-3)


def test_what_is_checked_here_or_elsewhere_is_not_listed_as_left_out():
    beam = STUD | {"V_u": "1 kip"}
    assert "web crippling" in summary_text(beam).partition("Not checked:")[2]
    for words in ({"crippling": "Sheet C4"}, "crippling: Sheet C4", '{ crippling = "Sheet C4" }'):
        stated, _, left_out = summary_text(beam | {"checked_elsewhere": words}).partition("Not checked:")
        assert "as the engineer states: web crippling (Sheet C4)." in stated
        assert "web crippling" not in left_out


def test_a_check_that_fails_here_is_not_released_by_naming_it():
    assert clauses.check(**STUB, demand="90 kN", checked_elsewhere={"compression": "Sheet 2"}).status == "fail"


@pytest.mark.parametrize("words", [{"cripling": "C4"}, {"crippling": ""}, "crippling", ["crippling"]])
def test_a_check_made_elsewhere_needs_its_name_and_its_place(words):
    with pytest.raises(InputError, match="checked_elsewhere"):
        clauses.check(**STUB, checked_elsewhere=words)


def test_an_edition_needs_no_method_called_dsm(monkeypatch):
    edition = CODES[LRFD].edition
    by_widths = replace(edition, methods={"ewm": edition.methods["ewm"]})
    monkeypatch.setitem(
        CODES, "Widths", Code("Widths", by_widths, "resistance_factor", factors={"compression": Factor(0.5)})
    )
    by_ewm = clauses.check(**STUD, methods=["ewm"]).strengths["ewm"]
    by_dsm = clauses.check(**STUD).strengths["dsm"]

    own = clauses.check(**STUD | {"code": "Widths"})
    assert own.available.m == pytest.approx(0.5 * by_ewm.m)
    capped = clauses.check(**STUD | {"code": "Widths", "methods": ["dsm"]})
    assert capped.available.m == pytest.approx(0.5 * min(by_ewm.m, by_dsm.m))
    assert any("the code's EWM" in warning for warning in capped.warnings)


def test_members_of_one_section_share_its_steps_and_figures():
    first = STUD | {"demand": "3 kip"}
    alone, together = blocks_of(first), blocks_of(first, first | {"L": "9 ft"}, first | {"demand": "2 kip"})
    assert [len(steps(together, key)) for key in ("P_L", "P_G", "utilisation")] == [1, 2, 3]
    assert sum(isinstance(block, Figure) for block in together) == sum(isinstance(block, Figure) for block in alone)


def test_each_arrangement_of_two_channels_is_drawn():
    pairs = [STUD | {"section": f"(2) 600S162-54 {way}", "V_u": "1 kip"} for way in ("boxed", "back-to-back")]
    captions = " ".join(plain_text(block.caption) for block in blocks_of(*pairs) if isinstance(block, Figure))
    assert captions.count("Two channels, boxed") == captions.count("Two channels, back-to-back") == 1


def test_another_grade_shares_only_what_does_not_depend_on_it():
    blocks = blocks_of(STUD, STUD | {"f_y": "33 ksi"})
    assert [len(steps(blocks, key)) for key in ("P_L", "P_G", "P_y", "P_nD")] == [1, 1, 2, 2]


@pytest.mark.parametrize("detail", ["full", "brief", "governing"])
def test_each_members_governing_step_is_marked_and_the_summary_links_to_it(detail):
    # λ_L = 2 gives 0.52·P_y, and λ_D = 2 gives 0.39·P_y.
    local, distortional = STUB | {"P_L": "25 kN"}, STUB | {"P_D": "25 kN"}
    members = (local, local, distortional, STUD | {"demand": "1 kip", "M_ux": "5 kip*in"})
    blocks = blocks_of(*members, detail=detail)
    marked = [block for block in blocks if isinstance(block, Equation) and block.mark]
    assert [block.key for block in marked] == ["P_nLG", "P_nLG", "P_nD", "u_c"]
    table = next(block for block in blocks if isinstance(block, Table))
    links = [part for row in table.rows for part in inlines(row[-2]) if isinstance(part, Link)]
    assert [link.anchor for link in links] == [block.anchor for block in marked]


def test_the_governing_detail_prints_one_mode_with_the_codes_citations_alone():
    member = STUB | {"P_L": "25 kN", "P_D": "90 kN", "demand": "30 kN"}
    blocks = blocks_of(member | {"detail": "governing"})
    (local,) = steps(blocks, "P_nLG")
    assert (local.cites, len(local.sides)) == (("AISI S100-16 Eq. E3.2.1-2",), 3)
    assert steps(blocks, "P_nD") == []
    assert report_of(member | {"detail": "governing"}).data() == report_of(member).data()


@pytest.mark.parametrize(
    ("demand", "moment", "followed", "quoted"),
    [("2 kip", "1 kip*in", "P_y", "M_ax"), ("0.3 kip", "6 kip*in", "M_ax", "P_y")],
)
def test_the_governing_detail_follows_the_greater_part_of_an_interaction(demand, moment, followed, quoted):
    blocks = blocks_of(STUD | {"demand": demand, "M_ux": moment}, detail="governing")
    assert [len(steps(blocks, key)) for key in (followed, quoted, "u_N", "u_M", "u_c")] == [1, 0, 1, 1, 1]


@pytest.mark.slow
def test_a_stud_with_loads_takes_two_pages_at_the_governing_detail(coldcalc, tmp_path):
    stud = {"code": LRFD, "section": "362S162-43", "f_y": "33 ksi", "combinations": "ASCE 7-22", "span": "9 ft"}
    stud |= {"dead": "1.2 kip axial", "wind": "32 plf", "braces_top": "every 4.5 ft", "braces_bottom": "every 4.5 ft"}
    stud |= {"N_b": "1 in", "deflection_limit": "L/240", "detail": "governing"}
    (tmp_path / "job.toml").write_text(job(stud))
    coldcalc("check", tmp_path / "job.toml", "-o", tmp_path / "job.pdf")
    _, first, second, *_ = pdf_text((tmp_path / "job.pdf").read_bytes()).split("\f")
    assert "The checks of member" in first
    assert "governs" in second.partition("Utilisation in")[2]


@pytest.mark.parametrize("length", ["12 in", "16 in", "24 in"])
def test_the_spacing_of_framing_is_an_ordinary_length_between_braces(length):
    joist = {"code": LRFD, "section": "1200S200-68", "f_y": "50 ksi", "M_ux": "80 kip*in"}
    assert not any("Check the unit" in text for text in clauses.check(**joist, L=length).warnings)
    assert any("Check the unit of L" in text for text in clauses.check(**joist, L="20 in").warnings)


def test_the_title_block_has_the_date_of_the_revision_that_it_shows(coldcalc, tmp_path):
    project = '[project]\ndate = 2026-01-05\nclient = "Port"\nsite = "Quay 4"\nfirm = "B & C"\nlicence = "P 12"\n'
    history = '[[revision]]\nname = "A"\ndate = 2026-01-05\n[[revision]]\nname = "B"\ndate = 2026-04-20\n'
    (tmp_path / "job.toml").write_text(project + history + job(STUB))
    coldcalc("check", tmp_path / "job.toml", "-o", tmp_path / "job.html")
    cells = dict(re.findall(r"<td><small>([^<]+)</small><br>(.*?)</td>", (tmp_path / "job.html").read_text("utf-8")))
    assert cells == {
        **{"Client": "Port", "Site": "Quay 4", "Firm": "B &amp; C", "Licence number": "P 12"},
        **{"Revision": "B", "Date": "2026-04-20", "Project date": "2026-01-05"},
    }


FACTORED = STUB | {"demand": "10 kN", "resistance_factor": 0.5}
REPLACES = "replaces the factor of"


def test_an_answer_takes_its_warnings_place_and_both_are_recorded():
    assert f"{REPLACES} {LRFD}. (resistance_factor)" in summary_text(FACTORED)
    member = FACTORED | {"answers": {"resistance_factor": "The client's rule"}}
    assert "Answered by the engineer (resistance_factor): The client's rule" in summary_text(member)
    assert REPLACES not in summary_text(member)
    assert "The user has excluded local buckling" in summary_text(member)
    recorded = report_of(member).data()["members"][0]
    assert recorded["warnings"] == report_of(FACTORED).data()["members"][0]["warnings"]
    assert recorded["answers"]["resistance_factor"]["answer"] == "The client's rule"
    assert REPLACES in recorded["answers"]["resistance_factor"]["warning"]


def test_no_two_warnings_share_a_key_and_answering_them_all_releases_no_failure():
    member = STUD | {"demand": "9 kip", "M_ux": "9 kip*in", "P_L": "9 kip", "B_1": 1.2, "methods": ["gdsm", "ld"]}
    keys = [notice.key for notice in clauses.check(**member).assessment.notices]
    assert len(set(keys)) == len(keys) >= 3
    answered = clauses.check(**member, answers=dict.fromkeys(keys, "Seen"))
    assert (answered.status, {notice.answer for notice in answered.assessment.notices}) == ("fail", {"Seen"})


def keys_of(member, words):
    return [notice.key for notice in clauses.check(**member).assessment.notices if words in str(notice)]


def test_an_answer_does_not_hide_another_warning_about_the_same_input():
    (key,) = keys_of(STUB | {"L": "1 m"}, "not used")
    answered = {"L": "2 m", "answers": {key: "Kept for the drawings"}}
    assert "Kept for the drawings" in summary_text(STUB | answered)
    one, other = Notice("The given {key} is too high.", {"key": "L"}), Notice("Check the unit of {key}.", {"key": "L"})
    assert len({key, *_keys([one]), *_keys([other])}) == 3


def test_an_answer_about_one_limit_does_not_hide_another():
    sizes = {"shape": "lipped-channel", "b_w": "150 mm", "b_f": "50 mm", "b_s": "15 mm", "t": "1.5 mm", "r_i": "2 mm"}
    member = {"code": LRFD, "f_y": "345 MPa", "L": "1 m", "buckling": "hand", **sizes}
    (key,) = keys_of(member | {"f_y": "700 MPa"}, "limits are broken")
    assert "limits are broken" not in summary_text(member | {"f_y": "700 MPa", "answers": {key: "Tested"}})
    assert "limits are broken" in summary_text(member | {"r_i": "12 mm", "t": "0.5 mm", "answers": {key: "Tested"}})


def test_a_warning_has_the_same_key_whatever_other_rows_are_warned_of():
    first, second = np.array([True, False]), np.array([False, True])
    one, other = Notice("The two webs touch.", where=first), Notice("The two webs touch nowhere.", where=second)
    assert _keys([one, other]) == _keys([one]) + _keys([other])
    assert len(set(_keys([one, replace(other, where=True)]))) == 2


@pytest.mark.parametrize("source", ["member", "defaults", "schedule"])
def test_an_answer_to_no_warning_is_warned_of(source, coldcalc, tmp_path):
    answers = 'answers = { C_b = "Seen", resistance_factor = "Ours" }\n'
    keys = "".join(f'{key} = "{value}"\n' for key, value in STUB.items())
    texts = {
        "member": job(FACTORED) + answers,
        "defaults": f"[defaults]\n{answers}{job(FACTORED, STUB)}",
        "schedule": f'schedule = "rows.csv"\n[defaults]\n{answers}{keys}resistance_factor = 0.5\n',
    }
    (tmp_path / "rows.csv").write_text("name,demand [kN]\nA,10\nB,20\n")
    (tmp_path / "job.toml").write_text(texts[source])
    text = " ".join(coldcalc("check", tmp_path / "job.toml").out.split())
    assert text.count("There is no warning with the key") == text.count("the key C_b") == 1
    assert "(resistance_factor): Ours" in text


def test_a_check_that_one_load_case_has_is_not_left_out_by_another(coldcalc, tmp_path):
    keys = {**STUD, "N_b": "3.5 in", "e_end": "0 in", "e_opp": "none"}
    defaults = "".join(f'{key} = "{value}"\n' for key, value in keys.items())
    (tmp_path / "rows.csv").write_text("name,load case,M_ux [kip*in],R_u [kip]\nA,midspan,5,0\nA,support,0,0.3\n")
    (tmp_path / "job.toml").write_text(f'schedule = "rows.csv"\n[defaults]\n{defaults}')
    made, _, left_out = " ".join(coldcalc("check", tmp_path / "job.toml").out.split()).partition("Not checked:")
    assert "Checked: bending about x; web crippling." in made
    assert "web crippling and bearing" not in left_out
