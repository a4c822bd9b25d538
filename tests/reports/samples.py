"""Documents for the tests of the writers."""

import datetime
import io
import math

import PIL.Image

from reports.content.common.document import (
    Bullets,
    Callout,
    Column,
    Contents,
    Divider,
    Document,
    Emphasis,
    Equation,
    Figure,
    Heading,
    Image,
    ItemList,
    LineBreak,
    Link,
    Listing,
    Mono,
    PageBreak,
    Paragraph,
    Picture,
    Quote,
    Strong,
    Table,
    WebLink,
)
from reports.content.figures.model import DimensionLine, Label, Panel, Plot, Series
from reports.content.inline_maths import read_maths
from reports.content.maths.layout import (
    Amount,
    Brackets,
    Cases,
    Fraction,
    Function,
    Number,
    Operator,
    Power,
    Root,
    Symbol,
    Words,
    row,
)

HOSTILE = r"C_1 & 50% #2 \input{x} $a$ <b>"
DATE = datetime.date(2026, 3, 2)

PLUS, MINUS, TIMES, SLASH, EQUALS, COMMA = map(Operator, "+−·/=,")
SLENDERNESS = Symbol("λ", "LG", anchor="c1.lambda_LG")
P_NG = Symbol("P", "nG")


def kilonewtons(digits):
    return Amount(Number(digits), "kN")


def joined(operator, terms):
    return row(*[part for term in terms for part in (operator, term)][1:])


def strength(slenderness, load):
    power = Power(slenderness, Number("0.8"))
    return row(Brackets(row(Number("1"), MINUS, Fraction(Number("0.15"), power))), TIMES, Fraction(load, power))


STEP = Equation(
    "Local-global strength",
    Symbol("P", "nLG"),
    (strength(SLENDERNESS, P_NG), strength(Number("2.5659"), kilonewtons("214.76")), kilonewtons("93.92")),
    key="P_nLG",
    cites=("AISI S100-16 Eq. E3.2.1-2", "Batista et al. Eq. 1.a"),
    lead=(row(SLENDERNESS, EQUALS, Number("2.566"), Operator(">"), Number("0.776")), ", so"),
    anchor="c1.P_nLG",
)
STEPS = (
    Equation(
        "Local-global slenderness",
        SLENDERNESS,
        (
            Root(Fraction(P_NG, Symbol("P", "crℓ"))),
            Root(Fraction(kilonewtons("214.76"), kilonewtons("32.62"))),
            Number("2.566"),
        ),
        key="lambda_LG",
        cites=("AISI S100-16 Eq. E3.2.1-3",),
        anchor="c1.lambda_LG",
    ),
    STEP,
    Equation(
        "Global reduction",
        Symbol("χ", "n"),
        (
            Cases(
                (
                    (
                        Power(Number("0.658"), Power(Symbol("λ", "G"), Number("2"))),
                        row(Words("if"), Symbol("λ", "G"), Operator("≤"), Number("1.5")),
                    ),
                    (
                        Fraction(Number("0.877"), Power(Symbol("λ", "G"), Number("2"))),
                        row(Words("if"), Symbol("λ", "G"), Operator(">"), Number("1.5")),
                    ),
                )
            ),
        ),
        cites=("AISI S100-16 Eq. E2-2, E2-3",),
        note=("Łukasz and João use φ ≤ 0.85, ℓ × 2 mm⁴ − 1 and ", Mono("chi_n"), "."),
    ),
    Equation(
        "Every kind of symbol",
        Symbol("k", "φfe", "*", "tilde"),
        (
            row(
                Operator("−", unary=True),
                Power(Symbol("x", "c,Rd", "*", "bar"), Number("2")),
                Symbol("E"),
                PLUS,
                Function("min", row(Symbol("b"), SLASH, Symbol("t"), COMMA, Symbol("∞"))),
                MINUS,
                Brackets(Number("-1,28"), "bars"),
                TIMES,
                Power(Brackets(Amount(Number("1.5", -9), "mm⁻²")), Number("2")),
            ),
            row(Amount(Number("90"), "°"), PLUS, Amount(Number("0,776"), "kN/cm²"), PLUS, Amount(Number("5"), "%")),
        ),
    ),
)

_TERMS = [kilonewtons(f"{1000 + 37 * index}.25") for index in range(14)]
SUM = joined(PLUS, _TERMS)
LONG = {
    "sum": SUM,
    "brackets": row(Number("0.85"), TIMES, Power(Brackets(SUM), Number("2")), MINUS, Brackets(SUM, "bars")),
    "min": Function("min", joined(COMMA, [strength(Number("2.5659"), term) for term in _TERMS[:6]])),
    "fraction": row(Fraction(SUM, row(Number("2"), TIMES, Brackets(SUM))), TIMES, Number("3")),
    "root": Root(Fraction(SUM, kilonewtons("32.62"))),
    "exponent": Power(Number("0.999"), Fraction(SUM, kilonewtons("1000"))),
    "product": row(*[Brackets(row(term, MINUS, kilonewtons("1000"))) for term in _TERMS[:8]]),
}
WIDE_CASES = Cases(((SUM, row(Words("if"), SUM, Operator("≤"), P_NG)), (P_NG, Words("in all other cases " * 9))))
LONG_STEPS = tuple(
    Equation(f"Long {name}", Symbol("P", "n"), (side, kilonewtons("1.0")), cites=("Office manual, Eq. 4",))
    for name, side in {**LONG, "cases": WIDE_CASES}.items()
)

_X = tuple(index / 20 for index in range(1, 70))
_LENGTHS = tuple(10 * 1.15**index for index in range(46))
CURVES = Plot(
    (
        Panel(
            (
                Series(
                    _X, tuple(1 if x <= 0.776 else (1 - 0.15 / x**0.8) / x**0.8 for x in _X), colour=1, label="Local"
                ),
                Series(_X, tuple(1 / x**2 for x in _X), "dashed", -1, "Elastic, 1/λ²"),
                Series((2.566,), (0.437,), "points", 2, "C1, P_nLG"),
            ),
            title="Strength curves",
            x_label="Slenderness λ_LG",
            y_label="P_n/P_y",
            x_range=(0, 3.5),
            y_range=(0, 1.1),
            labels=(Label((2.566, 0.437), "93.92 kN"),),
        ),
        Panel(
            (Series(_LENGTHS, tuple(60 + 25 * math.cos(4 * math.log10(x)) for x in _LENGTHS), label="Signature"),),
            title="Signature curve",
            x_label="Half-wavelength, mm",
            y_label="P_cr, kN",
            log_x=True,
        ),
    )
)
DRAWING = Plot(
    (
        Panel(
            (Series((70, 70, 0, 0, 70, 70), (20, 0, 0, 200, 200, 180), "thick"), Series((20.3,), (100,), "cross", 2)),
            drawing=True,
            labels=(Label((20.3, 100), "C"),),
            dimensions=(
                DimensionLine((0, 0), (0, 200), 20, "b_w = 200 mm"),
                DimensionLine((0, 200), (70, 200), 20, "b_f = 70 mm"),
                DimensionLine((70, 200), (70, 180), 20, "b_s = 20 mm"),
            ),
        ),
        Panel((Series((0, 1, 2), (93.9, 78.1, 81.5), "bars", 1),), x_names=("DSM", "LD", "GDSM"), y_label="P_n, kN"),
    ),
    height=55,
)

SUMMARY = Table(
    (
        Column("Member"),
        Column("Governs", 2),
        Column((Symbol("P", "a"), ", kN"), align="right"),
        Column("Utilisation", align="right"),
        Column("Verdict"),
    ),
    (
        (Link("C1", "c1"), "local-global", "79.835", "0.7515", Strong("pass")),
        (Link("C2", "nowhere"), "distortional", kilonewtons("59.976"), "1.0004", Strong("FAIL")),
    ),
    flagged=frozenset({1}),
)
REPORT = Document(
    "Mezzanine columns",
    (
        Heading("Summary"),
        SUMMARY,
        Callout(
            "Warnings",
            (
                "The LD proposal gives 17% less than the code's DSM.",
                ("Limit broken: ", row(Fraction(Symbol("b"), Symbol("t")), Operator("≤"), Number("60"))),
            ),
        ),
        Callout("All other members pass", ("The engineer stays responsible for the design.",), "good"),
        Contents("Contents"),
        Paragraph("To repeat this calculation:", small=True),
        Listing("coldcalc check column.toml -o column.pdf\n    --set f_y='350 MPa'"),
        Figure(DRAWING, "The section, and the methods compared."),
        PageBreak(),
        Heading("Member C1", anchor="c1"),
        Heading("Working", 2),
        Heading("Direct Strength Method", 3),
        *STEPS,
        Figure(CURVES, ("The member on its curves, at ", SLENDERNESS, ".")),
        Heading("Long equations"),
        *LONG_STEPS,
        Heading("References"),
        Bullets(("AISI S100-16, North American Specification.", "Batista et al.")),
    ),
    title_block=(
        ("Project", "Warehouse extension"),
        ("Job", "24-117"),
        ("Revision", "B"),
        ("Date", "2026-03-02"),
        ("Engineer", "Łukasz Conceição"),
    ),
    reference="24-117 rev. B",
    footer="coldcalc 0.1.0 · not signed",
    date=DATE,
)


def picture(kind="png", size=(300, 120)):
    file = io.BytesIO()
    PIL.Image.new("RGB", size, "steelblue").save(file, kind)
    return Picture(file.getvalue(), kind, *size)


def nested(depth):
    """A numbered list in a quote in a numbered list, and so on."""
    inner = (Quote((nested(depth - 1),)),) if depth > 1 else (Listing("innermost"),)
    return ItemList(((Paragraph(f"level {depth}"), *inner),), start=depth)


ADDRESS = "https://example.org/a_b?c=1&d=%20~e#f"
PROSE = Document(
    "Prose",
    (
        Paragraph(
            (
                Emphasis(("Slanted and ", Emphasis("bold", strong=True), " with ", Mono("code"))),
                LineBreak(),
                WebLink(("a ", Emphasis("site")), ADDRESS),
                WebLink(", no link", "javascript:alert(1)"),
                WebLink(", no mark. ", "urn:coldcalc:sign:engineer"),
                read_maths(r"M_{Ed} = \frac{w L^2}{8} \le 0.85 \times \sqrt{f'_c} \pm \min(a, -b) \ne 3\,\text{kN}"),
            )
        ),
        ItemList(((Paragraph("third"), ItemList(((Paragraph("inner"),), ()))), (Paragraph("fourth"), SUMMARY)), 3),
        Quote((Paragraph("quoted"), Paragraph("twice"))),
        Divider(),
        Image(picture(), "A plan", "The plan"),
        Image(picture("jpeg", (3000, 500))),
        Table((Column("Middle", align="center"),), (("cell",),), caption="The loads", anchor="loads"),
        Paragraph(Link("see the loads", "loads")),
        nested(5),
    ),
    date=DATE,
)


def everywhere(text):
    """A document with the text in each place that takes any, after a mark such as "p7" that tells the places apart."""
    places = []

    def here():
        places.append(f"p{len(places)} {text}")
        return places[-1]

    blocks = (
        Contents(here()),
        Heading(here(), anchor="top"),
        Heading(here(), 2),
        Heading(here(), 3),
        *(Paragraph(kind) for kind in (here(), Strong(here()), Mono(here()), Link(here(), "top"), Words(here()))),
        Paragraph((Emphasis(here(), strong=True), LineBreak(), WebLink(here(), f"https://example.org/{text}"))),
        Bullets((here(),)),
        ItemList(((Paragraph(here()), Quote((Paragraph(here()),))),), 1),
        Image(picture(size=(30, 10)), text, here()),
        Callout(here(), (here(),)),
        Listing(here()),
        Table((Column(here()),), ((here(),), (here(),)), frozenset({1}), here()),
        Equation(here(), P_NG, (Number("1"),), lead=here(), note=here()),
        Equation("", P_NG, (Number("1"),), key=here(), cites=(here(),)),
        Figure(Plot((Panel((Series((0, 1), (0, 1)),)),), height=20), here()),
    )
    return Document(here(), blocks, ((here(), here()),), here(), here(), date=DATE), places
