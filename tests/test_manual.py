"""The manual's examples, and the example files, run as they stand."""

import doctest
import re
import runpy
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import clauses
import reports
from reports.command.main import app

ROOT = Path(__file__).parents[1]


def blocks(page, *languages):
    text = (ROOT / page).read_text(encoding="utf-8")
    found = re.findall(rf"^```(?:{'|'.join(languages)})\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)
    assert found
    return found


def commands(page):
    lines = "".join(blocks(page, "console", "sh")).replace("\\\n", "").splitlines()
    calls = (re.fullmatch(r"(?:\$ )?(?:coldcalc|python run.py) (.*?)(?: > .*)?", line) for line in lines)
    return [shlex.split(call[1], comments=True) for call in calls if call]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "tests/data", tmp_path / "tests/data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLDCALC_PASSPHRASE", "only for this test")


@pytest.mark.slow
def test_the_readme(coldcalc):
    main, test = commands("README.md")
    assert (coldcalc(*main).status, test) == (0, ["test"])
    assert Path("joist.pdf").read_bytes().startswith(b"%PDF")
    assert blocks("README.md", "toml")[0] in Path("examples/joist.toml").read_text(encoding="utf-8")
    links = re.findall(r"\]\((.*?)\)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert [link for link in links if not (ROOT / link).exists()] == []


@pytest.mark.slow
def test_the_tutorial(coldcalc):
    Path("floor.toml").write_text(blocks("docs/tutorial.md", "toml")[0])
    for call, block in zip(commands("docs/tutorial.md"), blocks("docs/tutorial.md", "console"), strict=True):
        ran, shown = coldcalc(*call), [line for line in block.splitlines()[1:] if line != "…"]
        # The padding of a table's columns depends on the version of the library that sets them.
        printed = [line.split() for line in ran.out.splitlines()]
        assert (ran.status, [line for line in shown if line.split() not in printed]) == (0, [])


@pytest.mark.slow
@pytest.mark.parametrize("page", ["schedules", "forces", "load-tables", "sheets", "signing", "calibration"])
def test_commands(coldcalc, page):
    calls = [call for call in commands(f"docs/{page}.md") if "--scheduler" not in call]
    assert [(ran.status, ran.err) for ran in (coldcalc(*call) for call in calls)] == [(0, "")] * len(calls)


@pytest.mark.parametrize(
    "page",
    [
        *("job-file", "sections", "beams", "beam-columns", "holes", "bearing"),
        *("lightest", "deflection", "purlins", "pairs", "spans"),
    ],
)
def test_jobs(coldcalc, page):
    Path("job.toml").write_text(blocks(f"docs/{page}.md", "toml")[0])
    assert coldcalc("check", "job.toml").status == 0


def test_the_python_page():
    assert doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8") == (0, 19)


@pytest.mark.parametrize(
    ("page", "name"), [("CONTRIBUTING", "CODES"), ("docs/calibration", "study"), ("docs/continuity", "seam")]
)
def test_python_blocks(page, name):
    found = {}
    exec(blocks(f"{page}.md", "python")[0], found)
    assert found[name]


def test_every_command_and_public_name_is_in_the_manual():
    from typer.main import get_command

    listed, python = ((ROOT / f"docs/{page}.md").read_text(encoding="utf-8") for page in ("commands", "python"))
    assert [name for name in get_command(app).commands if f"`coldcalc {name}" not in listed] == []
    public = [f"`{name}`" for package in (clauses, reports) for name in package.__all__]
    assert [name for name in public if name not in python] == []


@pytest.mark.parametrize("job", sorted(path.name for path in (ROOT / "examples").glob("*.toml")))
def test_example_jobs(coldcalc, job):
    assert coldcalc("check", f"examples/{job}", "-o", "out.html").status == 0


def test_the_plot_of_strength_against_length(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["plot", "strength.svg"])
    thick, middle, thin = (
        line.get_ydata() for line in runpy.run_path("examples/strength_against_length.py")["axes"].lines
    )
    assert all(thick > middle) and all(middle > thin) and all(thin[:-1] >= thin[1:])
    assert Path("strength.svg").exists()
