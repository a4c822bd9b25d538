"""Serves a calculation as a page that follows its files."""
