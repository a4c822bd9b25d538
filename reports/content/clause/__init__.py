"""Clauses and single calculations, shown by themselves."""
