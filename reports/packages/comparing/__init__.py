"""Compares recorded results and summaries: with recomputed ones, or with another package's."""
