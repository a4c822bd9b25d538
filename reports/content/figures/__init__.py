"""Figures: described as data, drawn as vectors."""
