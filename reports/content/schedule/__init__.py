"""The report of a job's members, listed in the job or in a schedule."""
