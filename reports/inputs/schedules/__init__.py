"""Schedules: tables of members in CSV files and workbooks. `reader.read_schedule` is the way in."""
