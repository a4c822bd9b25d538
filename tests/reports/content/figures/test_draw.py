import io
import math
from xml.etree import ElementTree

import matplotlib as mpl
import pytest
from pypdf import PdfReader

from clauses.errors import InputError
from reports.content.figures import draw
from reports.content.figures.lettering import lettered
from reports.content.figures.model import DimensionLine, Faces, Label, Panel, Plot, Series
from reports.formats.figure_files import drawn
from tests.programs import pdf_text
from tests.reports.samples import CURVES, DRAWING, HOSTILE

SVG = "{http://www.w3.org/2000/svg}"


def texts(plot):
    return ["".join(element.itertext()) for element in ElementTree.fromstring(draw.svg(plot)).iter(f"{SVG}text")]


def test_the_bytes_repeat_whatever_the_users_settings_and_whatever_was_drawn_before():
    first = draw.svg(DRAWING), draw.svg(CURVES)
    draw.svg.cache_clear()
    draw._frame.cache_clear()
    settings = {"text.usetex": True, "lines.linestyle": ":", "axes.grid.which": "both", "savefig.bbox": "tight"}
    with mpl.rc_context(settings):
        assert (draw.svg(CURVES), draw.svg(DRAWING)) == first[::-1]


def test_a_pdf_has_the_font_of_the_text():
    (page,) = PdfReader(io.BytesIO(drawn(CURVES, "pdf"))).pages
    assert {font["/BaseFont"].split("+")[1][:5] for font in page["/Resources"]["/Font"].values()} == {"NewCM"}


@pytest.mark.slow
def test_text_stays_as_typed_in_every_place():
    series = Series((0, 1), (0, 1), label=HOSTILE)
    panel = Panel((series,), HOSTILE, HOSTILE, HOSTILE, x_names=(HOSTILE, "b"), labels=(Label((0, 0.5), HOSTILE),))
    drawing = Panel((series,), drawing=True, dimensions=(DimensionLine((0, 0), (1, 0), -0.1, HOSTILE),))
    plot = Plot((panel, drawing), height=90)
    assert texts(plot).count(HOSTILE) == 7
    assert HOSTILE in pdf_text(drawn(plot, "pdf"))


def test_a_symbol_gets_its_subscript():
    root = ElementTree.fromstring(draw.svg(Plot((Panel((), "left_wall λ_LG, C_1"),))))
    assert [(span.text, span.get("dy")) for span in root.iter(f"{SVG}tspan")] == [
        ("λ", None),
        ("LG", "1.6"),
        (", C_1", "-1.6"),
    ]


@pytest.mark.parametrize("x_range", [(10, 1000), None])  # with both ranges, the point is drawn apart from the axes
@pytest.mark.parametrize("y", [0.4, 0.8])
def test_a_point_lies_where_its_ticks_say(x_range, y):
    series = Series((100.0,), (y,), "points", 1), Series((10.0, 1000.0), (0.0, 1.0))
    root = ElementTree.fromstring(draw.svg(Plot((Panel(series, x_range=x_range, y_range=(0, 1), log_x=True),))))
    (point,) = (mark for mark in root.iter(f"{SVG}use") if "#0b66b0" in mark.get("style"))
    ticks = {element.text: element for element in root.iter(f"{SVG}text")}
    assert float(point.get("x")) == pytest.approx(float(ticks["100"].get("x")), abs=0.01)
    assert 0 < float(ticks[str(y)].get("y")) - float(point.get("y")) < 4  # its baseline is half a digit lower


def test_plots_that_differ_in_their_curves_share_their_axes():
    draw._frame.cache_clear()
    plots = [Plot((Panel((Series((0, 1), (0, y)),), x_range=(0, 1), y_range=(0, 1)),)) for y in (0.21, 0.22)]
    assert draw.svg(plots[0]) != draw.svg(plots[1])
    assert draw._frame.cache_info().misses == 1


def test_ticks_have_the_decimal_mark_and_one_format():
    panel = Panel((), x_range=(8, 20000), y_range=(-0.5, 1), log_x=True)
    assert " ".join(texts(Plot((panel,), 55, 45, ","))) == "10 100 1000 10000 −0,5 0,0 0,5 1,0"


def test_faces_take_the_colours_of_their_values():
    triangles = tuple(((x, 0), (x + 1, 0), (x, 1)) for x in range(2))
    plot = Plot((Panel((), drawing=True, faces=Faces(triangles, (300.0, 0.0), "Stress, MPa")),))
    faces = ElementTree.fromstring(draw.svg(plot)).find(f".//{SVG}g[@id='PolyCollection_1']")
    assert [face.get("style")[:13] for face in faces] == ["fill: #fde725", "fill: #440154"]  # the ends of viridis
    assert {"0", "300", "Stress, MPa"} <= set(texts(plot))


@pytest.mark.parametrize("values", [(), (0.0,), (5.0, 5.0), (math.nan, math.inf), (-1.0, 0.0, 1e12)])
@pytest.mark.parametrize("kind", ["line", "points", "bars"])
def test_awkward_data_is_drawn_with_no_warning(values, kind):
    series = (Series(values, values, kind),)
    assert b"nan" not in draw.svg(Plot((Panel(series), Panel(series, log_x=True), Panel(series, drawing=True))))


def test_a_character_with_no_glyph_is_refused_by_name():
    with pytest.raises(InputError, match="U\\+674E"):
        draw.svg(Plot((Panel((), "Łukasz 李"),)))


@pytest.mark.parametrize("subscript", ["nFT-G", "nFT-G,min", "n,L+D", "n,eff,D"])
def test_a_subscript_is_lowered_whole(subscript):
    assert f'dy="1.6">{subscript}</tspan></text>' in lettered(f'<text x="0">P_{subscript}</text>')
