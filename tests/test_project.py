"""What the project says of itself is true: its dependencies, its layout and its launcher."""

import ast
import re
import runpy
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
OURS = ("clauses", "coldcalc", "reports")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def plain(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def imported():
    """The dotted name of all that the source imports from other people's packages."""
    for path in (path for package in OURS for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                names = (start + alias.name for alias in node.names)
                yield from (name for name in names if name.split(".")[0] not in (*OURS, *sys.stdlib_module_names))


def test_every_imported_package_is_declared_and_no_private_name_is_imported():
    extras = [one for name, listed in PROJECT["optional-dependencies"].items() if name != "test" for one in listed]
    declared, homes, names = {*map(plain, PROJECT["dependencies"] + extras)}, packages_distributions(), set(imported())
    tops = {name.split(".")[0] for name in names}
    assert sorted(top for top in tops if declared.isdisjoint(map(plain, homes[top]))) == []
    assert sorted(name for name in names if re.search(r"\._(?!_)", name)) == []


def test_the_architecture_page_lists_the_folders():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    for package in ("clauses", "reports"):
        listed = re.findall(
            r"^  (\w+)/", re.search(rf"^{package}/.*\n((?:  .*\n)+)", page, re.MULTILINE)[1], re.MULTILINE
        )
        assert sorted(listed) == sorted(path.parent.name for path in (ROOT / package).glob("*/__init__.py"))


@pytest.mark.slow
def test_a_check_needs_none_of_the_packages_that_the_launcher_installs_later(tmp_path):
    later = runpy.run_path(str(ROOT / "run.py"))["LATER"]
    assert set(later) <= set(map(plain, PROJECT["dependencies"]))
    hidden = [top for top, homes in packages_distributions().items() if set(map(plain, homes)) <= set(later)]
    script = f"""
import sys
sys.modules.update(dict.fromkeys({[*hidden, "dask"]}))
from reports.command.main import main
calls = (
    "check examples/mezzanine.md -o {tmp_path.as_posix()}/a.pdf",
    "check examples/schedule.toml -o {tmp_path.as_posix()}/a.xlsx",
    "check examples/stud.toml -o {tmp_path.as_posix()}/a.docx -o {tmp_path.as_posix()}/a.tex",
)
sys.exit(max(main(call.split()) for call in calls))
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_package_that_is_not_installed_yet_is_named(coldcalc, monkeypatch, tmp_path):
    (tmp_path / "sheet.md").write_text("Words.")
    monkeypatch.delitem(sys.modules, "reports.preview.server", raising=False)
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    ran = coldcalc("preview", tmp_path / "sheet.md")
    assert (ran.status, "needs the package uvicorn" in ran.err) == (2, True)
