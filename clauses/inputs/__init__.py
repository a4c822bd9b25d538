"""From what a user gives to the numbers and choices of one member."""
