"""What else is on the computer: files in the working folder, and programs that hold an output open."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest

from clauses.errors import InputError
from reports.files import write_all

ROOT = Path(__file__).parents[3]


def test_workers_import_nothing_from_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    for module in ("random", "signal", "joblib"):
        Path(f"{module}.py").write_text("open('imported', 'w').close()")
    script = tmp_path / "bin" / "command.py"  # as the installed command is, outside the working folder
    script.parent.mkdir()
    script.write_text(
        f"import os, sys; sys.path.insert(0, {str(ROOT)!r})\n"
        "from reports.runs.workers import in_processes\n"
        "with in_processes(abs, [-1, -2, -3], 2) as found: print(*found)\n"
        "print('PYTHONSAFEPATH' in os.environ)"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert (done.stdout.split(), Path("imported").exists()) == (["1", "2", "3", "False"], False)


@pytest.mark.parametrize("code", [errno.EACCES, errno.EBUSY])
def test_an_output_that_another_program_holds_open_is_named(monkeypatch, code):
    def refuse(*paths):
        raise OSError(code, "Access is denied")

    Path("out.pdf").write_bytes(b"earlier")
    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(InputError, match=r"out\.pdf.*another program has it open"):
        write_all({Path("out.pdf"): b"later"})
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"out.pdf": b"earlier"}
