"""Chooses and runs the checks of a member, and gathers their results and warnings. It names no limit state."""
