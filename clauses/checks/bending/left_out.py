"""What the checks of a beam leave to the engineer, in the words that other features cover them by."""

CRIPPLING = "web crippling and bearing"
TORSION = "torsion from load off the shear centre"
BRACES = "that the braces hold whichever flange is compressed"
DEFLECTION = "deflection"

BY_EITHER_AXIS = (CRIPPLING, TORSION, "load above the shear centre", "shear across the web", "sway", DEFLECTION)
