"""Schedules as a spreadsheet saves them."""

from io import BytesIO

from openpyxl import Workbook


def workbook(*sheets, hidden=""):
    """A workbook with a sheet for each list of rows. `hidden` has the letters of the first sheet's hidden columns."""
    book = Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Sheet {number + 1}") if number else book.active
        for row in rows:
            sheet.append(row)
    for letter in hidden:
        book.active.column_dimensions[letter].hidden = True
    book.save(content := BytesIO())
    return content.getvalue()
