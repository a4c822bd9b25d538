"""Runs the proofs over a library, and searches made-up members for the steps and reversals in whole methods."""
