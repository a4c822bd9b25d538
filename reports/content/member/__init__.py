"""One member's part of a report."""
