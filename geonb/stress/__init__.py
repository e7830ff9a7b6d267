"""Stresses that surface loads add in an elastic half-space, after Boussinesq.

Compression is positive and z is the depth below the loaded surface.
"""

from geonb.stress._groups import Footing, group, group_tensor
from geonb.stress._tensors import Tensor, point_tensor, rectangle_tensor, strip_tensor
from geonb.stress._vertical import circle, line, point, polygon, rectangle, spread, strip

__all__ = [
    "Footing",
    "Tensor",
    "circle",
    "group",
    "group_tensor",
    "line",
    "point",
    "point_tensor",
    "polygon",
    "rectangle",
    "rectangle_tensor",
    "spread",
    "strip",
    "strip_tensor",
]
