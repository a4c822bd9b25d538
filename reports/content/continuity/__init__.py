"""The report of the symbolic checks."""
