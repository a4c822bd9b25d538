"""A report read as a checker reads it, for every code, method and check in the library."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest

from clauses.codes import CODES
from clauses.core.clause import Clause
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY
from clauses.members.assess import assess
from reports import render
from reports.content.common.document import (
    Callout,
    Column,
    Equation,
    Figure,
    Heading,
    Link,
    Paragraph,
    Strong,
    Table,
    inlines,
)
from reports.content.common.numbering import numbered
from reports.content.common.plain_text import plain_text
from reports.content.common.quantities import unbroken
from reports.content.common.style import Style
from reports.content.common.symbol_search import symbols_in
from reports.content.common.symbol_table import look
from reports.content.maths.layout import Symbol
from reports.content.schedule.job import CheckedJob
from reports.formats.maths import mathml, omml
from reports.formats.typst import Typst
from reports.inputs.title_block import Project
from tests.members import COLUMN, LRFD

_STUD = {"section": "600S162-54", "f_y": "50 ksi", "L": "8 ft"}
_FOR_A_CHECK = {
    "deflection": {"span": "8 ft", "deflection_limit": "L/360", "M_s": "0.06 kip*in"},
    "tension": {"f_u": "65 ksi"},
}
_FOR_A_CHECK["crippling"] = {"N_b": "3.5 in", "e_end": "2 ft", "e_opp": "3 ft"}
_VARIANTS = (
    {},
    {"buckling": "hand"},
    {"punchout": "standard"},
    {"m_t": "1 N*m/m", "M_ux": "0.1 kip*in"},
    {"built_up": "boxed", "s_c": "1 ft", "F_s": "1 kip", "end_fasteners": True},
)


def _demand(check):
    return {check.demand: f"0.1 {LIBRARY.variables[check.demand].unit.text}", **_FOR_A_CHECK.get(check.name, {})}


def _checked(keys):
    return assess("M", read_inputs(LIBRARY, keys))


def _accepted(keys):
    with suppress(InputError):
        return _checked(keys)


def _members(code):
    """One with every method, and others with each demand alone and with as many demands as can stand together."""
    yield _checked({**COLUMN, "code": code, "demand": "9 kN", "methods": [*LIBRARY.methods]})
    demands = [_demand(check) for check in LIBRARY.checks if check.demand]
    for first, variant in [*((first, {}) for first in demands), *(({}, variant) for variant in _VARIANTS)]:
        keys = {**_STUD, "code": code, **variant, **first}
        for demand in demands:
            keys |= demand if _accepted(keys | demand) else {}
        yield from filter(None, [_accepted(keys)])


def _blocks(members):
    report = CheckedJob(members, "", Style(), Project())
    return list(numbered(report.summary(), report.body(), report.style))


@cache
def _report(edition):
    """Codes of one edition share their symbols, so one report has them all: the first in full, and the rest briefly."""
    first, *others = (name for name, code in CODES.items() if code.edition.source.name == edition)
    members = [*_members(first), *(_accepted({**_STUD, "code": code, "demand": "1 kN"}) for code in others)]
    return members, _blocks(members)


EDITIONS = list(dict.fromkeys(code.edition.source.name for code in CODES.values()))


@pytest.fixture(params=EDITIONS)
def blocks(request):
    return _report(request.param)[1]


def _by_member(blocks):
    parts = []
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            parts.append([])
        parts[-1:] = [[*part, block] for part in parts[-1:]]
    return [part for part in parts if " Member " in part[0].text]


def _cells(table):
    return tuple(column.header for column in table.columns), table.rows


def _symbols(block):
    if isinstance(block, Equation):
        return list(symbols_in((block.left, block.lead, block.inputs or block.sides[:1])))
    return list(symbols_in(_cells(block))) if isinstance(block, Table) else []


@pytest.mark.slow
def test_the_reports_cover_every_method_and_check():
    members = [member for edition in EDITIONS for member in _report(edition)[0]]
    assert {one.method.name for member in members for one in member.methods} == set(LIBRARY.methods)
    assert {name for member in members for name in member.checks} == {check.name for check in LIBRARY.checks}
    assert {member.inputs.code.name for member in members} == set(CODES)


def test_no_symbol_has_two_meanings_and_each_is_listed(blocks):
    meanings = defaultdict(set)
    for symbol in (symbol for block in blocks for symbol in _symbols(block) if symbol.meaning):
        meanings[look(symbol)].add(symbol.meaning)
    assert {symbol: found for symbol, found in meanings.items() if len(found) > 1} == {}
    listed = next(block for block in reversed(blocks) if isinstance(block, Table))
    assert {look(row[0]) for row in listed.rows} == set(meanings)


def test_a_member_works_each_symbol_out_once(blocks):
    for part in _by_member(blocks):
        found = [look(block.left) for block in part if isinstance(block, Equation)]
        assert len(found) == len(set(found)) > 0
    assert sum(isinstance(block, Equation) for block in _by_member(blocks)[0]) > 20


def test_each_value_leads_back_to_the_place_that_gives_its_symbol(blocks):
    places, headed = {}, None
    for part in _by_member(blocks):
        for block in part:
            if isinstance(block, Equation):
                links = {link.anchor: link.text for link in inlines(block.origins) if isinstance(link, Link)}
                for symbol in _symbols(block)[1:]:
                    label, given = places[symbol.anchor]
                    assert look(symbol) in given, (block.title, symbol)
                    assert links[symbol.anchor].split() == label.split()
                places[block.anchor] = block.title.partition(".")[0], {look(block.left)}
            elif isinstance(block, Table):
                label = plain_text(block.caption).partition(".")[0]
                places[block.anchor or headed] = label, set(map(look, _symbols(block)))
            headed = block.anchor if isinstance(block, Heading) else None


def test_numbers_run_on_through_the_report(blocks):
    for kind, word in ((Equation, "Step"), (Table, "Table"), (Figure, "Figure")):
        texts = [plain_text(b.title if kind is Equation else b.caption) for b in blocks if isinstance(b, kind)]
        assert [text.partition(".")[0] for text in texts] == [f"{word} {n}" for n in range(1, len(texts) + 1)]
    numbers = [block.text.split()[0] for block in blocks if isinstance(block, Heading)]
    sections = [number for number in numbers if "." not in number]
    assert sections == [str(n) for n in range(1, len(sections) + 1)]
    assert len(sections) >= len(_by_member(blocks)) + 2  # the symbols and the references
    assert [number for number in numbers if number.startswith("2.")][:2] == ["2.1", "2.2"]


def _texts(block):
    match block:
        case Equation():
            return block.title, block.lead, block.note
        case Table():
            headers, rows = _cells(block)
            return block.caption, *headers, *(cell for row in rows for cell in row)
        case Callout():
            return block.items
        case Figure():
            return (block.caption,)
    return (block.text,) if isinstance(block, Heading | Paragraph) else ()


def test_no_sentence_has_a_raw_key(blocks):
    parts = (part for block in blocks for text in _texts(block) for part in inlines(text))
    words = {part.text if isinstance(part, Strong) else part for part in parts if isinstance(part, str | Strong)}
    assert [text for text in words if re.search(r"\w_\w", text)] == []


def test_two_codes_in_one_report_give_no_symbol_two_meanings():
    members = [_report(edition)[0][0] for edition in EDITIONS]
    listed = next(block for block in reversed(_blocks(members)) if isinstance(block, Table))
    keys = defaultdict(set)
    for symbol, _, key, _ in listed.rows:
        keys[look(symbol)].add(key)
    assert max(map(len, keys.values())) == 1


@pytest.mark.parametrize(("one", "other"), [("b", "b"), ("λ_ℓ", "λ_L"), ("P_nLD", "P_n,LD"), ("r_0", "r_o")])
def test_a_symbol_that_looks_like_an_earlier_one_is_changed(one, other):
    style = Style().for_calculation()
    first, second = (style.symbol(Variable(name, "", text)) for name, text in (("x", one), ("y", other)))
    assert first == Style().symbol(Variable("x", "", one))
    assert second.sub.endswith("2")
    assert style.symbol(Variable("y", "", other)) == second


def test_a_compared_method_has_its_name_in_its_symbols():
    member = _checked({**COLUMN, "code": LRFD, "demand": "9 kN", "methods": ["dsm", "ld"]})
    found = {b.key: [] for b in _blocks([member]) if isinstance(b, Equation)}
    for block in _blocks([member]):
        if isinstance(block, Equation):
            found[block.key].append(replace(block.left, meaning=None))
    assert found["available"] == [Symbol("P", "a"), Symbol("P", "a,LD")]
    assert found["lambda_LG"] + found["lambda_L"] == [Symbol("λ", "ℓ"), Symbol("λ", "L,yield")]


def test_a_number_stays_with_its_unit():
    assert unbroken("60 kN on 2 members, 3.5 in² and 4 inputs") == "60\u00a0kN on 2 members, 3.5\u00a0in² and 4 inputs"


def test_a_column_has_one_number_format_with_true_digits():
    load = LIBRARY.variables["available"]
    rows = tuple((Style().text(load, value),) for value in (60_000.0, 7_845.123_4, 214_763.21))
    assert Table((Column(""),), rows).rows == (("60.000 kN",), ("7.845 kN",), ("214.763 kN",))


def test_numbers_far_apart_are_not_padded():
    rows = tuple((Style().text(LIBRARY.variables["I_x"], value),) for value in (7.761_136_5, 0.001_234_567))
    assert Table((Column(""),), rows).rows == (("7.761 mm⁴",), ("0.001235 mm⁴",))


@pytest.mark.parametrize("share", [0.01, 1, 5])
def test_a_column_has_room_for_a_number_and_its_unit(share):
    table = Table((Column("", share), Column("", 9)), (("68.03 kip·in", "Words"),))
    assert Typst([table], 45).grid(table).rows[0][0][0] == '#"68.03\u00a0kip⋅in"'


def test_a_prime_is_not_raised_twice():
    primed = Symbol("f", "c", "′")
    assert "<msub><mrow>" in mathml.write(primed) and "sup" not in mathml.write(primed)
    assert "′" in omml.write(primed) and "m:sup" not in omml.write(primed)


def test_a_power_of_a_function_is_bracketed():
    clause = Clause(Variable("y", ""), "tan(x)**2", cites=["Manual"], variables=[Variable("x", "")])
    assert "(tan(x))" in render(clause, "text")
