"""The forces and deflections of a beam under combinations of loads. It knows nothing of a section's strength."""
