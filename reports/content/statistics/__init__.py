"""The reports of calibrations and reliability studies."""
