"""Checks a connection, with the machinery of members: reads its keys, takes values from members, and runs it."""
