"""Text and TOML as people's editors save them."""

from __future__ import annotations

import codecs
import re
import tomllib
import unicodedata
from collections.abc import Collection, Mapping
from typing import Any

from clauses.errors import InputError, Problem, quoted, suggestion

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CURLY = str.maketrans({"“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "\u00a0": " "})
_STRAIGHT_STRING = re.compile(r"""^([^"'“”‘’\n]*=\s*)("[^"\n]*"|'[^'\n]*')""")


def decode(content: bytes) -> str:
    """A file's text, decoded by its byte-order mark, else as UTF-16 if it looks so, else as UTF-8 or Windows-1252."""
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    start = content[:200]
    if not marked and start.count(0) > len(start) // 4:
        marked = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    try:
        text = content.decode(marked[0]) if marked else _unmarked(content)
    except UnicodeDecodeError:
        raise InputError("it is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.") from None
    if (at := text.find("\0")) >= 0:
        line = text.count("\n", 0, at) + 1
        raise InputError(f"it is not text: line {line} holds a NUL character. Save it as UTF-8.")
    return unicodedata.normalize("NFC", text)


def _unmarked(content: bytes) -> str:
    """Text with no byte-order mark: as UTF-8, even with a few bytes of Windows-1252 in it, or else as Windows-1252."""
    try:
        return content.decode()
    except UnicodeDecodeError:
        text = content.decode(errors="surrogateescape")
    strays = len(content) - len(text.encode(errors="ignore"))
    if len(text) - len(text.encode("ascii", "ignore")) < 2 * strays:
        return content.decode("cp1252")
    return re.sub("[\udc80-\udcff]+", lambda found: found[0].encode(errors="surrogateescape").decode("cp1252"), text)


def _straightened(line: str) -> str:
    """The line with its curly quotes made straight, except inside a string that has straight ones."""
    kept = _STRAIGHT_STRING.match(line)
    return (
        kept[1].translate(_CURLY) + kept[2] + line[kept.end() :].translate(_CURLY) if kept else line.translate(_CURLY)
    )


def read_toml(content: bytes) -> dict[str, Any]:
    """Parses a TOML file, with any line ends and even a word processor's curly quotes. Raises `InputError`."""
    lines = re.split("\r\n|\r|\n", decode(content).rstrip("\x1a"))
    failure = ""
    for attempt in (lines, map(_straightened, lines)):
        try:
            return tomllib.loads("\n".join(attempt))
        except tomllib.TOMLDecodeError as error:
            failure = str(error)
        except (RecursionError, ValueError):
            raise InputError("it is not valid TOML: a value is nested too deeply, or is too long.") from None
    at = re.search(r"line (\d+)", failure)
    line = lines[int(at[1]) - 1].strip() if at and int(at[1]) <= len(lines) else ""
    advice = (
        ' Text and quantities need quotes, as in t = "1.5 mm".' if re.match(r"""[^=]*=\s*[^"'\s\[{]""", line) else ""
    )
    raise InputError(f"it is not valid TOML: {failure}{f': {quoted(line)}' if line else ''}.{advice}")


class Section:
    """One table of a TOML file. What is wrong with it is added to `problems`, so that all is reported at once."""

    def __init__(self, table: object, name: str, problems: list[Problem], keys: Collection[str] | None = None) -> None:
        self.name, self.problems = name, problems
        self.table: Mapping[str, Any] = table if isinstance(table, dict) else {}
        if not isinstance(table, dict):
            problems.append(Problem(f"must be a table: write [{name}] on a line of its own.", name))
        for key in self.table if keys is not None else ():
            if keys is not None and key not in keys:
                self.wrong(key, f"unknown key.{suggestion(key, keys)}")

    def wrong(self, key: str, cause: str) -> None:
        """Records a problem with one of its keys."""
        self.problems.append(Problem(cause, f"{self.name}.{key}" if self.name else key))

    def text(self, key: str, default: str = "", most: int = 500) -> str:
        """The text under `key`, or `default` if it is missing or wrong. A whole number counts as text."""
        value = self.table.get(key, default)
        if isinstance(value, bool) or not isinstance(value, str | int):
            self.wrong(key, f"must be text in quotes, not {quoted(value)}.")
        elif (len(value) if isinstance(value, str) else value.bit_length() // 3) > most:
            self.wrong(key, f"is longer than {most} characters.")
        else:
            return str(value).strip()
        return default

    def one_of(self, key: str, options: Collection[str], default: Any) -> Any:
        """The option that `key` names, in any letter case, or `default` if it is missing or wrong."""
        if key not in self.table:
            return default
        found = [option for option in options if option.lower() == str(self.table[key]).strip().lower()]
        if not found:
            self.wrong(key, f"{quoted(self.table[key])} is not one of: {', '.join(options)}.")
        return found[0] if found else default
