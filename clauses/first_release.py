"""The names that the first release reserved. Users may take any newer built-in name, so their files keep working."""

_NAMES = """
    code shape dimensions ends buckling local_formula distortional_formula global_formula methods section points
    points_unit rational_analysis f_y E G nu b_w b_f b_s b_r b_t t r_i theta h_c b_c d_c b_rc b_tc h_o b_o d_o r_m
    w_w w_f w_s A I_x I_y I_xy I_major I_minor alpha J C_w x_0 y_0 u_0 v_0 r_x r_y r_major r_minor r_0 L L_x L_y L_t
    L_m K K_x K_y K_t KL_major KL_minor KL_r P_L P_D P_G P_FT P_Fm f_L f_D f_G f_FT f_Fm sigma_ex sigma_major
    sigma_t beta f_FT_simple g_3 g_2 g_1 g_0 L_crl k_plate w_plate f_cr k_stiffened k_outstand f_L_web f_L_flange
    f_L_lip k_flange_lip k_flange_web k_L L_crd L_d A_f J_f C_wf I_xf I_yf I_xyf x_of y_of h_xf C_f k_phi k_phi_fe
    k_phi_we k_phi_fg k_phi_wg x_bar y_bar lambda_LH eta beta_1 k_phi_LH k_phi_0 alpha_1 alpha_1_0 alpha_2 alpha_3
    alpha_3_0 f_D_0 P_y lambda_G chi_n P_nG lambda_LG P_nLG lambda_L P_nL lambda_D P_nD P_nDSM R_DL lambda_maxLD
    a_LD b_LD lambda_limLD P_nLD P_n_ld c_LDG d_LDG e_LDG f_LDG chi_m mu lambda_LDG lambda_limLDG P_nLDG beta_FT
    lambda_FT b_FT a_FT P_nFT R_G c_FTG b_FTG a_FTG P_nFTG lambda_Fm chi_Fm P_nFm P_nG_ft lambda_L_ft P_nL_ft P_n_ft
    P_nG_ftg lambda_L_ftg P_nL_ftg P_n_ftg lambda_DE P_nDE lambda_LatD P_nLatD P_n P_n_capped to_dsm
    resistance_factor safety_factor available demand utilisation lambda_plate rho f_cr_w f_cr_f f_cr_s f_n lambda_w
    lambda_f lambda_s rho_w rho_f rho_s A_e P_ne f_n_D lambda_w_D lambda_f_D lambda_s_D rho_w_D rho_f_D rho_s_D
    A_e_D P_ne_D S w_tS D_w I_a I_s R_I n_f k_a k_f w_se w_se_D P_n_ewm P_n_B1 P_n_B2 P_n_B3 P_n_C1 P_n_C2 P_n_C3
    P_n_D1 P_n_D2 P_n_D3 P_n_A2 test_load test_ratio n dof C_P C_phi M_m F_m P_m beta_0 V_M V_F V_P V_Q phi
    V_P_floored phi_floored gamma_calibrated gamma_D gamma_L load_ratio nominal_dead nominal_live factored_load
    nominal_resistance bias_D bias_L V_D V_L mean_dead mean_live mean_load V_S mean_resistance V_R random_P random_M
    random_F random_D random_L limit_state beta_FOSM beta_FORM beta_MCS P_f_FOSM P_f_FORM P_f_MCS sample_count
    failure_count phi_FOSM phi_FORM gamma_FOSM gamma_FORM
"""
NAMES = frozenset(_NAMES.split())
"""The first release's choice keys and variables. Never add to these."""
