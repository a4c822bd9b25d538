"""Runs a fit: reads the tests, searches, rewrites the clause file, and judges what was written."""
