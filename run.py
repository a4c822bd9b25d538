"""Runs coldcalc from this checkout, with nothing but Python. The first run sets up the folder .venv.

python run.py check examples/column.toml -o column.pdf    (or any other command of coldcalc)
python run.py test
python run.py benchmark
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {"test": ["-m", "pytest", "-n", "auto"], "benchmark": ["-m", "benchmarks"]}


def set_up(extra: str) -> None:
    """Installs the project, unless this .venv already has it as pyproject.toml now describes it."""
    stamp = HOME / f"installed-{extra or 'main'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted and PYTHON.exists():
        return
    print("Installing what coldcalc needs in .venv. This takes a minute or two, once.", file=sys.stderr)
    if not any(HOME.glob("installed-*")) or not PYTHON.exists():
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable"]
    subprocess.run([*install, f".[{extra}]" if extra else "."], cwd=ROOT, stdout=sys.stderr, check=True)
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        print("coldcalc needs Python 3.11 or later.", file=sys.stderr)
        return 2
    task = TASKS.get(arguments[0]) if arguments else None
    try:
        set_up("test" if task else "")
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"The set-up failed: {error}", file=sys.stderr)
        return 2
    try:
        if task:
            return subprocess.call([PYTHON, *task, *arguments[1:]], cwd=ROOT)
        return subprocess.call([PYTHON.with_name("coldcalc"), *arguments])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
