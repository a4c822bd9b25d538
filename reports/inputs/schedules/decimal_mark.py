"""The former home of `reports.inputs.tables.decimal_mark`."""

from reports.inputs.tables.decimal_mark import settle

__all__ = ["settle"]
