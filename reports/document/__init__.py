"""The format-neutral document."""
