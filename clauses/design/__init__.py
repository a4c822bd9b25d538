"""What a limit state is made of: a check, its factors, the member that it sees, and its result."""
