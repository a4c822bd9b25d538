"""The entry point: gathers the commands, and turns errors into messages and exit statuses."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from clauses.errors import InputError
from clauses.version import __version__

_MODULES = ("init", "check", "table", "evaluate", "browse", "continuity", "statistics", "packages")
_MOST_PROBLEMS = 200

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for _name in _MODULES:
    if find_spec(f"reports.command.{_name}"):
        app.add_typer(import_module(f"reports.command.{_name}").app)


def _version(asked: bool) -> None:
    if asked:
        print(f"coldcalc {__version__}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def coldcalc(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    """Checks cold-formed steel columns, and writes the calculation that an engineer signs.

    Exit status: 0 all is well; 1 a member or a verification fails; 2 the input or the call is wrong.
    """


def main(arguments: list[str] | None = None) -> int:
    """Runs one command, and returns its exit status."""
    try:
        app(arguments, prog_name="coldcalc")
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            print("error:", "".join(c if c.isprintable() or c == "\n" else "?" for c in str(problem)), file=sys.stderr)
        if len(error.problems) > _MOST_PROBLEMS:
            print(f"… and {len(error.problems) - _MOST_PROBLEMS} more.", file=sys.stderr)
        return 2
    return 0


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows has a code page without Greek
            stream.reconfigure(encoding="utf-8", errors="replace")
    status = main()
    try:
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
