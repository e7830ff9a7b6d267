"""Plane sections and systems of parallel forces. Results are in the units that are given."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb import _files, _polygons, _text
from geonb._checks import Array, InputError, common_shape, number, require, scalar
from geonb._results import Result, quantity

__all__ = ["Forces", "Properties", "forces", "properties", "read", "write"]


@dataclass(frozen=True, kw_only=True)
class Properties(Result):
    """A section's area and second moments. Those named `_origin` are about the given axes."""

    area: float = quantity("", "area", "A")
    xG: float = quantity("", "centroid", "x_G")
    yG: float = quantity("", "centroid", "y_G")
    Ix: float = quantity("", "∫y² dA about the centroid", "I_x")
    Iy: float = quantity("", "∫x² dA about the centroid", "I_y")
    Ixy: float = quantity("", "∫xy dA about the centroid", "I_xy")
    I1: float = quantity("", "greater principal moment", "I_1")
    I2: float = quantity("", "lesser principal moment", "I_2")
    angle: float = quantity("°", "from x to the axis of I_1, anticlockwise", "θ")
    Ix_origin: float
    Iy_origin: float
    Ixy_origin: float


def _rings(outline: ArrayLike, holes: Sequence[ArrayLike]) -> list[Array]:
    import shapely

    rings = [_polygons.ring("outline", outline)]
    rings += [_polygons.ring(f"hole {i}", hole) for i, hole in enumerate(holes, 1)]
    whole = shapely.Polygon(rings[0], rings[1:])
    if not whole.is_valid:
        reason = shapely.is_valid_reason(whole)
        raise InputError(f"holes must lie inside the outline, and apart: {reason}")
    return rings


def properties(outline: ArrayLike, holes: Sequence[ArrayLike] = ()) -> Properties:
    r"""Return the properties of a simple polygon with holes, each a list of (x, y) in any unit.

    .. math:: A = \tfrac12\sum (x_i y_{i+1} - x_{i+1} y_i)

    The vertices may go either way round. The holes lie inside the outline, and apart.

    Notes
    -----
    Source: Green's theorem, derived in the handbook; Aztec Informatica (2009), section 18.

    Examples
    --------
    >>> round(properties([(0, 0), (2, 0), (2, 3), (0, 3)]).Ix, 9)
    4.5
    """
    rings = _rings(outline, holes)
    near = rings[0].mean(axis=0)  # far from the origin, the moments would cancel badly
    outer, *inner = (_polygons.moments(ring - near) for ring in rings)
    m = outer - sum(inner)
    area, offset = m[0, 0], m[0, 1:] / m[0, 0]
    (Iy, Ixy), (_, Ix) = m[1:, 1:] - area * np.outer(offset, offset)
    mean = (Ix + Iy) / 2
    half, Ixy = (0.0 if abs(v) < 1e-13 * mean else v for v in (Ix - mean, Ixy))
    radius, angle = math.hypot(half, Ixy), math.degrees(math.atan2(0.0 - Ixy, half)) / 2
    x, y = near + offset
    moved = (Ix + area * y * y, Iy + area * x * x, Ixy + area * x * y)
    values = (area, x, y, Ix, Iy, Ixy, mean + radius, mean - radius, angle, *moved)
    return Properties(**{f.name: float(v) for f, v in zip(fields(Properties), values, strict=True)})


def read(path: str | PathLike[str], *, decimal: str | None = None) -> tuple[Array, list[Array]]:
    r"""Return the outline and the holes in a polygon text file, in the file's own unit.

    .. math:: n;\quad m_1,\ x\ y,\ \dots;\quad m_2,\ x\ y,\ \dots

    The first line has the number of polygons. Each then has its number of vertices, at least 3,
    and a line for each vertex. `decimal` is "." or ",", for a file that does not make it plain.

    Notes
    -----
    Source: the format of Aztec Informatica (2009), section 18.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write(Path(folder, "a.txt"), [(0, 0), (4, 0), (0, 3)])
    ...     properties(*read(Path(folder, "a.txt"))).area
    6.0
    """
    path = Path(path)
    rows = []
    for n, line in enumerate(_text.decode(_text.read_bytes(path), path.name).split("\n"), 1):
        cells = [
            c for c in re.split(r",\s+|[ \t;]+", line.replace('"', "").strip().rstrip(",")) if c
        ]
        if len(cells) == 1:
            cells = re.split(r"[,\s]+", cells[0])
        if cells and not cells[0].startswith("#"):
            rows.append(([_text.tidy(cell) for cell in cells], f"{path.name}, line {n}"))
    mark = _text.decimal_mark(((c, at) for cells, at in rows for c in cells), decimal, usual=True)
    lines = iter(rows)

    def take(count: int, what: str) -> Any:
        cells, place = next(lines, (None, ""))
        if cells is None or len(cells) != count:
            raise InputError(
                f"{place}: expected {what}" if cells else f"{path.name} ends before {what}"
            )
        values = [_text.to_number(cell, mark, place) for cell in cells]
        require(
            count == 2 or (values[0].is_integer() and values[0] >= 1), f"{place}: expected {what}"
        )
        return values if count == 2 else range(1, int(values[0]) + 1)

    polygons = [
        np.array(
            [
                take(2, f"x and y of vertex {j} of polygon {i}")
                for j in take(1, f"the vertex count of polygon {i}")
            ]
        )
        for i in take(1, "the number of polygons")
    ]
    for _, place in lines:
        raise InputError(f"{place}: the file goes on after its {len(polygons)} polygons")
    _rings(polygons[0], polygons[1:])
    return polygons[0], polygons[1:]


def write(
    path: str | PathLike[str],
    outline: ArrayLike,
    holes: Sequence[ArrayLike] = (),
    *,
    overwrite: bool = False,
) -> None:
    r"""Write a section in the format of `read`, in its own unit. It overwrites only if asked.

    .. math:: \text{read}(\text{write}(x)) = x

    Notes
    -----
    Source: the format of Aztec Informatica (2009), section 18.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> folder = TemporaryDirectory()
    >>> write(f"{folder.name}/wedge.txt", [(0, 0), (3, 0), (0, 4)], overwrite=True)
    >>> read(f"{folder.name}/wedge.txt")[0].tolist()
    [[0.0, 0.0], [3.0, 0.0], [0.0, 4.0]]
    >>> folder.cleanup()
    """
    lines = [str(len(_rings(outline, holes)))]
    for polygon in (outline, *holes):
        points = number("polygon", polygon).tolist()
        lines += [str(len(points)), *(f"{x!r} {y!r}" for x, y in points)]
    _files.create(Path(path), "\n".join([*lines, ""]).encode(), overwrite=overwrite)


@dataclass(frozen=True)
class Forces(Result):
    """Parallel forces in the chosen axes. If they sum to zero, `centroid` is None."""

    centroid: tuple[float, float] | None
    total: float = quantity("", "sum of the forces", "F")
    Mx: float = quantity("", "Σ F y", "M_x")
    My: float = quantity("", "Σ F x", "M_y")
    Ix: float = quantity("", "Σ F y²", "I_x")
    Iy: float = quantity("", "Σ F x²", "I_y")
    Ixy: float = quantity("", "Σ F x y", "I_xy")
    Ip: float = quantity("", "Σ F (x² + y²)", "I_p")

    @property
    def centroid_polar(self) -> tuple[float, float] | None:
        """The centroid's distance, and its angle in degrees."""
        if self.centroid is None:
            return None
        return math.hypot(*self.centroid), math.degrees(math.atan2(*self.centroid[::-1]))

    def _title(self) -> str:
        if self.centroid:
            return "The resultant acts at ({:z.6g}, {:z.6g})".format(*np.round(self.centroid, 9))
        rest = "they make a couple" if self.Mx or self.My else "they are in equilibrium"
        return f"The forces sum to zero, so have no centroid: {rest}"


def forces(
    *,
    F: ArrayLike,
    x: ArrayLike | None = None,
    y: ArrayLike | None = None,
    distance: ArrayLike | None = None,
    angle: ArrayLike | None = None,
    origin: ArrayLike = (0, 0),
    rotation: float = 0,
) -> Forces:
    r"""Return the resultant and the moments of parallel forces of either sign, in any units.

    .. math:: x_G = \sum F_i x_i \Big/ \sum F_i

    Place them by `x` and `y`, or by `distance` and `angle` (degrees). The results are in axes at
    `origin`, turned anticlockwise by `rotation` degrees.

    Notes
    -----
    Source: Aztec Informatica (2009), section 19.

    Examples
    --------
    >>> forces(F=[100, 300], x=[0, 4], y=0).centroid
    (3.0, 0.0)
    """
    polar = x is None and y is None
    require(polar or (distance is None and angle is None), "give x and y, or distance and angle")
    if polar:
        place = {
            "distance": number("distance", distance, at_least=0),
            "angle": number("angle", angle),
        }
    else:
        place = {"x": number("x", x), "y": number("y", y)}
    F, origin = number("F", F), number("origin", origin)
    require(origin.shape == (2,), "origin must be a pair (x, y)")
    size = common_shape(F=F, **place)
    F, a, b = (np.broadcast_to(v, size).ravel() for v in (F, *place.values()))
    require(F.size > 0, "F is empty")
    at = a * np.exp(1j * np.radians(b)) if polar else a + 1j * b
    at = (at - complex(*origin)) * np.exp(-1j * np.radians(scalar("rotation", rotation)))

    def summed(lever: Any, scale: Any) -> float:
        value = math.fsum(F * lever)
        return 0.0 if abs(value) <= 1e-13 * (abs(F) * scale).sum() else value

    total, Mx, My = summed(1, 1), summed(at.imag, abs(at)), summed(at.real, abs(at))
    Ix, Iy, Ixy = (summed(v, abs(at) ** 2) for v in (at.imag**2, at.real**2, at.real * at.imag))
    return Forces((My / total, Mx / total) if total else None, total, Mx, My, Ix, Iy, Ixy, Ix + Iy)
