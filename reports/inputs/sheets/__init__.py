"""Reads a sheet: a calculation written as a Markdown file."""


def is_sheet(name: str) -> bool:
    """Whether a file's name is that of a sheet."""
    return name.lower().endswith((".md", ".markdown"))
