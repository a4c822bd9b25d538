"""Clauses and calculations in other people's pages: Sphinx, MkDocs and notebooks."""
