"""Serves a calculation as a web page that is refreshed whenever one of its files is saved."""
