"""The ways a section is stressed along its length: uniform compression, or bending about x or y."""

from __future__ import annotations

from typing import Literal

import numpy as np

from clauses.sections.outline import Outline
from clauses.sections.polyline import Array
from clauses.sections.properties import bending_properties, section_properties

Loading = Literal["compression", "x", "web", "tips"]
""""x" is bending about x. "web" and "tips" are bending about y, named after the side that is compressed."""


def stress_pattern(outline: Outline, loading: Loading, points: Array) -> Array:
    """The stress at each point, compression positive, as a share of that at the farthest outer face.

    So a buckling stress times the section modulus is the buckling moment. Bending about x compresses the upper half,
    and is restrained: a zed's stress depends on y alone.
    """
    if loading == "compression":
        return np.ones(len(points))
    gross, bent = section_properties(outline), bending_properties(outline)
    if loading == "x":
        return (points[:, 1] - gross.y_c) * bent.S_x / gross.I_x
    towards_tips = bent.tips_side * (points[:, 0] - gross.x_c) * bent.S_y / gross.I_y
    return towards_tips if loading == "tips" else -towards_tips
