"""The first page: each member's answer, what was checked, and the warnings."""
