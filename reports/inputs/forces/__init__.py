"""Reads a table of forces that an analysis program exported, and joins it to a list of members."""
