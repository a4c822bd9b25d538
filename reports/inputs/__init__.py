"""From files to plain data: jobs, schedules and clause files."""
