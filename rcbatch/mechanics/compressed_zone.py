"""The geometry of the concrete that a strain plane compresses."""

from collections.abc import Sequence

import numpy as np

from rcbatch.mechanics.section import CrossSection
from rcbatch.mechanics.ultimate import Planes
from rcbatch.model.outline import Outline, edges
from rcbatch.units import Floats, Ints, Mask


def area_within(outline: Outline, planes: Planes, depth: Floats) -> Floats:
    """The area within `depth` of the most compressed point, for each plane."""
    nx, ny = planes.normal
    (x0, y0), (x1, y1) = (np.array(list(edges(outline.rings))) - outline.centroid).transpose(1, 2, 0)[..., None]
    u0, u1, v0, v1 = x0 * ny - y0 * nx, x1 * ny - y1 * nx, x0 * nx + y0 * ny, x1 * nx + y1 * ny
    level = v0.max(axis=0) - depth
    start, end = np.maximum(v0, level), np.maximum(v1, level)
    middle = (((start + end) / 2 - v0) / (v1 - v0 + 1e-30)).clip(0.0, 1.0)
    return ((u0 + middle * (u1 - u0)) * (end - start)).sum(axis=0)


def narrows(sections: Sequence[CrossSection], which: Ints, planes: Planes) -> Mask:
    """Whether the outer tenth of the compressed depth is narrower than the compressed zone as a whole."""
    result = np.zeros(len(which), dtype=bool)
    tilted = np.isfinite(planes.depth) & (planes.depth > 0)
    for section in np.unique(which[tilted]):
        rows = np.flatnonzero(tilted & (which == section))
        some, outline = planes.take(rows), sections[section].gross
        depth = np.minimum(some.depth, some.height)
        result[rows] = 10 * area_within(outline, some, depth / 10) < 0.99 * area_within(outline, some, depth)
    return result
