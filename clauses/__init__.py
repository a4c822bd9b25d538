"""The engineering."""
