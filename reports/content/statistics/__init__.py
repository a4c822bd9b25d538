"""Calibrations and reliability studies as pieces of work: their requests, documents and data."""
