"""Gets the job back out of a package."""

from __future__ import annotations

import os
import shlex
from pathlib import Path

from clauses.errors import InputError
from reports.content.working.data import dumps
from reports.files import write_all
from reports.packages.contents.kinds import check_arguments
from reports.packages.contents.manifest import MANIFEST, RESULTS, from_json, to_json
from reports.packages.contents.read import Package
from reports.packages.contents.safe_file_names import safe_names


def extract(package: Package, folder: Path) -> dict[str, Path]:
    """Writes its files, results and manifest, and replaces nothing. Returns where each file went, by its name."""
    check_arguments(package.manifest)
    paths = {name: folder / safe for name, safe in safe_names(package.files, folders=True).items()}
    files = {paths[name]: content for name, content in package.files.items()}
    for name, data in ((RESULTS, package.results), (MANIFEST, from_json(MANIFEST, to_json(package.manifest)))):
        files[folder / name] = dumps(data).encode(errors="backslashreplace")
    for path in files:
        if os.path.lexists(path):
            raise InputError("it exists already. Extract into a new folder.", file=str(path))
        if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder)):
            raise InputError("a link leads out of the folder. Extract into a new folder.", file=str(path))
    write_all(files)
    return paths


def check_command(package: Package, paths: dict[str, Path]) -> str | None:
    """The command that checks the extracted job as it was checked for the package."""
    arguments = package.manifest.arguments
    if package.manifest.kind not in ("check", "sheet"):
        return None
    forces = [arguments["forces"]] if arguments.get("forces") else []
    if not {arguments["file"], *arguments["clauses"], *forces} <= paths.keys():
        return None
    job = str(paths[arguments["file"]])
    words = ["coldcalc", "check", f"./{job}" if job.startswith("-") else job]
    options = {
        "--set": map("=".join, arguments["set"].items()),
        "--clauses": (str(paths[name]) for name in arguments["clauses"]),
        "--column": map("=".join, arguments.get("columns", {}).items()),
        "--sheet": filter(None, [arguments.get("sheet")]),
        "--forces": (str(paths[name]) for name in forces),
        "--force-column": map("=".join, arguments.get("force_columns", {}).items()),
        "--since": (str(path) for name, path in paths.items() if name == arguments.get("since")),
        "--working-for": arguments.get("working_for", ()),
    }
    words += (word for option, values in options.items() for value in values for word in (option, value))
    return shlex.join(words)
