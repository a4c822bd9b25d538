"""CalculiX, a separate program: its input decks, its output, and its processes."""
