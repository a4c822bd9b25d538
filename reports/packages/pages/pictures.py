"""Compares the pictures that a package's pages draw with the author's, pixel for pixel."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pikepdf
from PIL import Image

from clauses.errors import InputError
from reports.inputs.folder import Folder
from reports.inputs.pictures import Picture, read_picture
from reports.inputs.title_block import Project
from reports.packages.comparing.findings import Findings
from reports.packages.contents.layout import may_have_firms_template
from reports.packages.contents.read import Package, opened

_ROUNDING = 2
"""How far a pixel's colour may differ, out of 255."""
_DEEPEST_FORM = 8


def check_pictures(package: Package, pictures: Sequence[Picture], project: Project, findings: Findings) -> None:
    """Add a problem to `findings` unless the pages draw the sheet's `pictures` in order, and no other."""
    logo_and_seals = [picture for picture in (project.logo, project.seal, project.checker_seal) if picture]
    originals = _original_files(package)

    def shows(drawn: Any, picture: Picture) -> bool:
        # Earlier releases drew a photograph's own file, and did not turn it upright.
        return any(_has_pixels_of(drawn, content) for content in {picture.content, *originals.get(picture, ())})

    waiting = list(pictures)
    pages_with_others: set[int] = set()
    with opened(package.pdf) as pdf:
        for number, page in enumerate(pdf.pages, 1):
            for drawn in _images_on(page.obj):
                if waiting and shows(drawn, waiting[0]):
                    del waiting[0]
                elif not any(shows(drawn, picture) for picture in logo_and_seals):
                    pages_with_others.add(number)

    # A firm's template may draw pictures of its own.
    messages = findings.notes if may_have_firms_template(package.manifest.layout) else findings.problems
    for number in sorted(pages_with_others):
        messages.append(f"Page {number} has a picture that the attached files do not put there.")
    if waiting:
        findings.problems.append(f"The pages do not show picture {len(pictures) - len(waiting) + 1} of the sheet.")


def _original_files(package: Package) -> dict[Picture, list[bytes]]:
    """Return the attached files that give each picture."""
    folder = Folder(None, package.files)
    originals: dict[Picture, list[bytes]] = {}
    for name, content in package.files.items():
        with suppress(InputError):  # The file is not a picture.
            originals.setdefault(read_picture(name, folder), []).append(content)
    return originals


def _images_on(page_or_form: Any, depth: int = 0) -> Iterator[Any]:
    """Yield each image that a page or a form draws."""
    objects = page_or_form.get("/Resources", {}).get("/XObject", {})
    if not len(objects) or depth > _DEEPEST_FORM:
        return
    for instruction in pikepdf.parse_content_stream(page_or_form, "Do"):
        drawn = objects[instruction.operands[0]]
        if drawn.get("/Subtype") == "/Image":
            yield drawn
        else:
            yield from _images_on(drawn, depth + 1)


def _has_pixels_of(drawn: Any, content: bytes) -> bool:
    """Tell whether an image in a PDF looks like the PNG or JPEG file with this `content`."""
    given = Image.open(io.BytesIO(content))
    if (drawn.Width, drawn.Height) != given.size:
        return False
    shown = _decoded(drawn).convert("RGBA")
    if "/SMask" in drawn:
        shown.putalpha(_decoded(drawn.SMask).convert("L").resize(shown.size))
    if shown.size != given.size:
        return False
    differences = np.abs(_on_paper(shown) - _on_paper(_with_eight_bits(given)))
    return bool(differences.max() <= _ROUNDING)


def _decoded(drawn: Any) -> Image.Image:
    """Return an image of a PDF, with eight bits to each colour."""
    if drawn.get("/BitsPerComponent") != 16:
        return pikepdf.PdfImage(drawn).as_pil_image()
    high_bytes = drawn.read_bytes()[::2]
    width, height = int(drawn.Width), int(drawn.Height)
    is_grey = len(high_bytes) == width * height
    return Image.frombytes("L" if is_grey else "RGB", (width, height), high_bytes)


def _with_eight_bits(image: Image.Image) -> Image.Image:
    """Return a file's image as RGBA. Pillow's own conversion would clip sixteen bits of grey, and not scale them."""
    if not image.mode.startswith("I"):
        return image.convert("RGBA")
    greys = np.asarray(image)
    scaled = Image.fromarray((greys >> 8).astype(np.uint8)).convert("RGBA")
    if "transparency" in image.info:
        scaled.putalpha(Image.fromarray(greys != image.info["transparency"]))
    return scaled


def _on_paper(image: Image.Image) -> Any:
    """Return the pixels as they look on white paper."""
    paper = Image.new("RGBA", image.size, "white")
    return np.asarray(Image.alpha_composite(paper, image), dtype=np.int16)
