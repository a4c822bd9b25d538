"""Equations laid out once, and a thin writer of that layout for each format."""
