"""What a package holds, and how it is read and unpacked."""
