"""Page templates: ours, or a firm's in their place."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from clauses.errors import InputError
from reports.formats import page

_PACKAGE = Path(__file__).resolve().parent.parent
_CHECKOUT = _PACKAGE.parent / "templates"
OURS = _CHECKOUT if (_CHECKOUT / "report.typ.j2").is_file() else _PACKAGE / "templates"


def render(name: str, folder: Path | None, **values: object) -> str:
    """Fill in a template. Each text among `values` is already written in the template's format."""
    if folder is not None and not folder.is_dir():
        raise InputError("There is no such folder of templates.", file=str(folder))
    try:
        return _environment(folder).get_template(name).render(values)
    except Exception as error:  # a firm's template can raise anything
        if folder is None:
            raise
        line = f", line {error.lineno}" if isinstance(error, TemplateSyntaxError) else ""
        raise InputError(f"The template is wrong{line}: {error}", file=str(folder / name)) from error


@lru_cache(maxsize=8)
def _environment(folder: Path | None) -> ImmutableSandboxedEnvironment:
    # Jinja's usual braces and hashes are everywhere in TeX, Typst and CSS.
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader([OURS] if folder is None else [folder, OURS], encoding="utf-8-sig"),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
    )
    environment.globals.update(
        colours=page.COLOURS,
        tones=page.TONES,
        margin=page.MARGIN,
        padding=page.PADDING,
        sizes={"body": page.SIZE, "small": page.SMALL, "table": page.TABLE, "headings": page.HEADINGS},
    )
    return environment
