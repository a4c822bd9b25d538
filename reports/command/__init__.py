"""The coldcalc command."""
