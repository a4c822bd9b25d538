"""Puts two keys of a member with loads into a span table's own terms, where they have only one meaning there."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from clauses.checks.deflection.limit import DeflectionLimit, read_limit
from clauses.equations.span_table import DEFLECTION_SHARE
from clauses.errors import InputError
from reports.inputs.table_span import OF_DEFLECTION, SimpleSpan

_TOTAL, _LIMIT = "deflection_limit_total", "deflection_limit"


def take_continuous_bracing(keys: dict[str, str], of_sections: Collection[str]) -> None:
    """Replace braces_top = continuous among the shared `keys` by M_G = none, as the load compresses the top flange.

    A through-fastened member's load lifts it, so there the key stays, to be refused.
    """
    is_continuous = keys.get("braces_top", "").strip().lower() == "continuous"
    if is_continuous and {"M_G", "through_fastened", "R_p"}.isdisjoint([*keys, *of_sections]):
        del keys["braces_top"]
        keys["M_G"] = "none"


def take_total_limit(keys: dict[str, str], of_sections: Collection[str], span: SimpleSpan) -> SimpleSpan:
    """Leave among the shared `keys` the more severe of the two limits on deflection, and return the span for it.

    Both deflections have the same stiffness, so one limit governs at every load. Where a limit is a length and the
    other a share of the span, that depends on the length, and the key stays, to be refused.
    """
    other_limits = {*keys, *of_sections}.intersection(OF_DEFLECTION) - {_LIMIT, _TOTAL}
    if _TOTAL not in keys or other_limits or _LIMIT in of_sections:
        return span
    total = _read(keys, _TOTAL)
    if _LIMIT in keys:
        partial = _read(keys, _LIMIT)
        if partial.kind != total.kind:
            return span
        if span.shares[DEFLECTION_SHARE.name] * _severity(partial) >= _severity(total):
            del keys[_TOTAL]
            return replace(span, governing_limit=_LIMIT)
    keys[_LIMIT] = keys.pop(_TOTAL)
    return replace(span, shares={**span.shares, DEFLECTION_SHARE.name: 1.0}, governing_limit=_TOTAL)


def _read(keys: dict[str, str], key: str) -> DeflectionLimit:
    try:
        return read_limit(keys[key])
    except InputError as error:
        raise error.at(field=key) from None


def _severity(limit: DeflectionLimit) -> float:
    """Return a number that is inversely proportional to the deflection that the limit allows."""
    return limit.number if limit.kind == "share" else 1 / limit.number
