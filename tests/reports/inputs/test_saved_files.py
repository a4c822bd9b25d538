"""Job files as people's editors save them."""

import codecs
import re

import pytest

JOB = """title = "Façade"
[[member]]
name = "Café"
code = "AISI S100-16 LRFD"
P_y = "252.45 kN"
P_L = "32.62 kN"
P_D = "79.07 kN"
P_G = "653.5 kN"
"""


@pytest.fixture
def check(coldcalc, tmp_path):
    def run(content, *options):
        (tmp_path / "job.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return coldcalc("check", tmp_path / "job.toml", "--json", *options)

    return run


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + JOB.replace("\n", "\r\n").encode(),
        JOB.encode("utf-16"),
        codecs.BOM_UTF16_BE + JOB.encode("utf-16-be"),
        JOB.encode("utf-16-le"),
        JOB.encode("cp1252"),
        JOB.encode().replace("ç".encode(), b"\xe7"),
        JOB.replace("é", "e\u0301"),
        JOB.replace("\n", "\r") + "\x1a",
        re.sub('"(.*)"', r"“\1”", JOB),
        re.sub('"(.*)"', r"‘\1’", JOB).encode("cp1252"),
        JOB.replace(" = ", "\u00a0=\u00a0"),
        JOB.replace(".", ","),
    ],
    ids=range(12),
)
def test_batistas_example_however_it_is_saved(check, content):
    (member,) = check(content).json["members"]
    assert member["name"] == "Café"
    assert member["methods"]["dsm"]["P_n"]["value"] == pytest.approx(93.92, abs=0.005)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (JOB.replace('"653.5 kN"', "653.5 kN"), "need quotes"),
        (JOB.encode("cp1252") + b"# \x81", "not text in UTF-8, UTF-16 or Windows-1252"),
        ('schedule = "s.csv"\n' + JOB, "either members or a schedule"),
        ('sheet = "One"\n' + JOB, "sheet: is for a schedule"),
        ('schedule = "gone.csv"', "gone.csv: the file cannot be read"),
        ('schedule = "s.ods"', "ends in .csv or .xlsx"),
        ("schedule = true", "must be text"),
        ('schedule = " "', "must name a file"),
    ],
    ids=range(8),
)
def test_a_job_that_cannot_be_read_says_why(check, content, message):
    outcome = check(content)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
