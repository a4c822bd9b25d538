"""Builds sites in this process, and reads their pages."""

import io
import shutil
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
TOOLS = ("sphinx", "mkdocs")


@dataclass
class Built:
    failed: bool
    log: str
    folder: Path

    def html(self, page="index"):
        nested = self.folder / page / "index.html"
        return (nested if nested.exists() else self.folder / f"{page}.html").read_text(encoding="utf-8")

    def text(self, page="index"):
        return Page(self.html(page)).text


class Page(HTMLParser):
    """The text that a browser shows, and the tags and ids."""

    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self.ids = "", set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids += [value for key, value in attributes if key == "id"]

    def handle_data(self, data):
        self.text += data


def sphinx(source, out, builder="html"):
    pytest.importorskip("myst_parser")
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    log = io.StringIO()
    with patch_docutils(source), docutils_namespace():
        app = Sphinx(source, source, out, out / ".doctrees", builder, status=None, warning=log)
        app.build()
    return Built(bool(app.statuscode), log.getvalue(), out)


def mkdocs(configuration, out):
    pytest.importorskip("mkdocs")
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import Abort

    try:
        build(load_config(str(configuration), site_dir=str(out)))
    except Abort as error:
        return Built(True, f"{error.__context__}\n{error.message}", out)
    return Built(False, "", out)


def site(tool, folder, pages, clause_files=()):
    """A site of these pages, which are written only where they are new, so that a second call is a rebuild."""
    files = {f"docs/{name}": text for name, text in pages.items()}
    listed = [str(path) for path in clause_files]
    files["docs/conf.py"] = f"extensions = ['myst_parser', 'reports.embedding.sphinx']\ncoldcalc_clauses = {listed!r}"
    files["mkdocs.yml"] = f"site_name: Guide\nstrict: true\nplugins:\n- search\n- coldcalc:\n    clauses: {listed!r}"
    (folder / "docs").mkdir(exist_ok=True)
    for name, text in files.items():
        if not (folder / name).exists():
            (folder / name).write_text(text, encoding="utf-8")
    return (
        sphinx(folder / "docs", folder / "out") if tool == "sphinx" else mkdocs(folder / "mkdocs.yml", folder / "out")
    )


def example(tool, examples, out):
    if tool == "sphinx":
        return sphinx(examples / "sphinx-site", out)
    return mkdocs(examples / "mkdocs-site/mkdocs.yml", out)


def copied(name, folder):
    return shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", "_build", "site"))


def fence(kind, argument, *lines):
    return "\n".join([f"```{{coldcalc:{kind}}} {argument}", *lines, "```", "", ""])
