"""The former home of `reports.inputs.tables.column`."""

from reports.inputs.tables.column import UNUSED, Column, dimension_of, tidy

__all__ = ["UNUSED", "Column", "dimension_of", "tidy"]
