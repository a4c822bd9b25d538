"""Reads a sheet: a calculation written as a Markdown file."""
