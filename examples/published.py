"""Published worked examples beside coldcalc's figures. It prints the table of the manual's validation page."""

from collections.abc import Iterator

import coldcalc

STUD = {"section": "362S162-54", "f_y": "50 ksi", "L_x": "120 in", "L_y": "60 in", "L_t": "60 in"}
GUIDE = {"P_y": "48.42 kip", "P_L": "5.8104 kip", "P_D": "13.0734 kip"}  # 0.12 and 0.27 of P_y
BATISTA = {"shape": "lipped-channel", "b_w": "200 mm", "b_f": "70 mm", "b_s": "20 mm", "t": "1.5 mm", "r_i": "0 mm"}
AL_ZAIDEE = {
    **{"shape": "lipped-channel", "dimensions": "centreline", "b_w": "150 mm", "b_f": "110 mm", "b_s": "17.5 mm"},
    **{"t": "2.4 mm", "r_i": "0 mm", "E": "210 GPa", "f_y": "355 MPa", "L": "3 m"},
}
NBR = {"code": "NBR 14762:2010", "f_y": "30 kN/cm2"}

# A name, its inputs, the published figures in the inputs' system of units, and how near they must be.
EXAMPLES = [
    ("DSM Design Guide 8.1-4", {**GUIDE, "P_G": "none"}, {"P_nLG": 19.4, "P_nD": 19.6}, 0.006),
    (
        "DSM Design Guide 8.1-5",
        {**GUIDE, "A": "0.88036 in2", "f_y": "55 ksi", "f_G": "59.12 ksi"},
        {"P_nG": 32.8, "P_nLG": 15.2},
        0.006,
    ),
    (
        "AISI Manual III-3, by hand",
        {**STUD, "buckling": "hand", "k_phi": "0.0957 kip"},
        {"A": 0.422, "I_x": 0.873, "I_y": 0.154, "x_0": -1.28, "J": 0.000451, "C_w": 0.457, "f_G": 18.5}
        | {"A_e": 0.414, "P_ne": 6.75, "L_crd": 13.3, "f_D": 66.5, "P_nD": 17.6},
        0.01,
    ),
    ("AISI Manual III-3, by finite strip", STUD, {"f_L": 0.75 * 50, "f_D": 1.11 * 50}, 0.01),
    ("AISI Manual III-3, S100-24", {**STUD, "code": "AISI S100-24 LRFD"}, {"f_G": 22.0}, 0.01),
    (
        "AISI Manual, flange of 800S200-54",
        {"section": "800S200-54", "buckling": "hand"},
        {"I_xf": 0.00334, "I_yf": 0.0590, "I_xyf": 0.00750, "x_of": 0.743, "h_xf": -1.20, "y_of": -0.0702},
        0.006,
    ),
    (
        "NBR, U 127 × 50 × 2",
        {**NBR, "A": "4.41 cm2", "I_x": "107.3 cm4", "I_y": "10.4 cm4", "J": "0.0588 cm4", "C_w": "290 cm6"}
        | {"x_0": "2.81 cm", "L": "180 cm", "P_L": "77.6 kN", "P_D": "none"},
        {"P_G": 62.6, "P_nG": 54.9, "P_nLG": 52.2, "available": 43.5},
        0.006,
    ),
    (
        "NBR, given loads",
        {**NBR, "A": "12.79 cm2", "P_G": "429.9 kN", "P_L": "149.09 kN", "P_D": "273.15 kN"},
        {"P_nG": 264.0, "P_nLG": 185.3, "P_nD": 249.2, "available": 154.5},
        0.006,
    ),
    ("Batista et al., 1 m, 210 GPa", {**BATISTA, "L": "1 m", "E": "210 GPa"}, {"P_G": 653.5}, 0.002),
    ("Batista et al., 3.5 m, 210 GPa", {**BATISTA, "L": "3.5 m", "E": "210 GPa"}, {"P_G": 56.5}, 0.002),
    ("Batista et al., 200 GPa", {**BATISTA, "E": "200 GPa"}, {"P_L": 32.62, "P_D": 79.07}, 0.005),
    (
        "Al-Zaidee",
        {**AL_ZAIDEE, "global_formula": "simple"},
        {"A": 972, "J": 1866.24, "C_w": 7.6896e9, "sigma_t": 137.06, "sigma_ex": 951.5, "f_FT": 119.8, "P_nG": 102.3},
        0.002,
    ),
    ("Al-Zaidee, by finite strip", AL_ZAIDEE, {"P_L": 239.7, "P_D": 207.6}, 0.025),
]

CHANNEL = {"section": "9CS2.5x059", "f_y": "55 ksi"}
DEEP_STUD = {"section": "800S200-54", "f_y": "50 ksi", "buckling": "hand"}
PUNCHED = {"section": "550S162-33", "f_y": "33 ksi", "punchout": "standard"}
IN_A_WALL = {**PUNCHED, "L_x": "96 in", "L_y": "48 in", "L_t": "48 in", "buckling": "hand"}

# The AISI Manual's beams and punched studs.
BEAMS = [
    (
        "II-1, 9CS2.5x059",
        {**CHANNEL, "L": "56.3 in", "C_b": 1.67},
        {"M_y": 126, "M_G": 444.4, "M_L": 0.67 * 126, "M_D": 0.85 * 126, "M_nLG": 93.6, "M_nD": 92.6} | {"V_n": 3.44},
        0.01,
    ),
    (
        "II-2B, 8ZS2.25x059",
        {"section": "8ZS2.25x059", "f_y": "55 ksi", "restrained": True, "M_G": "none", "beta_Db": 1.23},
        {"M_y": 107, "M_L": 0.85 * 107, "M_D": 101, "M_nLG": 86.2, "M_nD": 81.7},
        0.01,
    ),
    ("II-5, 800S200-54 by hand", DEEP_STUD, {"f_Db": 46.5}, 0.01),
    ("II-5, sheathed", {**DEEP_STUD, "k_phi": "0.0957 kip"}, {"f_Db": 56.4, "M_nD": 66.7}, 0.01),
    (
        "II-10, punched 400S162-68",
        {"section": "400S162-68", "f_y": "50 ksi", "punchout": "standard"},
        {"q_s": 0.278, "V_n": 2.17},
        0.01,
    ),
    ("II-14, 550S162-33 between holes", {"section": "550S162-33", "f_y": "33 ksi"}, {"M_L": 17.6}, 0.01),
    ("II-14, punched", PUNCHED, {"M_L": 9.60, "t_rb": 0.0311, "M_D": 20.5}, 0.01),
    (
        "II-14, with its M_y and M_ynet",
        {**PUNCHED, "M_G": "none", "M_y": "18.0 kip*in", "M_ynet": "17.8 kip*in"},
        {"M_nLG": 12.4, "M_nD": 14.7},
        0.01,
    ),
    (
        "III-4, the same stud by hand",
        IN_A_WALL,
        {"A_net": 0.275, "C_w_net": 0.677, "f_G": 39.5, "P_nG": 7.62, "t_r": 0.0317, "f_D": 16.7, "P_nD": 5.98},
        0.01,
    ),
    ("III-4, with its P_L", {**IN_A_WALL, "P_L": "1.34 kip"}, {"P_nLG": 3.52}, 0.01),
]


def compared(examples: list = EXAMPLES) -> Iterator[tuple[str, str, str, float, float, float]]:
    """Example, variable, unit, published figure, ours, and the tolerance."""
    for title, inputs, published, tolerance in examples:
        for name, figure in published.items():
            ours = coldcalc.check(**inputs).available if name == "available" else coldcalc.solve(name, **inputs).value
            yield title, name, f"{ours.units:~P}".replace("in·kip", "kip·in"), figure, ours.magnitude, tolerance


def table(examples: list = EXAMPLES) -> str:
    lines = ["| Example | Variable | Published | coldcalc | Difference |", "|---|---|--:|--:|--:|"]
    for title, name, unit, figure, ours, _ in compared(examples):
        lines.append(
            f"| {title} | `{name}`{unit and ', '}{unit} | {figure:.6g} | {ours:.4g} | {ours / figure - 1:+z.1%} |"
        )
    return "\n".join(lines)


if __name__ == "__main__":
    print(table(), table(BEAMS), sep="\n\n")
