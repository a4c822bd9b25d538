import random

import pytest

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
        ("600T125-54", "only studs"),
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


def test_a_mistyped_name_is_refused_or_reads_back():
    chance = random.Random(1)
    for _ in range(2000):
        letters = list(chance.choice(["600S162-54", "Ue 200x75x20x2,00", "U 127x50x2,00"]))
        letters[chance.randrange(len(letters))] = chance.choice(["", *"0159xX,.- eS²\n"])
        try:
            section = read_section_name("".join(letters))
        except InputError:
            continue
        assert read_section_name(section.name) == section
