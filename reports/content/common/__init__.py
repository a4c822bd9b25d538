"""What every kind of report is built from: the document's blocks, its style, numbering and title block."""
