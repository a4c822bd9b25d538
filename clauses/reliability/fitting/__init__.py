"""Fits the coefficients of a design curve to tests, by least squares on ln(test/prediction)."""
