"""Compares what a package's pages show with the recomputed work."""
