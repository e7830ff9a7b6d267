"""Measure the default method for layered ground against limit analysis, on random strips.

    python benchmarks/layered_sweep.py [COUNT] [--seed N] [--kind KIND] [--inclined] [--save FILE]
    python benchmarks/layered_sweep.py --stored

The exit status is 1 if the method, with Hansen's factors, is over 1.10 of a new upper bound.
"""

import argparse
import json
import math
import random
import warnings
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from geonb import InputError, ValidityWarning, bearing, limit
from geonb.ground import Layer, Profile
from geonb.notebook import published

MOST, LEAST = 1.10, 0.70


@dataclass(frozen=True)
class Strip:
    B: float
    D: float
    layers: list[dict[str, float]]
    water_depth: float | None
    inclination: float | None = None  # of the load, in degrees

    @property
    def profile(self) -> Profile:
        layers = [Layer(**{"thickness": math.inf} | layer) for layer in self.layers]
        dry = self.water_depth is None
        return Profile(layers) if dry else Profile(layers, water_depth=self.water_depth)


def _log_uniform(draw: random.Random, low: float, high: float) -> float:
    return low * (high / low) ** draw.random()


def _soil(draw: random.Random) -> dict[str, float]:
    clay = {"cu": round(_log_uniform(draw, 10, 150))}
    sand = {"phi": draw.randint(26, 42)}
    both = {"phi": draw.randint(18, 33), "c": draw.randint(3, 25)}
    return {"gamma": draw.randint(17, 21)} | draw.choices([clay, sand, both], [2, 2, 1])[0]


def _stacked(draw: random.Random, count: int, thinnest: float, thickest: float) -> Strip:
    """Return layers of any soil. The first ends below the base, and thicknesses are in widths."""
    B = draw.choice([1, 1.5, 2, 3])
    D = round(B * draw.choice([0, 0.25, 0.5, 1]), 2)
    thicknesses = [B * _log_uniform(draw, thinnest, thickest) for _ in range(count - 1)]
    thicknesses[0] += D
    layers = [{"thickness": round(each, 3)} | _soil(draw) for each in thicknesses]
    water = draw.choice([None, None, 0, D, round(D + B * draw.random(), 2)])
    return Strip(B, D, [*layers, _soil(draw)], water)


def random_layers(draw: random.Random) -> Strip:
    count = draw.randint(2, 4)
    return _stacked(draw, count, 0.1, 3 / count)


def random_thin(draw: random.Random) -> Strip:
    return _stacked(draw, draw.randint(2, 4), 0.02, 1.5)


def random_rock(draw: random.Random) -> Strip:
    strip = _stacked(draw, draw.randint(2, 3), 0.03, 0.8)
    rock = {"gamma": 22} | draw.choice([{"cu": 1500}, {"phi": 42, "c": 100}])
    return replace(strip, layers=[*strip.layers[:-1], rock])


def random_seam(draw: random.Random) -> Strip:
    """Return a weak seam, 0.01 to 0.15 widths thick, between two stronger layers."""
    B = draw.choice([1, 1.5, 2, 3])
    D = round(B * draw.choice([0, 0.25, 0.5, 1]), 2)
    sand, clay = {"phi": draw.randint(30, 42)}, {"cu": draw.randint(80, 200)}
    both = {"phi": draw.randint(25, 36), "c": draw.randint(3, 25)}
    soft, sheared = {"cu": round(_log_uniform(draw, 10, 70))}, {"phi": draw.randint(10, 22)}
    cover = {"thickness": round(D + B * _log_uniform(draw, 0.15, 2.5), 2)}
    cover |= draw.choices([sand, both, clay], [3, 3, 1])[0]
    seam = {"thickness": round(B * _log_uniform(draw, 0.01, 0.15), 3)}
    seam |= draw.choices([soft, sheared], [3, 1])[0]
    floor = draw.choice([{"phi": draw.randint(34, 42)}, {"phi": 34, "c": 20}, {"cu": 300}])
    layers = [{"gamma": draw.randint(17, 21)} | each for each in (cover, seam, floor)]
    return Strip(B, D, layers, draw.choice([None, None, 0, round(D + B * draw.random(), 2)]))


KINDS = {"layers": random_layers, "thin": random_thin, "seam": random_seam, "rock": random_rock}


def leaning(strip: Strip, draw: random.Random) -> Strip:
    """Return the strip under a load that leans by up to 30°, and by less than any friction."""
    steepest = min(30, *(layer.get("phi", 90) for layer in strip.layers))
    return replace(strip, inclination=round(steepest * draw.uniform(0.2, 1), 1))


def by_hansen(strip: Strip) -> float:
    """Return the greatest V/B that the method passes, with H in proportion to V."""
    given = {"method": "hansen", "B": strip.B, "D": strip.D, "profile": strip.profile}
    upright = bearing.capacity(**given)
    if strip.inclination is None:
        return upright.q_lim
    lean = math.tan(math.radians(strip.inclination))
    slides = 0.9999 * strip.B * strip.layers[0].get("cu", math.inf) / lean
    V = np.geomspace(1, min(upright.R_lim, slides), 2000)
    return V[bearing.capacity(**given, V=V, H_B=V * lean).R_lim >= V].max(initial=0) / strip.B


def bracket(strip: Strip, formula: float) -> limit.Bounds:
    """Refine only while the bracket leaves it open whether the formula is within its limits."""
    for gap in (0.15, 0.04):
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            found = limit.footing(
                B=strip.B, D=strip.D, profile=strip.profile, inclination=strip.inclination or 0,
                gap=gap, max_elements=2500, progress=False,
            )  # fmt: skip
        if LEAST * found.upper <= formula <= MOST * found.lower:
            break
    return found


def stored() -> None:
    """Print the table of docs/layered-ground.md, from the bounds that the package holds."""
    groups: dict[tuple[str, str], list[tuple[float, float]]] = {}
    for case in published("layered-strips")["cases"]:
        use, *kind, _ = case["name"].split("-")
        layers, leans = case["layers"], case.get("inclination")
        name = "inclined" if leans else kind[0] if kind else f"{min(len(layers), 3)} layers"
        strip = Strip(case["B"], case.get("D", 0), layers, case.get("water_depth"), leans)
        hansen = by_hansen(strip)
        groups.setdefault((use, name), []).append((hansen / case["lower"], hansen / case["upper"]))
    for (use, name), ratios in sorted(groups.items()):
        under, over = np.transpose(ratios)
        print(
            f"| {use} | {name} | {len(ratios)} | {under.min():.2f} | {sum(under < LEAST)} "
            f"| {over.max():.2f} | {sum(over > MOST)} |"
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("count", type=int, nargs="?", default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--kind", choices=KINDS, default="layers", help="the ground to draw")
    parser.add_argument("--inclined", action="store_true", help="lean the load")
    parser.add_argument("--save", type=Path, help="add each strip and its bounds to this file")
    parser.add_argument("--stored", action="store_true", help="measure the stored strips instead")
    args = parser.parse_args()
    if args.stored:
        stored()
        return 0
    draw, over, under = random.Random(args.seed), [], []
    for number in range(1, args.count + 1):
        strip = KINDS[args.kind](draw)
        if args.inclined:
            strip = leaning(strip, draw)
        hansen = by_hansen(strip)
        try:
            found = bracket(strip, hansen)
        except InputError as error:  # under water, a steep load may slide at any size
            print(f"{number}: {error}")
            continue
        over.append(hansen / found.upper)
        under.append(hansen / found.lower)
        print(f"{number}: {under[-1]:.2f} of the lower, {over[-1]:.2f} of the upper", flush=True)
        if args.save:
            given = {key: value for key, value in asdict(strip).items() if value is not None}
            with args.save.open("a", encoding="utf-8") as file:
                print(json.dumps(given | {"lower": found.lower, "upper": found.upper}), file=file)
    print(
        f"Least over the lower bound: {min(under):.2f}. Greatest over the upper: {max(over):.2f}."
    )
    return int(max(over) > MOST)


if __name__ == "__main__":
    raise SystemExit(main())
