"""Writes the maths of a document in the notation of each format."""
