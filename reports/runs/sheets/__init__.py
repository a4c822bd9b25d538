"""Works a sheet out, line by line."""
