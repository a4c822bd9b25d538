"""A worked sheet as a document."""
