"""Runs coldcalc from this checkout, with nothing but Python. The first run sets up the folder .venv.

python run.py check examples/joist.toml -o joist.pdf      (or any other command of coldcalc)
python run.py test                                        (add -m "" for the slow tests too)
python run.py benchmark
"""

import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {"test": ["-m", "pytest", "-n", "auto", "-m", "not slow"], "benchmark": ["-m", "benchmarks"]}
# What is installed for a first check, for any command, and for the tasks. Each part holds those before it.
PARTS = ("check", "main", "test")
LIGHT_COMMANDS = ("check", "init", "list", "show", "eval", "--help", "-h", "--version")
# The dependencies that those commands never import: they are for signing, statistics and the preview.
LATER = (
    *("aiohttp", "asn1crypto", "certifi", "cryptography", "pyhanko", "pyhanko-certvalidator"),
    *("starlette", "tomlkit", "uvicorn", "watchfiles"),
)


def set_up(part: str) -> None:
    """Installs one of `PARTS`, unless this .venv already has it as pyproject.toml now describes it."""
    described = (ROOT / "pyproject.toml").read_bytes()
    wanted = hashlib.sha256(described + os.fsencode(ROOT)).hexdigest()
    stamps = [HOME / f"installed-{name}" for name in PARTS[PARTS.index(part) :]]
    if PYTHON.exists() and any(stamp.exists() and stamp.read_text() == wanted for stamp in stamps):
        return
    print("Installing what this command needs in .venv. That is done once.", file=sys.stderr)
    if not any(HOME.glob("installed-*")) or not PYTHON.exists():
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    if part == "check":
        import tomllib

        listed = tomllib.loads(described.decode())["project"]["dependencies"]
        # Python compiles the few modules that a check uses, so pip need not compile them all.
        pip_install(["--no-compile"] + [one for one in listed if re.match(r"[\w-]+", one)[0] not in LATER])
        pip_install(["--no-deps", "--editable", "."])
    else:
        pip_install(["--editable", ".[test]" if part == "test" else "."])
    stamps[0].write_text(wanted)


def pip_install(arguments: list[str]) -> None:
    """Installs in .venv, and shows pip's own progress."""
    command = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", *arguments]
    subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=True)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        print("coldcalc needs Python 3.11 or later.", file=sys.stderr)
        return 2
    task = TASKS.get(arguments[0]) if arguments else None
    try:
        set_up("test" if task else "check" if not arguments or arguments[0] in LIGHT_COMMANDS else "main")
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
