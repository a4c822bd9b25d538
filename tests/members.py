"""Members that several tests start from."""

import json

LRFD = "AISI S100-16 LRFD"
# Batista et al., Appendix, first example
LOADS = {"A": "561 mm2", "f_y": "450 MPa", "P_L": "32.62 kN", "P_D": "79.07 kN", "P_G": "653.5 kN"}
SIZES = {"shape": "lipped-channel", "b_w": "200 mm", "b_f": "70 mm", "b_s": "20 mm", "t": "1.5 mm", "r_i": "0 mm"}
COLUMN = {**SIZES, "f_y": "450 MPa", "L": "1 m"}
# AISI Manual, example III-3
STUD = {"section": "362S162-54", "f_y": "50 ksi", "L_x": "120 in", "L_y": "60 in", "L_t": "60 in"}


def without(keys, *names):
    return {key: value for key, value in keys.items() if key not in names}


def job(*members, **top):
    """The text of a job file."""

    def lines(keys):
        return "".join(f"{json.dumps(key)} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in keys.items())

    return lines(top) + "".join(f"[[member]]\n{lines(member)}" for member in members)
