"""What every table is read with: schedules, force exports, files of sections and files of tests.

`files` and `frames` give grids of text, `header` finds the header in them, and `numbers` reads the cells under it.
Every reader returns `cases.Cases`.
"""
