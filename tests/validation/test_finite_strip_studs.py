"""Local and distortional loads from dimensions alone, against published examples and a table of studs."""

import csv
from pathlib import Path

import pytest
from pytest import approx

from clauses.sections.catalogue import read_section_name
from clauses.sections.finite_strip import analyse
from clauses.sections.outline import standard_outline
from clauses.sections.properties import section_properties

INCH = 25.4
KSI = 6.894757293168361
KIP = KSI * INCH**2

with (Path(__file__).parents[1] / "data" / "stud-buckling.csv").open(encoding="utf-8", newline="") as file:
    STUDS = list(csv.DictReader(file))


def named(name):
    s = read_section_name(name)
    return standard_outline(s.shape, web=s.b_w - s.t, flange=s.b_f - s.t, lip=s.b_s - s.t / 2, t=s.t, r_i=s.r_i)


def loads(outline, E):
    signature, area = analyse(outline, E, 0.3), section_properties(outline).A
    return area * signature.local().stress, area * signature.distortional().stress


@pytest.mark.parametrize("row", STUDS, ids=lambda row: row["designation"])
def test_studs(row):
    outline = named(row["designation"])
    expected = float(row["P_L [kip]"]) * KIP, float(row["P_D [kip]"]) * KIP
    assert loads(outline, 29_500 * KSI) == approx(expected, rel=0.02)
    signature = analyse(outline, 29_500 * KSI, 0.3)
    for name, mode in (("local", signature.local()), ("distortional", signature.distortional())):
        assert mode.how == row[f"{name} from"]
        assert mode.half_wavelength / INCH == approx(float(row[f"{name} half-wavelength [in]"]), rel=0.02)


def test_batista():
    outline = standard_outline("lipped-channel", web=198.5, flange=68.5, lip=19.25, t=1.5, r_i=0)
    assert loads(outline, 200e3) == approx((32.62e3, 79.07e3), rel=0.005)


def test_al_zaidee():
    outline = standard_outline("lipped-channel", web=150, flange=110, lip=17.5, t=2.4, r_i=0)
    assert loads(outline, 210e3) == approx((239.7e3, 207.6e3), rel=0.025)


def test_aisi_manual_iii_3():
    P_y = 0.422 * 50 * KIP
    assert loads(named("362S162-54"), 29_500 * KSI) == approx((0.75 * P_y, 1.11 * P_y), rel=0.01)
