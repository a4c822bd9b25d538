import os
import subprocess
import sys
from pathlib import Path

import pytest

import clauses
import coldcalc
import reports

COLUMN = Path(__file__).parent.parent / "examples" / "column.toml"


def python(folder, *arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, encoding="utf-8")


def plant(folder, *names):
    for name in names:
        (folder / f"{name}.py").write_text("raise SystemExit('a file of the working folder was run')")


def test_it_gives_the_public_names_of_both_packages():
    assert sorted(coldcalc.__all__) == sorted(clauses.__all__ + reports.__all__)
    for package in (clauses, reports):
        assert all(getattr(coldcalc, name) is getattr(package, name) for name in package.__all__)
    assert set(coldcalc.__all__) <= set(dir(coldcalc))
    with pytest.raises(AttributeError, match="no attribute 'chek'"):
        coldcalc.chek  # noqa: B018


@pytest.mark.slow
def test_the_command_runs_among_the_users_own_modules(tmp_path):
    plant(tmp_path, "reports", "clauses", "random", "typing", "sympy")
    done = python(tmp_path, "-m", "coldcalc", "check", COLUMN)
    assert (done.returncode, done.stderr) == (0, "")
    assert "PASS" in done.stdout


def test_the_command_runs_with_the_users_modules_on_the_python_path(tmp_path):
    plant(tmp_path, "reports", "clauses")
    done = python(tmp_path, "-c", "from coldcalc.__main__ import run; run()", "--version", PYTHONPATH=str(tmp_path))
    assert done.stdout == f"coldcalc {clauses.__version__}\n"


@pytest.mark.parametrize(("module", "name"), [("reports", "write"), ("clauses", "solve")])
def test_a_script_is_told_which_of_its_files_is_in_the_way(tmp_path, module, name):
    plant(tmp_path, module)
    done = python(tmp_path, "-c", f"import coldcalc; coldcalc.{name}")
    assert f"{module}.py hides coldcalc's own package '{module}'. Rename it" in done.stderr
