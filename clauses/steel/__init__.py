"""What all checks share: the variables, shapes and sizes of a section, and the sources of the equations."""
