"""What each column of a schedule holds."""
