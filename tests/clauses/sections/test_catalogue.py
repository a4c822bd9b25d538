import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clauses
from clauses.errors import InputError
from clauses.sections.catalogue import NamedSection, read_section_name


@pytest.mark.parametrize(
    ("text", "name", "inches"),
    [
        ("600S162-54", "600S162-54", (6, 1.625, 0.5, 0.0566, 0.0849)),
        (" 362 s 137 - 33\t", "362S137-33", (3.625, 1.375, 0.375, 0.0346, 0.0764)),
        ("162s125–18", "162S125-18", (1.625, 1.25, 0.188, 0.0188, 0.0843)),
        ("1600S350-118", "1600S350-118", (16, 3.5, 1, 0.1242, 0.1863)),
    ],
)
def test_studs(text, name, inches):
    stud = read_section_name(text)
    assert (stud.name, stud.shape, stud.r_i_is_default) == (name, "lipped-channel", False)
    assert (stud.b_w, stud.b_f, stud.b_s, stud.t, stud.r_i) == pytest.approx([25.4 * size for size in inches])


@pytest.mark.parametrize("text", ["Ue 200x75x20x2,00", "UE200 × 75 × 20 × 2", "ue 200X75X20X2.0 mm"])
def test_brazilian_lipped_channel(text):
    assert read_section_name(text) == NamedSection("Ue 200x75x20x2,00", "lipped-channel", 200, 75, 20, 2, 2, True)


def test_brazilian_plain_channel():
    assert read_section_name("U 127x50x2,65") == NamedSection(
        "U 127x50x2,65", "channel", 127, 50, None, 2.65, 2.65, True
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("600F125-54", "only studs and tracks"),
        ("600S162-54 (20)", "from 33 to 80 ksi"),
        ("9CS2.5x105", 'b_f = "2.5 in" and t = "0.105 in", with b_s, r_i and theta'),
        ("C15015", "maker's table"),
        ("Z20019", "lipped-zed"),
        ("Z90 100x50x2,00", "has 4 sizes"),
        ("600S163-54", "flange must be one of"),
        ("600S162-55", "mils must be one of"),
        ("363S162-54", "eighths"),
        ("Ue 200x75x2,00", "has 4 sizes"),
        ("U 200x75x20x2,00", "has 3 sizes"),
        ("U 127x50x0", "thickness"),
        ("U 127x50x200", "thickness"),
        ("U 1.000x50x2", "thickness"),
        *[(text, "not a section's name") for text in ("", "W8x31", "600S162", "６00S162-54", "U 1x-5x2", 600, None)],
        pytest.param("U " + "1x" * 10**6, "not a section's name", id="long"),
    ],
)
def test_bad_names(text, words):
    with pytest.raises(InputError, match=words) as caught:
        read_section_name(text)
    assert caught.value.problems[0].field == "section"


def in_inches(name, section, power):
    return clauses.solve(name, section=section).value.to(f"in**{power}").magnitude


def test_a_track_fits_over_its_stud_and_has_the_published_inertia():
    track = read_section_name("600T125-54")
    assert (track.shape, track.b_w / 25.4, track.b_f / 25.4) == ("channel", pytest.approx(6.198, abs=5e-4), 1.25)
    assert in_inches("I_y", "600T125-54", 4) == pytest.approx(0.054, abs=5e-4)


@pytest.mark.parametrize(("name", "area"), [("9CS2.5x059", 0.881), ("8ZS2.25x059", 0.822)])
def test_the_manuals_sections_have_its_areas(name, area):
    assert in_inches("A", name, 2) == pytest.approx(area, abs=1e-3)


@pytest.mark.parametrize(
    "section",
    [
        NamedSection("Z90 100x50x17x2,00", "lipped-zed", 100, 50, 17, 2, 2, True),
        NamedSection("Z45 100x50x17x2,00", "lipped-zed", 100, 50, 17, 2, 2, True, math.pi / 4),
        NamedSection("Cr 100x50x20x2,00", "hat", 50, 100, 20, 2, 2, True),
    ],
)
def test_brazilian_zeds_and_hats(section):
    assert read_section_name(section.name.lower()) == section


@pytest.mark.parametrize("name", ["600S162-54 (50 ksi)", "600S162-54(50)", "600S162-54-50", "600s162-54, 50ksi"])
def test_a_name_may_give_the_yield_stress(name):
    squash = clauses.solve("P_y", section="600S162-54", f_y="50 ksi").value
    assert clauses.solve("P_y", section=name).value.m_as("kN") == pytest.approx(squash.m_as("kN"))
    with pytest.raises(InputError, match=r"f_y: differs from that of section 600S162-54 \(50 ksi\)"):
        clauses.solve("P_y", section=name, f_y="33 ksi")


@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(
    st.sampled_from(["600S162-54", "600T125-54-50", "Ue 200x75x20x2,00", "Z45 100x50x17x2,00", "9CS2.5x059"]),
    st.integers(0, 17),
    st.sampled_from(["", *"0159xX,.- eS²\n"]),
)
def test_a_mistyped_name_is_refused_or_reads_back(name, at, letter):
    try:
        section = read_section_name(name[:at] + letter + name[at + 1 :])
    except InputError:
        return
    assert read_section_name(section.name) == section
