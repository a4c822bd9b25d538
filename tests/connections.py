"""Connections for the tests, in kip, in and ksi."""

import clauses

LRFD, LSD, ASD = (f"AISI S100-16 {name}" for name in ("LRFD", "LSD", "ASD"))
AS_NZS = "AS/NZS 4600:2018"

FAR_FROM_EDGES = dict.fromkeys(("end_1", "edge_1", "end_2", "edge_2"), "none")
SCREWED = {
    "code": LRFD,
    "screw": "No. 10",
    "P_nvs": "1.4 kip",
    "V_u": "0.2 kip",
    **dict.fromkeys(("t_1", "t_2"), "0.0346 in"),
    **dict.fromkeys(("f_y1", "f_y2"), "33 ksi"),
    **dict.fromkeys(("f_u1", "f_u2"), "45 ksi"),
    **FAR_FROM_EDGES,
}
PULLED = {**SCREWED, "V_u": None, "T_u": "0.05 kip", "P_nts": "1.9 kip", "d_head": "0.4 in"}
BOLTED = {
    **SCREWED,
    **dict.fromkeys(("screw", "P_nvs")),
    "bolt": "A307",
    "d_f": "1/2 in",
    **dict.fromkeys(("t_1", "t_2"), "0.105 in"),
}


def connection(base, **changes):
    """Return the checked connection. A key that is None is left out."""
    return clauses.check_connection(**{key: value for key, value in (base | changes).items() if value is not None})


def values(checked):
    """Return every value of a checked connection, in kip, in and ksi."""
    variables, merged = checked.assessment.inputs.library.variables, {}
    for result in checked.assessment.checks.values():
        merged |= result.calculator.values
    dimensions = {name: variables[name].unit.dimension for name in merged}
    return {name: merged[name] / 4448.2216152605**x.force / 25.4**x.length for name, x in dimensions.items()}
