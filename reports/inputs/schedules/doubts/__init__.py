"""The doubts about a schedule: the other ways to read it, and the data in it that is not read."""
