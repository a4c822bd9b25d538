"""Compares the pictures that a package's pages draw with the author's, pixel for pixel."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pikepdf
from PIL import Image

from reports.content.common.document import Picture
from reports.inputs.title_block import Project
from reports.packages.comparing.findings import Findings
from reports.packages.contents.read import Package, opened

_ROUNDING = 2
"""How far a pixel's colour may differ, out of 255."""
_DEEPEST_FORM = 8


def check_pictures(package: Package, pictures: Sequence[Picture], project: Project, findings: Findings) -> None:
    """Add a problem to `findings` unless the pages draw the sheet's `pictures` in order, and no other."""
    of_firm = [picture for picture in (project.logo, project.seal, project.checker_seal) if picture]
    waiting = list(pictures)
    # A firm's template may draw pictures of its own.
    is_firms = package.manifest.layout.get("templates") == "firm" or not package.manifest.layout
    with opened(package.pdf) as pdf:
        for number, page in enumerate(pdf.pages, 1):
            for drawn in _drawn(page.obj, 0):
                if waiting and _shows(drawn, waiting[0], package):
                    del waiting[0]
                elif not any(_shows(drawn, picture, package) for picture in of_firm):
                    stranger = f"Page {number} has a picture that the attached files do not put there."
                    (findings.notes if is_firms else findings.problems).append(stranger)
    if waiting:
        findings.problems.append(f"The pages do not show picture {len(pictures) - len(waiting) + 1} of the sheet.")


def _drawn(page_or_form: Any, depth: int) -> Iterator[Any]:
    """Yield each image that a page or a form draws."""
    named = page_or_form.get("/Resources", {}).get("/XObject", {})
    if not len(named) or depth > _DEEPEST_FORM:
        return
    for instruction in pikepdf.parse_content_stream(page_or_form, "Do"):
        drawn = named[instruction.operands[0]]
        if drawn.get("/Subtype") == "/Image":
            yield drawn
        else:
            yield from _drawn(drawn, depth + 1)


def _shows(drawn: Any, picture: Picture, package: Package) -> bool:
    if sorted((int(drawn.Width), int(drawn.Height))) != sorted((picture.width, picture.height)):
        return False
    if picture.kind == "jpeg":
        stored = drawn.read_raw_bytes()
        # Earlier releases drew a photograph's own file, and did not turn it upright.
        was_turned = picture.content not in package.files.values()
        return stored == picture.content or (was_turned and stored in package.files.values())
    shown = pikepdf.PdfImage(drawn).as_pil_image().convert("RGBA")
    if "/SMask" in drawn:
        shown.putalpha(pikepdf.PdfImage(drawn.SMask).as_pil_image().convert("L"))
    given = Image.open(io.BytesIO(picture.content)).convert("RGBA")
    return shown.size == given.size and bool(np.abs(_on_paper(shown) - _on_paper(given)).max() <= _ROUNDING)


def _on_paper(image: Image.Image) -> Any:
    """Return the pixels as they look on white paper."""
    return np.asarray(Image.alpha_composite(Image.new("RGBA", image.size, "white"), image), dtype=np.int16)
