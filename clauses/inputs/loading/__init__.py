"""Reads the keys that give a member its spans, braces, loads and combinations."""

from clauses.inputs.loading.grammar import KEYS, LOAD_KEYS, MEANINGS, map_quantities, with_unit
from clauses.inputs.loading.layout import Layout, read_layout

__all__ = ["KEYS", "LOAD_KEYS", "MEANINGS", "Layout", "map_quantities", "read_layout", "with_unit"]
