"""Calculation packages: PDFs that hold their own inputs, and can be signed, verified and recomputed."""
