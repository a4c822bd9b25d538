"""Units that are declared, typed and shown. Sizes are from their definitions: 1 in = 25.4 mm, 1 lbf = 4.448… N."""

import math

import pint
import pytest

from clauses import InputError, Variable
from clauses.inputs.values import read_value
from clauses.units.dimension import LENGTH, MASS, TEMPERATURE, TIME, dimension_of_sum
from clauses.units.formula_names import formula_unit
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import FORCE, changed_meaning, declared_unit, in_system, read_unit

FOOT, POUND = 304.8, 4.4482216152605


def variable(unit, format=2):
    made = Variable("x")
    made.unit = declared_unit(unit, format)
    return made


def shown(declared, given, format=2):
    """The given value, in the declared unit."""
    made = variable(declared, format)
    return read_value(made, given).value / made.unit.factor


@pytest.mark.parametrize(
    ("declared", "given", "expected"),
    [
        ("kPa", "50 psf", 50e3 * POUND / FOOT**2),
        ("kN/m", "100 plf", 100 * POUND / FOOT),
        ("kN/m3", "150 pcf", 150e6 * POUND / FOOT**3),
        ("kN*m", "10 kip*in", 10 * POUND * 0.0254),
        ("kN*m", "2 kN·m", 2),
        ("kN*m", "500 Nm", 0.5),
        ("kN*m", "1 tonf-m", 9.80665),
        ("kN*m/m", "3 kNm/m", 3),
        ("day", "36 hours", 1.5),
        ("s", "250 ms", 0.25),
        ("Hz", "2 kHz", 2000),
        ("kg", "2 t", 2000),
        ("kg", "10 lb", 4.5359237),
        ("kN", "100 kg", 0.980665),
        ("kg/m3", "7.85 g/cm3", 7850),
        ("m/s", "36 km/h", 10),
        ("mm", "250 µm", 0.25),
        ("W/(m*K)", "2 W/m/degC", 2),
        ("1/K", "1e-5 1/degF", 1.8e-5),
        ("MPa*m^0.5", "1 MPa*mm^0.5", 1000**-0.5),
        ("mPa*s", "3 mPa*s", 3),
        ("K", "10 K", 10),
        ("kip", "10 K", 10),
        ("degC", "20 °C", 20),
        ("degC", "212 degF", 100),
        ("degC", "300 K", 26.85),
        ("degF", "100 degC", 212),
        ("delta_degC", "18 degF", 10),
        ("%", 2, 2),
        ("%", "2", 2),
        ("%", "2 %", 2),
        ("in", "10'6", 126),
        ("in", "10'-6 1/2", 126.5),
        ("degC", pint.Quantity(68, "degF"), 20),
        ("K", pint.Quantity(20, "degC"), 293.15),
        ("kg", pint.UnitRegistry().Quantity(500, "g"), 0.5),
    ],
)
def test_a_value_is_converted_to_the_declared_unit(declared, given, expected):
    assert shown(declared, given) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("declared", "given", "says"),
    [
        ("K", "20 degC", "temperature or a difference"),
        ("degC", "20 delta_degC", "needs a temperature in degC"),
        ("degC", "0", "no unit"),
        ("Hz", "60 rpm", "2π"),
        ("rad/s", pint.Quantity(1, "Hz"), "2π"),
        ("kN", "5 t", "needs a force.*a mass"),
        ("kN", "5 tons", "metric, short or long"),
        ("", "3 dB", "not a unit"),
        ("", "3 bit", "not a unit"),
    ],
)
def test_a_doubtful_unit_is_refused(declared, given, says):
    with pytest.raises(InputError, match=says):
        shown(declared, given)


def test_inside_values_are_coherent():
    assert declared_unit("kg").factor * declared_unit("m/s^2").factor == pytest.approx(1, rel=1e-14)
    assert declared_unit("kg*m/s^2").dimension == FORCE == MASS * LENGTH / TIME**2
    assert [read_unit(text).factor for text in ("mm", "N", "kN", "MPa", "deg")] == [1, 1, 1000, 1, math.radians(1)]


def test_format_1_keeps_its_meanings_and_is_warned():
    assert shown("%", 2, format=1) == 200
    assert declared_unit("K", 1) == read_unit("kip")
    assert declared_unit("kg", 1) == read_unit("kgf")
    assert declared_unit("day", 1).dimension == TIME
    assert [bool(changed_meaning(text)) for text in ("%", "K", "kg", "kN", "Hz", "")] == [True] * 3 + [False] * 3


def test_tonf_among_us_units_is_asked_about():
    force = variable("kN")
    assert read_value(force, "1 tonf", NumberStyle.of(["1 tonf", "3 m"])).value == pytest.approx(9806.65)
    with pytest.raises(InputError, match="which ton"):
        read_value(force, "1 tonf", NumberStyle.of(["1 tonf", "10 ft"]))


def test_only_a_difference_of_temperatures_is_multiplied():
    celsius, fahrenheit = declared_unit("degC").dimension, declared_unit("degF").dimension
    with pytest.raises(InputError, match="unless it is a difference"):
        celsius * LENGTH
    assert dimension_of_sum([(1, celsius), (-1, celsius)]) == TEMPERATURE
    assert dimension_of_sum([(1, celsius), (1, TEMPERATURE)]) == celsius
    for terms in ([(1, celsius), (1, celsius)], [(1, celsius), (-1, fahrenheit)], [(1, celsius), (1, LENGTH)]):
        assert dimension_of_sum(terms) is None


@pytest.mark.parametrize(
    ("si", "us"),
    [
        ("kN·m", "kip·ft"),
        ("kN·m/m", "kip·ft/ft"),
        ("kN/m", "kip/ft"),
        ("kPa", "psf"),
        ("MPa", "ksi"),
        ("kN/m³", "pcf"),
        ("m²", "ft²"),
        ("mm⁴", "in⁴"),
        ("kg/m³", "lbm/ft³"),
        ("km/h", "mph"),
        ("Hz", "Hz"),
    ],
)
def test_a_unit_has_its_customary_twin(si, us):
    for given in (si, us):
        assert [in_system(declared_unit(given), system).pretty for system in ("SI", "US")] == [si, us]


def test_a_moment_in_kip_inches_is_in_kilonewton_metres():
    assert in_system(declared_unit("kip*in"), "SI").pretty == "kN·m"


@pytest.mark.parametrize("text", ["psf", "plf/in^2", "degC", "1/degC", "day", "kN*m", "%", ""])
def test_pint_takes_every_unit_back(text):
    made = variable(text)
    assert read_value(made, as_quantity(3.0, made.unit)).value == pytest.approx(3 * made.unit.factor, rel=1e-13)


def test_a_forgotten_variable_is_no_unit():
    assert all(map(formula_unit, ["N", "m", "s", "K", "kN", "inch", "psf", "degC", "day", "kg", "Hz", "rad", "lb"]))
    forgotten = ["L", "t", "A", "g", "h", "k", "M", "Rd", "As", "fc", "gamma", "sigma", "alpha", "Mn", "Ft", "k_B"]
    assert not any(map(formula_unit, forgotten))


def test_a_header_word_is_no_unit():
    for word in ("section", "day", "grade", "point"):
        with pytest.raises(InputError):
            read_unit(word)
