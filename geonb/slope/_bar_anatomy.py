"""Each crossing of a bar taken apart: the bond on either side, and where its force points."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geonb.slope._anatomy import Balance, origin
from geonb.slope._reinforcement import Pile, Reinforcement
from geonb.slope._reinforcement_bond import Bar, _soil, bars
from geonb.slope._reinforcement_forces import BarForce, _Crossings, _crossings, _movement, _outline
from geonb.slope._result import Analysis
from geonb.slope._slices import Slices


class Hold(NamedTuple):
    """The ground's hold on one side of a crossing, over the length that is buried and bonded."""

    length: float
    force: float


class Movement(NamedTuple):
    """How the mass moves past a bar, in radians. `phi` is the base's, if its dilation counts."""

    base: float
    slope: float
    dip: float  # of the bar, going out of the mass
    phi: float | None


@dataclass(frozen=True)
class Crossing:
    """`label` is the row's number, with a letter if it is crossed twice.

    `slice` counts from the toe. The force points `omega` (radians) above the level, towards the
    head of the slide. It acts `d` from the pole that way, and `v` below it. A crossing that is
    `first` has the bar's head on its side.
    """

    label: str
    bar: BarForce
    member: Reinforcement | Pile
    slice: int
    x: float
    y: float
    distance: float
    first: bool
    to_head: Hold
    to_tail: Hold
    omega: float
    movement: Movement
    d: float
    v: float

    @property
    def moment(self) -> float:
        """Of the whole force, against the slide."""
        return self.bar.force * (self.d * math.sin(self.omega) + self.v * math.cos(self.omega))

    @property
    def level_force(self) -> float:
        return self.bar.force * math.cos(self.omega)


def crossings(found: Analysis, t: Balance) -> Iterator[Crossing]:
    frame, solved = origin(found)
    for index, bar in enumerate(bars(frame)):
        at = _crossings(bar, solved.slices, *_outline(frame, solved.slices, solved.cracked))
        if at is None:
            continue
        forces = [force for force in found.reinforcement if force.index == index]
        ends = [0.0, *at.station.tolist(), bar.member.length]
        for k, force in enumerate(forces):
            x, y = map(float, frame.world(at.x[k], at.y[k]))
            pull = (np.broadcast_to(a, at.x.shape)[k] for a in (at.pull_y, at.pull_x))
            yield Crossing(
                label=f"{index + 1}{chr(ord('a') + k % 26) if len(forces) > 1 else ''}",
                bar=force, member=bar.member, slice=int(at.column[k]), x=x, y=y,
                distance=ends[k + 1], first=k == 0, to_head=_hold(bar, ends[k], ends[k + 1]),
                to_tail=_hold(bar, ends[k + 1], ends[k + 2]), omega=math.atan2(*pull),
                d=frame.sign * (x - t.pole[0]), v=t.pole[1] - y,
                movement=_movement_at(bar, solved.slices, at, k),
            )  # fmt: skip


def _movement_at(bar: Bar, s: Slices, at: _Crossings, k: int) -> Movement:
    t = s.t[0, at.column]
    out_x, out_y = at.leaving[k] * bar.along
    phi = None
    if at.moving[k] != _movement(s, at.row, t)[k]:
        phi = math.atan(np.broadcast_to(s.friction, s.b.shape)[0, at.column[k]])
    return Movement(math.atan(t[k]), math.atan(at.moving[k]), math.atan2(-out_y, out_x), phi)


def _hold(bar: Bar, start: float, end: float) -> Hold:
    bonded = np.append(0, np.cumsum(np.diff(bar.stations) * (np.diff(bar.hold) > 0)))
    near, far = np.interp([start, end], bar.stations, bonded)
    return Hold(float(far - near), float(bar.bond(start, end)))


def soil_above(found: Analysis, crossing: Crossing) -> tuple[float, float, float]:
    """Return σ′_v, c and tan φ at the middle of a pile's length in the sliding mass."""
    frame, index = origin(found)[0], crossing.bar.index
    bar = bars(frame)[index]
    point = bar.head + (crossing.distance - crossing.to_head.length / 2) * bar.along
    stress, c, friction = _soil(frame, point[:1], point[1:], index + 1)
    return float(stress[0]), float(c[0]), float(friction[0])
