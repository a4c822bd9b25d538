"""A clean export is neither refused nor withheld, and gives the verdict of its forces typed plainly."""

import random
from typing import NamedTuple

import pytest

LENGTH = 2.4
CASE_NAMES = [("ULS1", "ULS2", "ULS3"), ("1.2D+1.6L", "0.9D+W", "1.2D+L+W"), ("ULS wind", "ULS snow", "ULS dead")]


class Section(NamedTuple):
    """The forces at a station, in kN and m, with compression positive."""

    member: int
    case: str
    x: float
    axial: float
    shear: float
    moment: float


def analysed(chance):
    """Returns the forces in four studs, by statics: each has an axial force, end moments and an even load."""
    sections = []
    cases, gaps = chance.choice(CASE_NAMES)[: chance.randint(1, 3)], chance.choice([4, 6, 8])
    for member in range(1, 5):
        for case in cases:
            axial = chance.choice([0, chance.uniform(-10, 10), chance.uniform(25, 30)])
            load, start, end = (chance.choice([0, chance.uniform(-0.2, 0.2)]) for _ in range(3))
            axial = axial or (0 if load else 1)
            for x in (LENGTH * index / gaps for index in range(gaps + 1)):
                shear = (end - start) / LENGTH + load * (LENGTH / 2 - x)
                moment = start + (end - start) * x / LENGTH + load * x * (LENGTH - x) / 2
                sections.append(Section(member, case, *(round(value, 4) for value in (x, axial, shear, moment))))
    return sections


def as_etabs(sections, chance):
    head = "Story,Column,Output Case,Case Type,Station,P,V2,V3,T,M2,M3,Element\n,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,\n"
    rows = []
    for member, case, x, axial, shear, moment in sections:
        noise = ",".join(f"{chance.uniform(-5e-5, 5e-5):.3E}" for _ in range(3))
        rows.append(f"Story1,{member},{case},Combination,{x},{-axial},{-shear},{noise},{moment},{member}-1\n")
    return "ETABS", head + "".join(rows)


def as_robot(sections, chance):
    rows = [f"{s.member}/ {s.x:.2f}/ {s.case} (C);{s.axial};{s.shear};{s.moment}\n" for s in sections]
    return "Robot", "Bar/Point (m)/Case;FX (kN);FZ (kN);MY (kNm)\n" + "".join(rows).replace(".", ",")


def as_printed(sections, chance):
    lines = [("Frame", "Station", "OutputCase", "P", "V2", "M3"), ("", "m", "", "KN", "KN", "KN-m")]
    for s in sections:
        lines.append((s.member, f"{s.x:.3f}", s.case, *(f"{value:.4f}" for value in (-s.axial, -s.shear, s.moment))))
    table = "".join("".join(f"{cell:>13}" for cell in line) + "\n" for line in lines)
    return "SAP2000", f"Table:  Element Forces - Frames\n\n{table}"


def with_other_headers_and_order(sections, chance):
    station = chance.choice(["Loc [m]", "Abscissa (m)", "s [m]"])
    rows = [f"{s.member},{s.case},{s.x},{s.axial},{s.shear},{s.moment}\n" for s in sections]
    return "STAAD", f"Beam,L/C,{station},Fx kN,Fy kN,Mz kNm\n" + "".join(chance.sample(rows, len(rows)))


def verdicts(outcome):
    governing = [row for row in outcome.rows if row["governing"] == "yes"]
    return {row["name"]: (row["status"], float(row["utilisation"] or "inf")) for row in governing}


def holds_for(seed, exported, studs):
    chance = random.Random(seed)
    sections = analysed(chance)
    rows = [f"{s.member},{max(s.axial, 0)},{max(-s.axial, 0)},{s.shear},{s.moment}\n" for s in sections]
    meant = verdicts(studs("name,demand [kN],T_u [kN],V_u [kN],M_ux [kN*m]\n" + "".join(rows), f_u="450 MPa"))
    for layout in (as_etabs, as_robot, as_printed, with_other_headers_and_order):
        program, export = layout(sections, chance)
        job = f'program = "{program}"'
        outcome = exported("", members="name\n1\n2\n3\n4\n", job=job, header=export, f_u="450 MPa")
        assert outcome.status in (0, 1), outcome.err
        assert verdicts(outcome) == {name: (status, pytest.approx(u, abs=0.002)) for name, (status, u) in meant.items()}


def test_a_clean_export_gets_its_verdicts(exported, studs):
    holds_for(0, exported, studs)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 13))
def test_many_clean_exports_get_their_verdicts(exported, studs, seed):
    holds_for(seed, exported, studs)
