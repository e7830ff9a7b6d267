"""The figures by which a reader can judge a slope's solved flow."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from geonb.seepage import Seepage

# In m. At a corner or a drain's end the gradient has no limit, but its mean over a length has.
STRETCH = 1.0
_SAMPLES = 16  # to a side of a cell


class Exit(NamedTuple):
    """A mean hydraulic gradient where water leaves the soil, and the middle of its stretch."""

    gradient: float
    x: float
    y: float


class Figures(NamedTuple):
    """The last mesh, and the flows through its boundary in m³/s per m."""

    elements: int
    nodes: int
    free_surface: bool
    enters: float
    leaves: float


def figures(flow: "Seepage") -> Figures:
    solved = flow._flow
    leaves = float(-solved.inflow.clip(max=0).sum()) if flow.q else 0.0
    return Figures(
        len(solved.mesh.triangles), len(solved.head), bool(flow.free_surface), flow.q, leaves
    )


@lru_cache(maxsize=2)  # the verdict, each check and the report all ask
def steepest_exit(flow: "Seepage") -> Exit | None:
    """Return the greatest mean gradient over `STRETCH` of the boundary. Still water has none."""
    from scipy.spatial import KDTree

    from geonb.seepage._mesh import SIDES

    solved, mesh = flow._flow, flow._flow.mesh
    ends = mesh.triangles[:, SIDES]
    inflow = solved.inflow[ends]
    leaving = (inflow <= 0).all(axis=2) & (inflow < 0).any(axis=2)
    cells, sides = np.nonzero(leaving & (mesh.exit | np.isfinite(mesh.head)))
    if not flow.q or not len(cells):
        return None
    a, b = mesh.points[ends[cells, sides]].swapaxes(0, 1)
    along = (np.arange(_SAMPLES)[:, None, None] + 0.5) / _SAMPLES
    spots = (a + along * (b - a)).reshape(-1, 2)
    lengths = np.tile(np.hypot(*(b - a).T), _SAMPLES)
    # Read just inside the soil, so that each spot is in its own cell.
    centres = np.tile(mesh.points[mesh.triangles[cells]].mean(axis=1), (_SAMPLES, 1))
    x, y = (spots + 1e-4 * (centres - spots) + flow._problem.origin).T
    gradients = np.hypot(*flow.gradient(x=x, y=y))
    near = KDTree(spots).query_ball_point(spots, STRETCH / 2)
    means = [np.average(gradients[each], weights=lengths[each]) for each in near]
    worst = int(np.argmax(means))
    return Exit(float(means[worst]), float(x[worst]), float(y[worst]))
