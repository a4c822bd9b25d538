"""The equations of calibration and reliability, and the helpers that define rules on any built-in variable."""
