"""Measure the default method for layered ground against limit analysis, on random strips.

    python benchmarks/layered_sweep.py [COUNT] [--seed N] [--seams] [--save FILE.jsonl]

The exit status is 1 if the method, with Hansen's factors, is ever over 1.10 of the upper bound.
"""

import argparse
import json
import math
import random
import warnings
from dataclasses import asdict, dataclass
from pathlib import Path

from geonb import ValidityWarning, bearing, limit
from geonb.ground import Layer, Profile

MOST, LEAST = 1.10, 0.70


@dataclass(frozen=True)
class Strip:
    B: float
    D: float
    layers: list[dict[str, float]]
    water_depth: float | None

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


def random_strip(draw: random.Random) -> Strip:
    """Return two to four layers, the first of which ends below the base."""
    B, count = draw.choice([1, 1.5, 2, 3]), draw.randint(2, 4)
    D = round(B * draw.choice([0, 0.25, 0.5, 1]), 2)
    thicknesses = [B * _log_uniform(draw, 0.1, 3 / count) for _ in range(count - 1)]
    thicknesses[0] += D
    layers = [{"thickness": round(each, 2)} | _soil(draw) for each in thicknesses]
    water = draw.choice([None, None, 0, D, round(D + B * draw.random(), 2)])
    return Strip(B, D, [*layers, _soil(draw)], water)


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


def bracket(strip: Strip, formula: float) -> limit.Bounds:
    """Refine only while the bracket leaves it open whether the formula is within its limits."""
    for gap in (0.15, 0.04):
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            found = limit.footing(
                B=strip.B, D=strip.D, profile=strip.profile,
                gap=gap, max_elements=2500, progress=False,
            )  # fmt: skip
        if LEAST * found.upper <= formula <= MOST * found.lower:
            break
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("count", type=int, nargs="?", default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seams", action="store_true", help="draw thin weak seams")
    parser.add_argument("--save", type=Path, help="add each strip and its bounds to this file")
    args = parser.parse_args()
    draw, over, under = random.Random(args.seed), [], []
    for number in range(1, args.count + 1):
        strip = random_seam(draw) if args.seams else random_strip(draw)
        hansen = bearing.capacity(method="hansen", B=strip.B, D=strip.D, profile=strip.profile)
        found = bracket(strip, hansen.q_lim)
        over.append(hansen.q_lim / found.upper)
        under.append(hansen.q_lim / found.lower)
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
