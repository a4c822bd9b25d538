"""Works a calculation backwards: finds the values of an input that give a result."""
