"""Calibration against tests, and the reliability index by FOSM, FORM and simulation."""
