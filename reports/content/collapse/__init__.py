"""The report of a collapse analysis."""
