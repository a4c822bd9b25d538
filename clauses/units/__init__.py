"""Units, and quantities as engineers type them."""
