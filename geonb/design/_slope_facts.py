"""What the JSON tells of a slope's check, beyond its verdict."""

import math
from collections.abc import Iterator

from geonb import slope
from geonb.design._slope_flow_figures import steepest_exit
from geonb.design._slope_job import Slope
from geonb.design._verdict import Fact


def finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def of_check(job: Slope, check: slope.Check) -> dict[str, Fact]:
    found = check.analysis
    facts: dict[str, Fact] = {}
    if job.groups:
        facts["reinforcement"] = list(_bars(job, found))
    if (stages := found.drawdown) is not None:
        facts["drawdown"] = {name: finite(getattr(stages, name)) for name in ("F1", "F2", "F3")}
    if job.section.seepage is not None:
        facts["discharge"] = float(job.section.seepage.q)
        worst = steepest_exit(job.section.seepage)
        facts["exit_gradient"] = None if worst is None else worst._asdict()
    return facts


def _bars(job: Slope, found: slope.Analysis) -> Iterator[Fact]:
    rows = [(group, row) for group in job.groups for row in range(1, len(group.rows) + 1)]
    for bar in found.reinforcement:
        group, row = rows[bar.index]
        yield {
            "of": group.place, "row": row, "name": bar.name, "passive": bool(bar.passive),
            "limit": bar.limit, "x": finite(bar.x), "y": finite(bar.y), "force": finite(bar.force),
            "mobilised": finite(bar.mobilised), "gamma_bar": group.factors.bar,
            "gamma_bond": group.factors.bond,
        }  # fmt: skip
