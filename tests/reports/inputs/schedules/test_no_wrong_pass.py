"""However a failing member is written down, it does not pass."""

from contextlib import suppress

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from clauses import check
from clauses.errors import InputError
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.runs.job import run_job
from tests.reports.inputs.schedules.books import workbook

DEFAULTS = {"code": "AISI S100-16 LRFD", "section": "600S162-54", "f_y": "345 MPa", "L": "1200 mm"}
"""Stronger than each of the members, so that a key which is lost helps it to pass."""

MEMBERS = st.fixed_dictionaries(
    {
        "section": st.sampled_from(["362S162-33", "600S162-54"]),
        "f_y": st.sampled_from([230, 345]),
        "L": st.sampled_from([1.2, 2.4, 3.5]),
        "K": st.sampled_from([1, 2]),
        "utilisation": st.floats(1.05, 2.5),
    }
)
OWN_HEADERS = {"section": "section", "f_y": "f_y [MPa]", "L": "L [m]", "K": "K", "demand": "demand [kN]"}
OTHER_HEADERS = {
    "section": ["profile", "Stud", "Size", "Perfil", "Type"],
    "f_y": ["Material [MPa]", "Steel [MPa]", "Grade", "Fy (MPa)", "Aço [MPa]"],
    "L": ["Height [m]", "Length (m)", "Span [m]", "H [m]", "Ht (m)", "Altura [m]"],
    "demand": ["Pu [kN]", "Axial (kN)", "LC1 [kN]", "Roof [kN]", "Nd"],
}


def keys_of(member):
    """As a job has them, with a demand that the member fails under."""
    keys = {"section": member["section"], "f_y": f"{member['f_y']} MPa", "L": f"{member['L']} m", "K": member["K"]}
    strength = check(**DEFAULTS | keys).available.m_as("kN")
    return keys | {"demand": f"{strength * member['utilisation'] + 0.1:.1f} kN"}


def run(content):
    name = "s.csv" if isinstance(content, str) else "s.xlsx"
    job = f'schedule = "{name}"\n[defaults]\n' + "".join(f'{key} = "{value}"\n' for key, value in DEFAULTS.items())
    files = {"job.toml": job.encode(), name: content.encode() if isinstance(content, str) else content}
    return run_job(Request("job.toml"), Folder(None, files)).schedule


def as_text(rows, delimiter=","):
    return "".join(delimiter.join(row) + "\n" for row in rows)


@st.composite
def files(draw):
    """A member with a light load case and one that fails, written in some of the ways that people have."""
    cells = {key: str(value).split()[0] for key, value in keys_of(draw(MEMBERS)).items()}
    headers, light, heavy = (
        {"name": "name", **OWN_HEADERS},
        {"name": "C1", **cells, "demand": "1"},
        {"name": "C1"} | cells,
    )
    way = draw(st.sampled_from(["blanks", "headers", "thousands", "commas", "hidden", "sheet", "above", "across"]))
    if way == "blanks":
        heavy |= dict.fromkeys(draw(st.sets(st.sampled_from(list(heavy)), min_size=1)) - {"demand"}, "")
    elif way == "headers":
        key = draw(st.sampled_from(["section", "f_y", "L", "demand"]))
        headers[key] = draw(st.sampled_from(OTHER_HEADERS[key]))
    elif way == "thousands":
        unit, factor = draw(st.sampled_from([("N", 1000), ("kgf", 102), ("lbf", 225)]))
        assume((amount := round(float(cells["demand"]) * factor)) >= 1000)
        headers["demand"], heavy["demand"] = (
            f"demand [{unit}]",
            f"{amount:_}".replace("_", draw(st.sampled_from("., "))),
        )
    elif way == "across":
        headers["more"], light["more"], heavy["more"] = (
            draw(st.sampled_from(OTHER_HEADERS["demand"])),
            "",
            cells["demand"],
        )
        heavy["demand"] = "1"
    if draw(st.booleans()):
        headers["last"], light["last"], heavy["last"] = draw(st.sampled_from([("notes", "ok", ""), ("level", "", "")]))
    rows = [list(row.values()) for row in (headers, light, heavy)]
    if way == "commas":
        return as_text([[cell.replace(".", ",") for cell in row] for row in rows], draw(st.sampled_from(",;\t")))
    if way == "hidden":
        braces = [["L_y [m]", "L_t [m]"], ["0.3", "0.3"], ["0.3", "0.3"]]
        return workbook([[*more, *row] for more, row in zip(braces, rows, strict=True)], hidden="AB")
    if way == "sheet":
        other = [draw(st.sampled_from([header, *OTHER_HEADERS.get(key, ["Mark"])])) for key, header in headers.items()]
        return workbook(rows[:2], [*[other] * draw(st.booleans()), rows[2]])
    rows = [rows[2], *rows[:2]] if way == "above" else rows
    return workbook(rows) if draw(st.booleans()) else as_text(rows, draw(st.sampled_from(",;\t")))


@settings(max_examples=120)
@given(files())
def test_a_failing_member_never_passes(content):
    with suppress(InputError):
        counts = run(content).counts
        assert counts["fail"] or counts["error"]


SLIPS = {
    "L": [("m", 1, "mm"), ("m", 1, "cm"), ("ft", 0.3048, "in"), ("in", 0.0254, "mm")],
    "demand": [("kN", 1, "N"), ("kip", 4.4482, "lbf"), ("tf", 9.80665, "kgf")],
    "f_y": [("MPa", 1, "ksi")],
}
"""The unit that was meant, its size, and the one that was typed."""


@settings(max_examples=60)
@given(MEMBERS, st.sampled_from([(key, *slip) for key, slips in SLIPS.items() for slip in slips]))
def test_a_slip_of_units_never_passes_without_its_warning(member, slip):
    key, _, size, typed = slip
    keys = keys_of(member)
    keys[key] = f"{float(keys[key].split()[0]) / size:.2f} {typed}"
    with suppress(InputError):
        results = run(as_text([["name", *keys], ["C1", *map(str, keys.values())]])).results
        assert results.facts[0].status != "pass" or f"Check the unit of {key}" in " ".join(results.facts[0].warnings)
