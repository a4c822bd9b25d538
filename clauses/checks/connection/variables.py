"""The variables of a connection. Sheet 1 lies under the head of the fastener, and sheet 2 is the other."""

from clauses.core.variable import Variable
from clauses.steel.kinds import factors, load, ratio, size, utilisation

SHEETS = (1, 2)
MOST_IN_A_LINE = 40


def _count(name: str, symbol: str, meaning: str, most: int = MOST_IN_A_LINE) -> Variable:
    return Variable(name, "", symbol, meaning, f"[1, {most}]", whole=True)


def _area(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "mm^2", symbol, meaning, "(0, 1e6]")


def _flag(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "", symbol, meaning, choices=[False, True])


def _makers(name: str, meaning: str) -> Variable:
    return Variable(name, "kN", name, meaning, "[0.1, 100]")


_OF_THE_PATTERN = (
    size("d_f", "d", "Diameter of a fastener", "[2, 40]"),
    size("d_bore", "d_h", "Diameter of a fastener's hole", "[2, 42]"),
    _count("n_along", "n_l", "Number of fasteners along the force"),
    _count("n_across", "n_t", "Number of fasteners across the force"),
    size("s_along", "s_l", "Spacing of the fasteners along the force", "[0, 1000]"),
    size("s_across", "s_t", "Spacing of the fasteners across the force", "[0, 1000]"),
    size("arm", "e_V", "Distance of the shear's line from the centroid of the fasteners", "[0, 2000]"),
    _count("n_fast", "n", "Number of fasteners", MOST_IN_A_LINE**2),
    size("l_along", "L_c", "Length of the pattern along the force", "[0, 40000]"),
    size("l_across", "w_c", "Width of the pattern across the force", "[0, 40000]"),
    Variable("sum_r2", "mm^2", "J_c", "Sum of the squares of the fasteners' radii", "(0, inf)"),
    ratio("n_eff", "n_e", "Shear on the connection over that on its worst fastener"),
    size("w_inner", "w_n", "Net width between the outer lines of fasteners", "[0, 40000]"),
)

_OF_SCREWS = (
    ratio("t_ratio", "r_t", "Thickness of sheet 2 over that of sheet 1"),
    load("P_tilt", "P_tilt", "Nominal strength of a screw in tilting"),
    load("P_bear", "P_bear", "Nominal strength of a screw in bearing"),
    load("P_nv", "P_nv", "Nominal shear strength of the sheets at a screw"),
    _makers("P_nvs", "Maker's nominal shear strength of a screw"),
    _makers("P_nts", "Maker's nominal tension strength of a screw"),
    size("penetration", "t_p", "Depth of a screw's penetration into sheet 2", "[0.25, 200]"),
    size("t_c", "t_c", "Thickness that holds the thread", "[0.25, 50]"),
    load("P_not", "P_not", "Nominal pull-out strength of a screw"),
    size("d_head", "d_head", "Diameter of a screw's head", "[3, 40]"),
    size("d_washer", "d_wash", "Diameter of a solid washer", "[3, 100]"),
    size("t_washer", "t_wash", "Thickness of a solid washer", "[0.1, 6]"),
    size("d_pull", "d_w", "Effective diameter for pull-over", "[3, 40]"),
    size("d_pull_max", "d_w,max", "Greatest diameter that counts for pull-over", "[3, 40]"),
    ratio("k_over", "k_ov", "Pull-over coefficient"),
    load("P_nov", "P_nov", "Nominal pull-over strength of a screw"),
    ratio("k_pull", "k_e", "Share of the pull-over strength that counts", "(0, 1]"),
)

_OF_BOLTS = (
    Variable("F_nv", "MPa", "F_nv", "Nominal shear stress of a bolt", "[50, 1000]"),
    _count("n_planes", "n_s", "Number of shear planes", 2),
    load("P_n_bolt", "P_n,bolt", "Nominal shear strength of a bolt, in one plane"),
    load("P_n_bearing", "P_nb", "Nominal strength of a bolt in bearing"),
    load("P_n_stretch", "P_nb,h", "Nominal strength of a bolt in bearing, with the stretch of its hole limited"),
)

_OF_THE_WHOLE = (
    *factors("screw", "a screw and its sheets"),
    *factors("bearing", "bearing at a bolt"),
    *factors("stretch", "the stretch of a bolt's hole"),
    *factors("shank", "a bolt in shear"),
    *factors("rupture", "rupture at the fasteners"),
    *factors("over", "shear with pull-over"),
    *factors("out", "shear with pull-out"),
    load("V_a_sheets", "V_a,sheets", "Available shear in tilting and bearing"),
    load("V_a_screws", "V_a,screws", "Available shear of the screws"),
    load("V_a_bearing", "V_a,bearing", "Available shear in bearing"),
    load("V_a_stretch", "V_a,stretch", "Available shear with the stretch of the holes limited"),
    load("V_a_bolts", "V_a,bolts", "Available shear of the bolts"),
    load("V_a_fast", "V_a,f", "Available shear at the fasteners"),
    load("V_ac", "V_a", "Available strength of the connection in shear"),
    utilisation("u_cv", "u_V", "Utilisation of the connection in shear"),
    load("T_a_out", "T_a,out", "Available tension in pull-out"),
    load("T_a_over", "T_a,over", "Available tension in pull-over"),
    load("T_a_screws", "T_a,screws", "Available tension of the screws"),
    load("T_ac", "T_a", "Available strength of the connection in tension"),
    utilisation("u_ct", "u_T", "Utilisation of the connection in tension"),
    Variable("V_fast", "kN", "V_f", "Shear on the worst screw", "[0, inf)"),
    Variable("T_fast", "kN", "T_f", "Tension on a screw", "[0, inf)"),
    _flag("in_range_over", "I_over", "Whether the equation for shear with pull-over applies"),
    _flag("in_range_out", "I_out", "Whether the equation for shear with pull-out applies"),
    ratio("sum_over", "S_over", "Sum for shear with pull-over", "[0, inf)"),
    ratio("sum_out", "S_out", "Sum for shear with pull-out", "[0, inf)"),
    ratio("sum_screw", "S_screw", "Sum for shear with tension in a screw", "[0, inf)"),
    utilisation("u_out", "u_out", "Utilisation of a screw in shear with pull-out"),
    utilisation("u_cvt", "u_VT", "Utilisation of the connection in shear with tension"),
)


def _inputs_of_sheet(i: int) -> tuple[Variable, ...]:
    return (
        size(f"t_{i}", f"t_{i}", f"Thickness of sheet {i}", "[0.25, 50]"),
        Variable(f"f_y{i}", "MPa", f"f_y{i}", f"Yield stress of sheet {i}", "[100, 2000]"),
        Variable(f"f_u{i}", "MPa", f"f_u{i}", f"Tensile strength of sheet {i}", "[100, 2500]"),
        size(f"end_{i}", f"e_{i}", f"Distance from the last fastener to the end of sheet {i}"),
        size(f"edge_{i}", f"c_{i}", f"Distance from an outer fastener to the side of sheet {i}"),
        size(f"width_{i}", f"b_{i}", f"Width of sheet {i} in tension"),
        size(f"outstand_{i}", f"b_o{i}", f"Width of a flange or leg of sheet {i} that is not joined"),
        size(f"x_bar{i}", f"x_{i}", f"Distance from the joined face of sheet {i} to its centroid", "(0, 1500]"),
        _area(f"A_g{i}", f"A_g{i}", f"Gross area of the section of sheet {i}"),
    )


def _results_of_sheet(i: int) -> tuple[Variable, ...]:
    return (
        ratio(f"d_over_t{i}", f"r_d{i}", f"Diameter over the thickness of sheet {i}"),
        ratio(f"C_bear{i}", f"C_{i}", f"Bearing factor of sheet {i}"),
        ratio(f"m_f{i}", f"m_f{i}", f"Factor for the washers and shear planes at sheet {i}", "[0.5, 1.33]"),
        load(f"P_bear{i}", f"P_b{i}", f"Nominal bearing strength of sheet {i} at a fastener"),
        load(f"P_stretch{i}", f"P_h{i}", f"Nominal bearing strength of sheet {i}, with the stretch of a hole limited"),
        ratio(f"ductility_{i}", f"r_u{i}", f"Tensile strength over yield stress of sheet {i}", "[1, 25]"),
        ratio(f"phi_tear{i}", f"φ_tear{i}", f"Resistance factor for tear-out of sheet {i}", "[0.1, 1]"),
        size(f"l_clear{i}", f"l_n{i}", f"Clear length of sheet {i} along a line of fasteners", "(0, 50000]"),
        size(f"e_near{i}", f"e_min{i}", f"Distance from a fastener to the nearest edge of sheet {i}"),
        load(f"V_n_tear{i}", f"V_n,tear{i}", f"Nominal strength of sheet {i} in tear-out"),
        load(f"V_n_plane{i}", f"V_p{i}", f"Nominal strength of sheet {i} in shear along one line of fasteners"),
        ratio(f"U_bs{i}", f"U_bs{i}", f"Share of the tension that counts in block shear of sheet {i}", "(0, 1]"),
        load(f"V_n_side{i}", f"V_n,side{i}", f"Block shear of sheet {i}, out to one side"),
        load(f"V_n_inner{i}", f"V_n,inner{i}", f"Block shear of sheet {i}, between the outer lines"),
        load(f"V_n_outer{i}", f"V_n,outer{i}", f"Block shear of sheet {i}, out to both sides"),
        load(f"V_n_block{i}", f"V_n,block{i}", f"Nominal strength of sheet {i} in block shear"),
        _area(f"A_nt{i}", f"A_nt{i}", f"Net area of sheet {i}"),
        ratio(f"U_sl{i}", f"U_sl{i}", f"Shear lag factor of sheet {i}", "(0, 1]"),
        load(f"V_n_net{i}", f"V_n,net{i}", f"Nominal strength of the net section of sheet {i}"),
        load(f"V_a_tear{i}", f"V_a,tear{i}", f"Available shear in tear-out of sheet {i}"),
        load(f"V_a_block{i}", f"V_a,block{i}", f"Available shear in block shear of sheet {i}"),
        load(f"V_a_net{i}", f"V_a,net{i}", f"Available shear in the net section of sheet {i}"),
        load(f"V_a_sheet{i}", f"V_a,r{i}", f"Available shear in rupture of sheet {i}"),
    )


VARIABLES = (
    *_inputs_of_sheet(1),
    *_inputs_of_sheet(2),
    *_OF_THE_PATTERN,
    *_OF_SCREWS,
    *_OF_BOLTS,
    *_results_of_sheet(1),
    *_results_of_sheet(2),
    *_OF_THE_WHOLE,
)
