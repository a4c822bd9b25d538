"""The former home of `reports.inputs.tables.cases`."""

from reports.inputs.tables.cases import (
    BLANKS,
    SAME_DIGITS,
    SEPARATOR,
    WITHOUT_NUMBERS,
    Batch,
    Cell,
    OtherReading,
    Unpacked,
    Unread,
    batched,
    place,
)
from reports.inputs.tables.cases import Cases as Schedule

__all__ = [
    "BLANKS",
    "SAME_DIGITS",
    "SEPARATOR",
    "WITHOUT_NUMBERS",
    "Batch",
    "Cell",
    "OtherReading",
    "Schedule",
    "Unpacked",
    "Unread",
    "batched",
    "place",
]
