"""Local buckling by Schafer's closed forms, on centreline widths."""

from clauses.checks.compression.define import applied, clause, default
from clauses.core.clause import cases
from clauses.core.rule import When
from clauses.steel.shapes import LIPPED, PLAIN
from clauses.steel.sources import SCHAFER

plate = clause(
    "plate.f_cr",
    "k_plate * pi**2*E/(12*(1 - nu**2)) * (t/w_plate)**2",
    SCHAFER.at("Eq. 1 to 3"),
    domain=["w_plate > 0"],
)

_flange_with_web = cases(
    ("4*(b_c/h_c)**2*(2 - (b_c/h_c)**0.4)", "h_c/b_c >= 1"),
    ("4*(2 - (h_c/b_c)**0.2)", "h_c/b_c < 1"),
)

RULES = (
    plate,
    default("k_stiffened", 4.0, "", SCHAFER.eq("1")),
    default("k_outstand", 0.43, "", SCHAFER.eq("3")),
    applied("element.f_L_web", plate, {"k_plate": "k_stiffened", "w_plate": "h_c"}, SCHAFER.eq("1")),
    applied(
        "plain.f_L_flange", plate, {"k_plate": "k_outstand", "w_plate": "b_c"}, SCHAFER.eq("3"), when=When(shape=PLAIN)
    ),
    applied("element.f_L_flange", plate, {"k_plate": "k_stiffened", "w_plate": "b_c"}, SCHAFER.eq("2")),
    applied("element.f_L_lip", plate, {"k_plate": "k_outstand", "w_plate": "d_c"}, SCHAFER.eq("3")),
    clause(
        "interaction.k_flange_lip",
        "-11.07*(d_c/b_c)**2 + 3.95*(d_c/b_c) + 4",
        SCHAFER.eq("4"),
        domain=["d_c/b_c < 0.6"],
    ),
    clause("interaction.k_flange_web", _flange_with_web, SCHAFER.eq("5", "6")),
    clause("interaction.k_L", "min(k_flange_lip, k_flange_web)", SCHAFER.at("Eq. 4 to 6")),
    applied(
        "interaction.f_L",
        plate,
        {"k_plate": "k_L", "w_plate": "b_c"},
        SCHAFER.eq("2"),
        when=When(buckling="hand", shape=LIPPED, local_formula="interaction"),
    ),
    clause(
        "element.f_L",
        "min(f_L_web, f_L_flange, f_L_lip)",
        SCHAFER.at("Eq. 1 to 3"),
        when=When(buckling="hand", shape=LIPPED, local_formula="element"),
    ),
    clause(
        "plain.f_L",
        "min(f_L_web, f_L_flange)",
        SCHAFER.at("Eq. 1, 3"),
        when=When(buckling="hand", shape=PLAIN, local_formula=("element", "interaction")),
        note="The interaction formulas are for lipped flanges, so each plate is taken alone.",
    ),
)
