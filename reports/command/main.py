"""The entry point: gathers the commands, and turns errors into messages and exit statuses."""

from __future__ import annotations

import errno
import io
import os
import sys
from typing import Annotated

import typer

from clauses.errors import InputError, Problem
from clauses.version import __version__
from reports.command import (
    browse,
    check,
    collapse,
    continuity,
    evaluate,
    fit,
    init,
    packages,
    preview,
    schema,
    shared,
    statistics,
    table,
)

_CALCULATING = ("check", "table", "eval")

app = typer.Typer(
    context_settings={"max_content_width": 120},
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _module in (init, check, preview, table, evaluate, browse, continuity, collapse, statistics, fit, packages, schema):
    app.add_typer(_module.app)


def _version(asked: bool) -> None:
    if asked:
        print(f"coldcalc {__version__}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def coldcalc(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    """Checks cold-formed steel members, and writes the calculation that an engineer signs.

    Exit status: 0 all is well; 1 a member or a verification fails; 2 the input or the call is wrong.
    """
    if context.obj and context.invoked_subcommand in _CALCULATING:
        from reports.command.unit_cache import use_cached_registry

        use_cached_registry()


def main(arguments: list[str] | None = None, *, owns_process: bool = False) -> int:
    """Runs one command, and returns its exit status. Only if it `owns_process` may it replace pint's registry."""
    try:
        app(arguments, prog_name="coldcalc", obj=owns_process)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except InputError as error:
        shared.print_errors(error.problems)
        return 2
    except ModuleNotFoundError as error:  # run.py installs only what the commands so far have needed
        cause = f"this command needs the package {error.name}, which is not installed."
        shared.print_errors([Problem(f"{cause} Run it as `python run.py …`, or install all of coldcalc with pip.")])
        return 2
    return 0


def run() -> None:
    """Runs the command that `sys.argv` gives, and exits with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows has a code page without Greek
            stream.reconfigure(encoding="utf-8", errors="replace")
    status = 2
    try:
        status = main(owns_process=True)
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.ENOSPC):
            raise
        if error.errno == errno.ENOSPC:
            status = 2
            print(f"error: the output cannot be written: {error.strerror}.", file=sys.stderr)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
