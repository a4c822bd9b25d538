"""Web crippling and deflection in a span table."""

import pytest

ASD, LRFD = "code=AISI S100-16 ASD", "code=AISI S100-16 LRFD"
BEARING = ("N_b=3.5 in", "fastened=true")
# Nothing buckles, so the stiffness is the gross one: SFIA lists an I_x of 2.861 in⁴ for 600S162-54.
STOCKY = ("M_L=none", "M_D=none")


@pytest.fixture
def table(coldcalc):
    def run(section, length, *settings, options=("--json",), find="w_u"):
        keys = [part for key in ("M_G=none", *settings) for part in ("--set", key)]
        return coldcalc("table", section, "--find", find, "--length", length, "--grade", "50 ksi", *keys, *options)

    return run


def only_case(outcome):
    (case,) = outcome.json["cases"]
    return case


def test_a_punched_joist_that_passes_in_bending_cripples_on_its_bearing(table, coldcalc):
    joist = ("1000S162-54", "10 ft", ASD, "punchout=standard", "w_u=220 plf")
    without = table(*joist)
    assert (only_case(without)["status"], only_case(without)["utilisation"]) == ("pass", pytest.approx(0.90, abs=0.005))
    assert {"web crippling and bearing", "deflection"} < set(without.json["not_checked"])

    outcome = table(*joist, *BEARING)
    case = only_case(outcome)
    assert (outcome.status, case["status"], case["check"]) == (1, "fail", "crippling")
    # Without holes the ratio is 1.31. A hole beside the bearing leaves 1.01 − 0.325·1.5/9.717 of the strength.
    assert case["utilisation"] == pytest.approx(1.31 / 0.9598, rel=0.003)
    assert "web crippling and bearing" not in outcome.json["not_checked"]
    assert "deflection" in outcome.json["not_checked"]


@pytest.mark.parametrize(("keys", "kips"), [((), 0.909), (("e_opp=0 in",), 0.623)])
def test_a_short_span_carries_twice_the_reaction_of_sfia(table, keys, kips):
    case = only_case(table("600S162-54", "4 ft", ASD, *BEARING, *STOCKY, *keys))
    assert case["available"] == {"value": pytest.approx(2000 * kips / 4, rel=0.002), "unit": "lbf/ft"}


@pytest.mark.parametrize(
    ("keys", "share"),
    [((ASD,), 1), ((ASD, "deflection_share=0.8"), 0.8), ((LRFD, "service_share=0.7", "deflection_share=0.8"), 0.56)],
)
def test_sfia_lists_72_plf_for_a_deflection_of_a_360th(table, keys, share):
    case = only_case(table("600S162-54", "12 ft", "deflection_limit=L/360", *BEARING, *STOCKY, *keys))
    assert (case["check"], case["available"]["value"]) == ("deflection", pytest.approx(72.4 / share, rel=0.002))


@pytest.mark.parametrize(
    ("keys", "divisor"),
    [
        (("deflection_limit_total=L/400",), 400),
        (("deflection_limit=L/480", "deflection_share=0.5", "deflection_limit_total=L/360"), 360),
        (("deflection_limit=L/480", "deflection_share=0.9", "deflection_limit_total=L/360"), 0.9 * 480),
        (("deflection_limit=0.3 in", "deflection_share=0.5", "deflection_limit_total=0.4 in"), 144 / 0.4),
    ],
)
def test_the_more_severe_limit_on_deflection_holds(table, keys, divisor):
    case = only_case(table("600S162-54", "12 ft", ASD, *STOCKY, *keys))
    assert case["available"]["value"] == pytest.approx(72.4 * 360 / divisor, rel=0.002)


def test_a_top_flange_that_is_held_continuously_does_not_buckle_sideways(table, coldcalc):
    options = ("table", "800S162-54", "--find", "w_u", "--length", "16 ft", "--grade", "50 ksi", "--set", ASD, "--json")
    held = (*options, "--set", "braces_top=continuous")
    assert only_case(coldcalc(*held))["available"] == only_case(table("800S162-54", "16 ft", ASD))["available"]
    under_uplift = coldcalc(*held, "--set", "through_fastened=true")
    assert under_uplift.status == 2 and "braces_top: is not used" in under_uplift.out + under_uplift.err


def test_the_span_of_a_service_moment_follows_the_length(table):
    outcome = table("600S162-54", "12 ft:24 ft:12 ft", ASD, "deflection_limit=L/360", *STOCKY, find="M_s")
    moments = [case["available"]["value"] for case in outcome.json["cases"]]
    assert moments == pytest.approx([48 * 29_500 * 2.861 / (5 * 360 * span) for span in (144, 288)], rel=0.002)


@pytest.mark.slow
def test_the_load_twists_the_member_in_step(table):
    keys = ("600S162-54", "8 ft", ASD, "load_at=mid-flange")
    greatest = only_case(table(*keys))
    halved = only_case(table(*keys, f"w_u={greatest['available']['value'] / 2} plf"))
    assert (greatest["check"], halved["utilisation"]) == ("torsion", pytest.approx(0.5))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ((LRFD, "deflection_limit=L/360"), "service_share: missing"),
        ((ASD, "deflection_share=0.5"), "Give its limit"),
        ((ASD, "deflection_limit=L/360", "deflection_share=2"), "out of range"),
        ((ASD, "deflection_limit=L/360", "load_shape=central"), "does not fit w_u"),
        ((ASD, "deflection_limit=L/360", "deflection_limit_total=1 in"), "Make a second table"),
        ((ASD, "deflection_limit_total=L/240", "deflection_share=0.5"), "is for deflection_limit"),
        ((LRFD, "deflection_limit_total=L/240"), "service_share: missing"),
        ((ASD, "R_u=1 kip", *BEARING), "from which it follows"),
        ((ASD, "span=9 ft"), "from which it follows"),
        ((ASD, "fastened=true"), "N_b: missing"),
        (("code=NBR 14762:2010", *BEARING), "not checked to NBR"),
    ],
)
def test_what_is_refused(table, keys, words):
    outcome = table("600S162-54", "8 ft", *STOCKY, *keys, options=())
    assert outcome.status == 2
    assert words in " ".join(outcome.err.split())
