"""Makes a package of a report."""
