"""The former home of `reports.inputs.tables.grid`."""

from reports.inputs.tables.grid import MAX_BYTES, MAX_COLUMNS, STORED, Grid, letter

__all__ = ["MAX_BYTES", "MAX_COLUMNS", "STORED", "Grid", "letter"]
