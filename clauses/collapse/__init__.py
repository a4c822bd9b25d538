"""The shell model of a column, for a collapse analysis by a finite element program."""
