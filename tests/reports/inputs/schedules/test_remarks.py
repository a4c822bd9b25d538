"""Remarks, titles, footnotes and blank names withhold the passes that they bear on, and no others."""

import pytest

from clauses.errors import InputError
from clauses.library import LIBRARY
from reports.inputs.tables.versions import SECOND, under_reading

HEADER = "Mark,Section,Span (ft),Spacing (in),Dead (psf),Live (psf)"
JOIST = "J1,800S200-54,16,16,15,40"
SHARED = {"N_b": "3.5 in", "deflection_limit": "L/360"}
STUDS = "Mark,Section,Fy (ksi),demand (kN)"
EARLIER = under_reading(LIBRARY, SECOND)

WORSE = [
    *("Tile: 15 psf", "partition live load 20 psf", "900-lb unit", "900# at midspan", "live 4.8 kN/m^2"),
    *("live = 100 psf", "LL = 100 psf", "LL = 100", "Floor joists: live load 100 psf", "4.8 kPa live", "snow 20 psf"),
    *("900 lb point load at midspan", "1,200 lb safe", "partitions 10 psf", "add 15 psf for tile", "wall of 120 plf"),
    *("span = 24 ft", "18'-6\" span", "spacing = 24 in", "@ 24 in o.c.", 'joists at 24" o.c. with bridging'),
    *("L/600 for tile", "L/240 total", "1-1/2 in bearing", "DL 15 psf LL 50 psf", "40 psf dead, 15 psf live"),
]
HARMLESS = [
    *("live = 40 psf", "Live load: 40 psf", "LL = 40", "DL 15 psf, LL 40 psf"),
    *("15 psf DL 40 psf LL", "55 psf in all", "live 53 plf", "1.9 kPa live", "self-weight 2.4 plf", "L/360"),
    *("span = 16 ft", "clear span 15'-6\"", "@ 16 in o.c.", "bridging at 48 in o.c.", "screw spacing 24 in"),
    *("see detail 5/S-301", "Level 2, span 3", "grid 3N", "hanger capacity 1200 lb", "splice at L/2", "Unit 2"),
]


@pytest.fixture
def doubts(read):
    """Reads joists, and gives the text of each doubt with its rows."""

    def of(content):
        cases = read(content, shared=SHARED, has_all_demands=True)
        return [
            (str(unread.doubt), unread.rows if unread.rows is None else list(unread.rows)) for unread in cases.unread
        ]

    return of


def cell(text):
    return '"' + text.replace('"', '""') + '"'


@pytest.mark.parametrize("words", WORSE + HARMLESS)
def test_words_are_compared_with_the_spans_and_loads(doubts, words):
    assert bool(doubts(f"{HEADER},Remarks\n{JOIST},{cell(words)}\n")) == (words in WORSE)
    assert bool(doubts(f"{cell(words)}\n{HEADER}\n{JOIST}\n")) == (words in WORSE)


def test_words_bear_only_on_the_rows_that_lack_their_value(doubts):
    assert [rows for _, rows in doubts(f"Live load 100 psf\n{HEADER}\n{JOIST}\nJ2,800S200-54,16,16,15,100\n")] == [[0]]
    assert not doubts(f"{HEADER},Remarks\n{JOIST}; 900 lb at 8 ft,900 lb point load at midspan\n")


@pytest.mark.parametrize(
    ("header", "agrees", "differs", "key"),
    [
        ("Defl. limit", "L/360", "L/600", "deflection_limit"),
        ("Defl. limit", "240", "480", "deflection_limit"),
        ("Allowable deflection", "L/240", "L/480", "deflection_limit"),
        ("Bearing (in)", "3.5", "1", "N_b"),
        ("Bearing length", "4 in", "40 mm", "N_b"),
        ("O.C. (in)", "16", "24", "spacing"),
    ],
)
def test_a_spare_column_is_compared_with_the_value_that_is_used(doubts, header, agrees, differs, key):
    [(doubt, rows)] = doubts(f"{HEADER},{header}\n{JOIST},{agrees}\n{JOIST},{differs}\n")
    assert (f'--column "{header}={key}"' in doubt, rows) == (True, [1])


def test_advice_names_the_keys_of_spans_and_loads(doubts):
    assert "overhang_left or overhang_right" in doubts(f"{HEADER},Cantilever (ft)\n{JOIST},4\n")[0][0]
    assert '"SL (psf)=snow"' in doubts(f"{HEADER},SL (psf)\n{JOIST},30\n")[0][0]
    with pytest.raises(InputError, match=r"(?s)DL \(psf\)=dead.*LL \(psf\)=live"):
        doubts(f"Mark,Section,Span (ft),Spacing (in),DL (psf),LL (psf)\n{JOIST}\n")


def test_a_note_that_asks_for_another_section_or_steel_than_its_row_has(studs, read):
    notes = ["use 362S162-33", "use 33 ksi", "use 600S162-54", "use 50 ksi", "use 600T125-54 track"]
    content = f"{STUDS},Notes\n" + "".join(f"S{row},600S162-54,50,10,{note}\n" for row, note in enumerate(notes))
    assert [row["status"] for row in studs(content).rows] == ["error", "error", "pass", "pass", "pass"]
    assert not read(content, library=EARLIER).unread


@pytest.mark.parametrize(
    "footer",
    ["1. Loads are factored (LRFD).", "Notes:\n1. Galvanize all\n2) See plan", ",,,\n(a) See plan", "Checked by JM"],
)
def test_a_footnote_is_no_member(read, footer):
    content = f"{STUDS}\nS1,600S162-54,50,10\n1. Corner stud\nS3\n{footer}\n"
    cases = read(content, blank="above")
    assert ([row.name for row in cases.rows()], cases.unread) == (["S1", "1. Corner stud", "S3"], [])
    assert len(read(content, library=EARLIER)) > 3


@pytest.mark.parametrize("keys", ["600S162-54,50", ","])
def test_a_pass_must_hold_for_the_nameless_rows_under_it(studs, read, keys):
    # The stud carries 18.95 kN.
    content = f"{STUDS}\nS1,600S162-54,50,10\n,{keys},12\n,{keys},30\nS2,600S162-54,50,10\n,{keys},12\n"
    assert [row["status"] for row in studs(content).rows] == ["error", "pass", "fail", "pass", "pass"]
    assert studs(content, "--set", "blank=default").rows[0]["status"] == "pass"
    earlier = read(content, library=EARLIER, has_all_demands=True)
    assert not any(0 in reading.rows for reading in earlier.other_readings)
