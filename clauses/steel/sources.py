"""The sources that the equations are taken from. A design code adds its own numbers under `clauses.codes`."""

from clauses.core.source import Source

# Our copies of these four papers name no year or venue. Each range starts at the latest work that the paper cites.
BATISTA = Source(
    "Batista et al.",
    "E. M. Batista, G. Y. Matsubara, M. S. R. Freitas, V. A. M. Faria and A. L. R. Brandão. Lipped channel "
    'cold-formed steel columns: "all-in-one" design approach including the buckling interaction models LG, LD, DG '
    "and LDG. Undated copy, 2023 to 2025.",
)
MATSUBARA = Source(
    "Matsubara and Batista",
    "G. Y. Matsubara and E. M. Batista. Generalized direct strength design approach: steel cold-formed columns under "
    "buckling mode interaction. Undated copy, 2023 or later.",
)
CERQUEIRA = Source(
    "Cerqueira et al.",
    "E. Cerqueira, P. B. Dinis, D. Camotim, A. Landesmann and A. D. Martins. Behavior, strength and DSM design of CFS "
    "lipped channel columns failing in global-global interactive modes. Undated copy, 2020 or later.",
)
SCHAFER = Source(
    "Schafer",
    "B. W. Schafer. Thin-walled column design considering local, distortional and Euler buckling. "
    "Undated copy, 2000 or later.",
)
LAU_HANCOCK = Source(
    "Lau and Hancock",
    "S. C. W. Lau and G. J. Hancock (1987). Distortional buckling formulas for channel columns. In the form of "
    "AS/NZS 4600:2018, D1.2.1(13) to (28).",
)
AISI_1996 = Source(
    "AISI 1996",
    "American Iron and Steel Institute (1996). Specification for the design of cold-formed steel structural members. "
    "The form of §B4.2 is taken from its twin in ASCE 8.",
)
AISI_2016 = Source(
    "AISI S100-16",
    "American Iron and Steel Institute (2016). AISI S100-16: North American specification for the design of "
    "cold-formed steel structural members.",
    standard=True,
)

DEFINITION = Source("Definition").at()
GEOMETRY = Source("Geometry").at()
STABILITY = Source("Elastic stability theory").at()
MECHANICS = Source("Mechanics").at()
SAFETY_RULE = Source("coldcalc safety rule").at()

SAME_CURVE = (
    "AISI S100 and Schafer write the local and distortional curves in the ratio of the loads, not the slenderness. "
    "The two forms are equivalent."
)
WITHOUT_ROOT = "The code prints the sum for bending with shear without its root. The verdict is the same."
