"""coldcalc eval --find."""

import math

import pytest

import coldcalc as api

STUD = ("eval", "P_nDSM", "section=362S162-54", "f_y=50 ksi")


@pytest.mark.slow
def test_the_length_found_gives_the_strength(coldcalc):
    data = coldcalc(*STUD, "--find", "L", "--equal", "5 kip", "--json").json
    length = data["values"]["L"]
    assert data["find"]["roots"] == [length] and length["unit"] == "in"
    assert data["find"]["searched"]["from"]["value"] == pytest.approx(3.625)
    again = coldcalc(*STUD, f"L={length['value']} in", "--json").json
    assert again["values"]["P_nDSM"]["value"] == pytest.approx(5, rel=1e-9)


def test_a_root_on_each_side_of_a_jump_is_listed(coldcalc, tmp_path):
    # At R = 0.45 the coefficient e falls from 0.88 to 0.8775, and then rises as 0.35 R + 0.72.
    outcome = coldcalc("eval", "e_LDG", "--find", "R_DL", "--equal", "0.88", "--json", "-o", tmp_path / "out.md")
    [root], [flat] = outcome.json["find"]["roots"], outcome.json["find"]["intervals"]
    assert root["value"] == pytest.approx(0.16 / 0.35)
    assert (flat["to"]["value"], flat["includes_to"]) == (0.45, False)
    assert "More than one value of R_DL" in outcome.json["warnings"][0]
    assert "More than one value" in (tmp_path / "out.md").read_text(encoding="utf-8")


def test_the_terminal_and_a_notebook_end_with_the_answer(coldcalc):
    expected = math.sqrt(math.log(0.5) / math.log(0.658))
    outcome = coldcalc("eval", "chi_n", "--find", "lambda_G", "--equal", "0.5")
    assert f"λ_G = {expected:.3f}" in outcome.out.partition("holds only at:")[2]
    assert "vale somente para" in api.render(api.find("lambda_G", "chi_n", 0.5), "html", language="pt-BR")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("--find", "lambda_G"), "go together"), (("--find", "lambda_G", "--equal", "0.3899"), "At 1.5 it jumps")],
)
def test_a_question_with_no_answer_is_an_error(coldcalc, arguments, message):
    outcome = coldcalc("eval", "chi_n", *arguments)
    assert outcome.status == 2 and message in outcome.err
