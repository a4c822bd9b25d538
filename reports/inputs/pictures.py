"""Reads a logo or a seal."""

from __future__ import annotations

import io
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from clauses.errors import InputError
from reports.inputs.folder import Folder

if TYPE_CHECKING:
    from PIL.Image import Image

_MAX_BYTES = 5_000_000
_MAX_PIXELS = 16_000_000
_EXIF_ORIENTATION = 0x0112


@dataclass(frozen=True, slots=True)
class Picture:
    """A raster picture, such as a sketch, a logo or a seal. Its sizes are in pixels."""

    content: bytes
    kind: Literal["png", "jpeg"]
    width: int
    height: int


def read_picture(name: str, folder: Folder) -> Picture:
    from PIL import Image

    content = folder.read(name, _MAX_BYTES)
    too_large = InputError(f"the image has more than {_MAX_PIXELS // 10**6} million pixels.", file=folder.shown(name))
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image,
        ):
            if image.width * image.height <= _MAX_PIXELS:
                image.load()
                content, (width, height) = _upright(image, content)
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise InputError("it is not a whole PNG or JPEG image.", file=folder.shown(name)) from None
    if image.width * image.height > _MAX_PIXELS:
        raise too_large
    if image.mode == "CMYK":
        raise InputError("the image is in CMYK. Save it in RGB.", file=folder.shown(name))
    return Picture(content, "png" if image.format == "PNG" else "jpeg", width, height)


def _upright(image: Image, content: bytes) -> tuple[bytes, tuple[int, int]]:
    """Return a picture's content and size, turned as its camera recorded. Not every format would turn it itself."""
    from PIL.ImageOps import exif_transpose

    if image.getexif().get(_EXIF_ORIENTATION) not in range(2, 9):
        return content, image.size
    turned, saved = exif_transpose(image), io.BytesIO()
    turned.save(saved, "PNG" if image.format == "PNG" else "JPEG", quality=95)
    return saved.getvalue(), turned.size
