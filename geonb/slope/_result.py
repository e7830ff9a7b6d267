"""An analysis as the user sees it: in the section's own axes, with its table and drawing."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from geonb._checks import Array, Real
from geonb._drawing import GREY, RED
from geonb._results import Result, quantity
from geonb.slope import _solvers as solvers
from geonb.slope._drawdown_result import Drawdown, drawdown
from geonb.slope._frame import Frame, frames
from geonb.slope._lines import SNAP
from geonb.slope._picture import drawing, mark_crossings
from geonb.slope._reinforcement_forces import BarForce, listed
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._solve import Job, Solved
from geonb.slope._surfaces import Arcs
from geonb.slope._uneven import clearance

NO_STRENGTH = "the soil has no strength on some surfaces, or the pore pressure lifts it"
_BACKWARD = 0.02  # a search of polylines may end this far below λ = 0


@dataclass(frozen=True)
class SliceTable(Result):
    """The slices from left to right, in m, kN/m, kPa and degrees.

    `x` and `y` are the ends of the bases, so have one entry more, as have the forces `E` and `X`
    between slices. `alpha` is positive where the base dips the way the mass slides, and `H` acts
    that way. `W` is the soil's weight and `V` every vertical load. `N` (total) and `S` are the
    normal and shear forces on the base. `bar_V` and `bar_H` are the parts of `V` and `H` that come
    from reinforcement.
    """

    x: Array
    y: Array
    width: Array
    height: Array
    alpha: Array
    layer: Array
    c: Array
    phi: Array
    u: Array
    W: Array
    V: Array
    H: Array
    N: Array
    S: Array
    E: Array
    X: Array
    bar_V: Real = 0.0
    bar_H: Real = 0.0

    def __len__(self) -> int:
        return len(self.width)

    def _table(self) -> Any:
        names = ("width", "height", "alpha", "c", "phi", "u", "V", "H", "N", "S")
        header = ("b", "h", "α", "c", "φ", "u", "V", "H", "N", "S")
        rows = zip(*(getattr(self, name) for name in names), strict=True)
        cells = [(i, *(f"{v:z.2f}" for v in row)) for i, row in enumerate(rows, 1)]
        return ("Slice", *header), cells, "Slices, in m, degrees, kPa and kN/m"


@dataclass(frozen=True, kw_only=True)
class Analysis(Result):
    """A factor of safety on the section's own strengths and loads.

    `direction` is +1 if the mass slides towards +x and −1 otherwise. The residuals are what the
    method leaves out of balance, over the vertical load (and the span); moments are about the
    circle's centre, or the toe of a polyline. `warnings` lists what was also warned of.

    `composite` is true of a circle that the firm base cuts off, so that part of it is straight.
    `cracked` tells whether the surface ends at the tension crack. After a search, `local` is the
    worst bearing failure of a sliver under a load, if its factor is lower than this one.
    `reinforcement` has a `BarForce` for each crossing, and for each bar that is not crossed.
    `drawdown` has the stages of a rapid drawdown; `slices` is then the one that governs.
    """

    method: str
    section: Section = field(repr=False)
    surface: Circle | Polyline
    slices: SliceTable = field(repr=False)
    direction: int
    kh: float
    kv: float
    factor: float = quantity("", "factor of safety", "F")
    f0: float | None = quantity("", "Janbu's correction, included in F", "f_0")
    lam: float | None = quantity("", "scale of the shear between slices", "λ")
    m_alpha: float = quantity("", "least m_α where the base rises", "m_α")
    weight: float = quantity("kN/m", "weight of the sliding mass", "W")
    horizontal_residual: float = quantity("", "horizontal force left over", "ΣF_x")
    vertical_residual: float = quantity("", "vertical force left over", "ΣF_y")
    moment_residual: float = quantity("", "moment left over", "ΣM")
    trials: int | None = quantity("", "surfaces that the search tried", default=None)
    warnings: tuple[str, ...] = ()
    composite: bool = False
    cracked: bool = False
    local: "Analysis | None" = field(default=None, repr=False)
    reinforcement: tuple[BarForce, ...] = field(default=(), repr=False)
    drawdown: Drawdown | None = field(default=None, repr=False)
    _origin: tuple[Frame, Solved] | None = field(default=None, repr=False, compare=False)

    def plot(self, ax: Any = None) -> Any:
        """Return a scale drawing, which shows in a notebook; or draw it on Matplotlib axes."""
        t = self.slices
        picture = drawing(self.section, t.y.min())
        picture.description = f"A slope with a slip surface whose factor is {self.factor:.3f}."
        frame = frames(self.section)[0]
        for x, y in zip(t.x, t.y, strict=True):
            top = np.interp(frame.x(x), *frame.ground.T) + frame.origin[1]
            picture.add([(x, y), (x, max(top, y))], GREY, width=0.4)
        picture.add(np.column_stack([t.x, t.y]), RED, width=2)
        mark_crossings(picture, self.section, self.reinforcement)
        return picture if ax is None else picture.onto(ax)

    def _title(self) -> str:
        shape = ", on a composite circle that runs along the base" if self.composite else ""
        parts = [f"Slope stability ({self.method}){shape}.", *self.warnings]
        if self.drawdown is not None:
            parts.append(self.drawdown._title())
        if self.local is not None:
            parts.append(f"A sliver under a load fails locally at F = {self.local.factor:.3f}.")
        return " ".join(parts)

    def _rows(self) -> Any:
        rows = [row for row in super()._rows() if row[0] != "trials"]
        for bar in self.reinforcement:
            rows.append((f"T_{bar.index + 1}", bar.force, "kN/m", bar._title()))
        return [(s, round(v, 6) if s.startswith("Σ") else v, *rest) for s, v, *rest in rows]


def analysis(frame: Frame, solved: Solved, surface: Circle | Polyline, job: Job) -> Analysis:
    s, found, method = solved.slices, solved.solution, job.method
    f0 = float(solvers.janbu_correction(s)[0]) if method == "janbu_corrected" else None
    F, sec = found.F / (f0 or 1), np.sqrt(1 + s.t * s.t)
    s = solvers.mobilised(s, F)
    solved = solved._replace(slices=s)
    rigorous = np.ndim(found.lam) > 0
    dX: Real = 0 * s.V
    if rigorous:
        dX = solvers.interslice(solvers.terms(s, method != "spencer"), F, found.lam)[1]
    if method == "ordinary":
        N = solvers.ordinary_normal(s)
        S = ((s.c - s.u * s.friction) * s.b * sec + N * s.friction) / F
    else:
        strength, k, _ = solvers.base_terms(s)
        S = (strength / sec + dX * s.friction * sec) / (F + k)
        N = (s.V + dX) * sec - S * s.t
    across, up = (S - N * s.t) / sec - s.H, (N + S * s.t) / sec - s.V
    x0, y0 = (
        (frame.x(surface.xc), frame.y(surface.yc))
        if isinstance(surface, Circle)
        else (s.x[0, 0], s.y[0, 0])
    )
    moment = ((s.x[:, 1:] + s.x[:, :-1]) / 2 - x0) * up - (s.ym - y0) * across + s.couple

    def column(a: Real) -> Array:
        return np.broadcast_to(a, (1, np.shape(a)[1] if np.ndim(a) else s.b.size))[0, :: frame.sign]

    x, y = frame.world(s.x, s.y)
    E, X = (np.append(0, np.cumsum(a * (method != "ordinary")))[None] for a in (across, dX))
    angles = np.degrees(np.arctan(s.t)), np.degrees(np.arctan(s.friction))
    columns = (x, y, s.b, s.h, angles[0], s.layer, s.c, angles[1], s.u, s.W, s.V, s.H, N, S, E, X)
    bar_V, bar_H = s.bars[:, :2].swapaxes(0, 1) if np.ndim(s.bars) else (0.0, 0.0)
    load = (s.V - bar_V).sum()
    composite = False
    if isinstance(surface, Circle):
        lowest = y0 - np.sqrt(max(surface.r**2 - (np.clip(x0, s.x[0, 0], s.x[0, -1]) - x0) ** 2, 0))
        composite = bool(lowest < frame.base - SNAP)
        if frame.uneven:
            arc = Arcs(*np.reshape([s.x[0, 0], s.x[0, -1], x0, y0, surface.r], (5, 1, 1)))
            composite = bool(clearance(frame, arc)[0] < -SNAP)
    notes = []
    if not solved.balanced:
        notes.append(
            "No λ balances the forces exactly on this circle. The factor balances the moments, and "
            f"leaves a force of {abs(across.sum()) / s.W.sum():.2%} of the weight."
        )
    # On a plane, λ has no effect on F.
    bent = isinstance(surface, Polyline) and np.ptp(s.t[s.b > 1e-6]) > 1e-6
    if rigorous and bent and found.lam[0] < -_BACKWARD:
        notes.append(
            f"λ is {found.lam[0]:.2f}, so the shear between slices leans the wrong way. This may "
            "be a false root, of the kind that a search leaves out."
        )
    stages = drawdown(solved, method, frame.sign)
    if stages is not None and stages.F1 < 1:
        notes.append("The surface has a factor below 1 even before the drawdown.")
    doubtful = frame.doubtful + (solved.stages.after.doubtful if solved.stages else [])
    # A search's result depends on the water over every surface that it tried.
    start, end = (s.x[0, 0], s.x[0, -1]) if job.scope == "any" else (0, frame.width)
    if any(reach.x0 < end and reach.x1 > start for reach in doubtful):
        notes.append(
            "The water line slopes where it is above the ground, and was taken as a pond. "
            'Set water_above to "pond", "artesian" or "mixed".'
        )
    return Analysis(
        method=method,
        section=frame.section,
        surface=surface,
        slices=SliceTable(*map(column, (*columns, bar_V, bar_H))),
        direction=-frame.sign,
        kh=job.kh,
        kv=job.kv,
        factor=float(found.F[0]),
        f0=f0,
        lam=float(found.lam[0]) if rigorous else None,
        m_alpha=float(found.m_alpha[0]),
        weight=float(s.W.sum()),
        horizontal_residual=float(across.sum() / load),
        vertical_residual=float(up.sum() / load),
        moment_residual=float(moment.sum() / (load * s.b.sum())),
        warnings=tuple(notes),
        composite=composite,
        cracked=bool(np.any(solved.cracked)),
        reinforcement=listed(frame, s, solved.cracked, float(F[0])),
        drawdown=stages,
        _origin=(frame, solved),
    )


def without_strength(
    frame: Frame, solved: Solved, surface: Circle | Polyline, job: Job
) -> Analysis:
    """Return the analysis of a mass that nothing holds: no shear on its base, and F = 0."""
    unheld = solved.solution._replace(F=np.array([np.inf]), lam=0.0, m_alpha=np.ones(1))
    result = analysis(
        frame, solved._replace(solution=unheld), surface, job._replace(method="janbu")
    )
    note = f"The slope cannot stand: {NO_STRENGTH}."
    return replace(result, method=job.method, factor=0.0, warnings=(*result.warnings, note))
