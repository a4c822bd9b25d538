"""Reads a logo or a seal."""

from __future__ import annotations

import io
import warnings
from dataclasses import dataclass
from typing import Literal

from clauses.errors import InputError
from reports.inputs.folder import Folder

_MAX_BYTES = 5_000_000
_MAX_PIXELS = 16_000_000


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
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise InputError("it is not a whole PNG or JPEG image.", file=folder.shown(name)) from None
    if image.width * image.height > _MAX_PIXELS:
        raise too_large
    if image.mode == "CMYK":
        raise InputError("the image is in CMYK. Save it in RGB.", file=folder.shown(name))
    return Picture(content, "png" if image.format == "PNG" else "jpeg", image.width, image.height)
