"""The working of a calculation: its inputs, steps, limits and figures, as blocks and as JSON data."""
