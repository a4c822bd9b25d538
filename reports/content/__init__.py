"""What the documents say: from calculations and checks to document blocks."""
