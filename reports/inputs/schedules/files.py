"""The former home of `reports.inputs.tables.files`."""

from reports.inputs.tables.files import EXTENSIONS, named_sheet, read_grids

__all__ = ["EXTENSIONS", "named_sheet", "read_grids"]
