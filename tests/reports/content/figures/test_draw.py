import math
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib as mpl
import pytest

from clauses.errors import InputError
from reports.content.figures import draw
from reports.content.figures.model import DimensionLine, Label, Panel, Plot, Series
from reports.content.figures.scales import Scale
from tests.programs import pdf_text
from tests.reports.samples import CURVES, DRAWING, HOSTILE

SVG = "{http://www.w3.org/2000/svg}"


def texts(plot):
    return [element.text for element in ElementTree.fromstring(draw.svg(plot)).iter(f"{SVG}text")]


@pytest.mark.parametrize(("write", "start"), [(draw.svg, b"<?xml"), (draw.pdf, b"%PDF"), (draw.png, b"\x89PNG")])
def test_the_bytes_repeat_whatever_the_users_settings(write, start):
    first = write(DRAWING)
    assert write(replace(DRAWING)) is first
    draw._file.cache_clear()
    with mpl.rc_context({"text.usetex": True, "lines.linestyle": ":", "font.weight": "bold", "savefig.bbox": "tight"}):
        assert write(DRAWING) == first
    assert first.startswith(start)


def test_text_stays_as_typed_in_every_place():
    series = Series((0, 1), (0, 1), label=HOSTILE)
    panel = Panel((series,), HOSTILE, HOSTILE, HOSTILE, x_names=(HOSTILE, "b"), labels=(Label((0, 0.5), HOSTILE),))
    drawing = Panel((series,), drawing=True, dimensions=(DimensionLine((0, 0), (1, 0), -0.1, HOSTILE),))
    plot = Plot((panel, drawing), height=90)
    assert texts(plot).count(HOSTILE) == 7
    assert HOSTILE in pdf_text(draw.pdf(plot))


def test_a_symbol_gets_its_subscript():
    shown = texts(CURVES)
    assert shown[shown.index("Slenderness λ") + 1] == "LG"
    assert "left_wall" in texts(Plot((Panel((), "left_wall"),)))


def test_a_point_lies_where_its_ticks_say():
    plot = Plot((Panel((Series((100.0,), (0.4,), "points"),), x_range=(10, 1000), y_range=(0, 1), log_x=True),))
    root = ElementTree.fromstring(draw.svg(plot))
    (point,) = root.iter(f"{SVG}use")
    ticks = {element.text: element for element in root.iter(f"{SVG}text")}
    assert float(point.get("x")) - float(ticks["100"].get("x")) == pytest.approx(1.5 * 0.636 * 7, abs=0.1)
    assert float(ticks["0.4"].get("y")) - float(point.get("y")) == pytest.approx(2.55, abs=0.1)


def test_ticks():
    assert list(Scale(-0.5, 1).ticks(4, ",").values()) == ["−0,5", "0,0", "0,5", "1,0"]
    assert list(Scale(8, 20000, log=True).ticks(4, ".").values()) == ["10", "100", "1000", "10000"]


@pytest.mark.parametrize("values", [(), (0.0,), (5.0, 5.0), (math.nan, math.inf), (-1.0, 0.0, 1e12)])
@pytest.mark.parametrize("kind", ["line", "points", "bars"])
def test_awkward_data_is_drawn_with_no_warning(values, kind):
    series = (Series(values, values, kind),)
    assert b"nan" not in draw.svg(Plot((Panel(series), Panel(series, log_x=True), Panel(series, drawing=True))))


def test_a_character_with_no_glyph_is_refused_by_name():
    with pytest.raises(InputError, match="U\\+674E"):
        draw.svg(Plot((Panel((), "Łukasz 李"),)))
