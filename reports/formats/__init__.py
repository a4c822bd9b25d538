"""One writer of the document for each output format."""
