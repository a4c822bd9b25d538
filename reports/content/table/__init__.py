"""The report of a load table."""
