"""The keys that came with each release. A column's header means what it meant before its name became a key."""

from __future__ import annotations

from clauses import first_release
from clauses.core.rule import Default
from clauses.inputs import choices, loading
from clauses.library import LIBRARY, Library

_SECOND_RELEASE = """
    warping side_y punchout hole_shape restrained T_u f_u A_net T_ny T_nr phi_ty Omega_ty phi_tr Omega_tr T_ay T_ar
    T_a u_t M_ux S_x M_y M_G M_L M_D f_Lb f_Db L_crlb L_crdb R_Gb lambda_Gb M_nG lambda_LGb M_nLG lambda_Db M_nD M_n
    M_ax u_x phi_b Omega_b lambda_Lb M_nL sigma_ey C_b M_max M_A M_B M_C beta_Db M_ratio_D f_Db_0 L_db xi_web
    zeta_web k_phi_feb k_phi_web k_phi_fgb k_phi_wgb M_uy S_y M_y_yy M_G_yy M_L_yy M_D_yy f_Lb_yy f_Db_yy L_crlb_yy
    L_crdb_yy R_Gb_yy lambda_Gb_yy M_nG_yy lambda_LGb_yy M_nLG_yy lambda_Db_yy M_nD_yy M_n_yy M_ay u_y j_y C_s C_TF
    M_ratio_TF V_u k_v V_y V_cr lambda_v lambda_wv V_n phi_v Omega_v V_a u_v alpha_P P_ex C_m M_ratio B_1 P_ey C_m_yy
    M_ratio_yy B_1_yy M_aL u_xL u_bv u_N u_M u_c d_h L_h s_h I_x_net I_y_net I_minor_net J_net C_w_net x_0_net S_net
    P_ynet M_ynet n_hx n_hy n_ht share_x share_y share_t I_x_avg I_y_avg I_minor_avg I_x_avg_t I_y_avg_t J_avg A_avg
    x_0_avg f_L_gross f_L_net f_D_gross f_D_thin f_D_hole n_hd t_r k_phi_we_r k_phi_wg_r R_net lambda_d1 lambda_d2
    f_Lb_gross f_Lb_net f_Db_gross f_Db_thin f_Db_hole n_hdb t_rb k_phi_web_r k_phi_wgb_r R_netb lambda_d1b
    lambda_d2b P_nLG_gross P_d2 P_nD_hole M_nLG_gross M_nL_gross M_d2 M_nD_gross M_nD_hole c_h q_s V_n_gross
    imperfection_G imperfection_L imperfection_D L_over_imperfection imperfection_L_over_t imperfection_D_over_t
    test_moment
"""
"""The keys that the second release added. Never add to these."""

COMPUTED = frozenset(rule.variable.name for rule in LIBRARY.rules if not isinstance(rule, Default))
"""The variables that a clause or a solver works out."""


def all_keys(library: Library) -> set[str]:
    """Return every key that a column may hold."""
    return {*choices.KEYS, *loading.KEYS, *library.variables}


def later_keys(library: Library) -> set[str]:
    """Return the built-in keys that the first release did not have."""
    own = {name for name, variable in library.variables.items() if variable is not LIBRARY.variables.get(name)}
    return all_keys(library) - own - first_release.NAMES


def new_keys(library: Library) -> set[str]:
    """Return the built-in keys that neither of the first two releases had."""
    return later_keys(library).difference(_SECOND_RELEASE.split())
