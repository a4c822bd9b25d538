"""Gathers the fixed English texts that documents can hold, from the source and from the library."""

import ast
import re
from functools import cache
from pathlib import Path

from clauses.checks import ALL_CHECKS, FEATURES
from clauses.checks.compression import run
from clauses.codes import CODES
from clauses.collapse import comparison
from clauses.design import factors
from clauses.equations import simple_span, span_table
from clauses.inputs.choices import OPTIONS
from clauses.inputs.loading import MEANINGS
from clauses.library import _TOPICS, LIBRARY
from clauses.members import answers
from clauses.members.coverage import ALWAYS_LEFT
from clauses.reliability.study import TITLES
from reports.content.common import report
from reports.content.member import report as member
from reports.content.summary import first_page as summary
from reports.content.working import inputs, limits, section_figures, steps

ROOT = Path(__file__).parents[3]
# Where the text stands among the arguments of each call. Some rules are made only as the work is done.
_CALLS = {"say": 0, "Notice": 0, "notice": 1, "Undecided": 0, "default": 2, "solved": 3}


def _literals(node, named):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_literals(node.body, named), *_literals(node.orelse, named))
    elif isinstance(node, ast.Name):
        for value in named.get(node.id, ()):
            yield from _literals(value, {})


def _in_module(path):
    """A name that is said stands for each literal that the module assigns to it."""
    source = path.read_text(encoding="utf-8")
    proof = path.parent.name in ("proofs", "survey")
    if not proof and not any(f"{call}(" in source for call in _CALLS):
        return
    nodes, named = list(ast.walk(ast.parse(source))), {}
    for node in nodes:
        if isinstance(node, ast.Assign):
            names, values = (getattr(side, "elts", [side]) for side in (node.targets[0], node.value))
            for name, value in zip(names, values, strict=False):
                named.setdefault(getattr(name, "id", None), []).append(value)
    for node in nodes:
        if not isinstance(node, ast.Call):
            continue
        called = getattr(node.func, "attr", getattr(node.func, "id", ""))
        if called in _CALLS and len(node.args) > _CALLS[called]:
            yield from _literals(node.args[_CALLS[called]], named)
            yield from (text for one in node.keywords if one.arg == "note" for text in _literals(one.value, named))
        elif proof:
            reasons = [keyword.value for keyword in node.keywords if keyword.arg == "reason"]
            reasons += node.args[-1:] if called in ("__init__", "Whole") else []
            yield from (text for reason in reasons for text in _literals(reason, named))


def in_source():
    for package in ("reports", "clauses"):
        for path in sorted((ROOT / package).rglob("*.py")):
            yield from ((path.relative_to(ROOT).as_posix(), text) for text in _in_module(path))


def in_tables():
    yield from (*inputs._CHOICES.values(), *limits.STATUS.values(), *member.VERDICTS.values(), *report._LABELS.values())
    yield from (*steps._HOW.values(), *sum(summary._COUNTS.values(), ()), *TITLES.values())
    yield from (steps._AT_LIMIT, answers.UNASKED, factors.USUAL, factors.REDUCED, run.USUAL, run.RATIONAL)
    yield from (*ALWAYS_LEFT["member"], *section_figures.LOADINGS.values())
    yield from (*(variable.meaning for variable in comparison.VARIABLES.values()), "torsional")
    yield from MEANINGS.values()
    yield from (simple_span.LINE_LOAD.meaning, *(one.note for one in simple_span.STATIONS.values()))
    yield from (span_table.SERVICE_SHARE.meaning, span_table.DEFLECTION_SHARE.meaning)
    for feature in FEATURES:
        yield from (*feature.not_checked, *(choice.meaning for choice in feature.choices.values()))
    for check in ALL_CHECKS:
        yield from (
            check.title,
            check.title_alone,
            *check.curves,
            *check.modes,
            *([] if check.modes or check.methods else [check.name]),
        )


def _limits():
    yield from (limit for clause in LIBRARY.clauses.values() for limit in clause.limits)
    yield from (limit for method in LIBRARY.methods.values() for limit in method.limits)
    yield from (limit for code in CODES.values() for own in code.edition.methods.values() for limit in own)
    yield from (limit for code in CODES.values() for own in code.edition.limits.values() for limit in own)
    yield from (limit for check in ALL_CHECKS for limit in check.limits)


def _cites():
    yield from (cite for rule in LIBRARY.rules for cite in rule.cites)
    yield from (factor.cite for code in CODES.values() for factor in code.factors.values() if factor.cite)
    yield from (one.cite for check in ALL_CHECKS for keys in check.factors for one in keys.by_code.values() if one.cite)
    yield from (limit.cite for limit in _limits())
    yield from (cite for code in CODES.values() for cite in code.edition.cites.values())


def in_library():
    rules, methods = LIBRARY.rules, LIBRARY.methods.values()
    topics = {
        "variables": [*(v.meaning for v in LIBRARY.variables.values()), *(rule.title for rule in rules)],
        "notes": [*(rule.note for rule in rules), *(cite.remark for cite in _cites())],
        "solvers": [getattr(rule, "solver", "") for rule in rules],
        "limits": [limit.title for limit in _limits()],
        "modes": [*(v.mode for v in LIBRARY.variables.values()), *(mode for one in methods for mode in one.modes)],
        "choices": [*(value for values in OPTIONS.values() for value in values), *(one.title for one in methods)],
        "topics": [*_TOPICS, "Your own clauses"],
        "sources": [text for cite in _cites() for text in (cite.source.name, cite.source.reference)],
        "places": [word for cite in _cites() for place in cite.places for word in steps._PLACE_WORD.findall(place)],
    }
    return ((topic, text) for topic, texts in topics.items() for text in texts)


@cache
def gathered():
    """Each text, and where it was first found."""
    found = {}
    for where, text in (*in_source(), *(("tables", text) for text in in_tables()), *in_library()):
        found.setdefault(text, where)
    return found


def proper_names():
    """What goes through `say` and needs no phrase: acronyms, and sources that have none of our words in them."""
    sources = {cite.source for cite in _cites() if cite.source.reference}
    plain = {source.name for source in sources if " and " not in source.name}
    plain |= {source.reference for source in sources if not re.search(r" and [A-Z]\.| form of ", source.reference)}
    return {"", "FOSM", "FORM", *CODES, *plain, *(one.title for one in LIBRARY.methods.values()), *LIBRARY.variables}
