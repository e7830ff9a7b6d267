"""Time and memory of the large jobs that have no peer. See docs/performance.md."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from geonb import bearing, ground, reliability, report, settlement, stress

CASE = """
version = 1
kind = "footing"
code = "ntc2018"
method = "ec7"
footing = {B = 2, L = 3, D = 1}
layers = [{gamma = 19, phi = 30}]
loads = {file = "loads.csv"}
"""


def measure(name: str, job: Callable[[], object]) -> None:
    start = time.perf_counter()
    job()
    seconds = time.perf_counter() - start
    tracemalloc.start()  # it slows the job, so it gets a run of its own
    job()
    print(
        f"| {name} | {seconds:.2g} | {tracemalloc.get_traced_memory()[1] / 1e6:.0f} |", flush=True
    )
    tracemalloc.stop()


def settlement_map() -> None:
    profile = ground.Profile([ground.Layer(thickness=15, gamma=19, E_ed=8000)])
    pads = [stress.Footing(q=150, B=2, L=2, x=5 * (i % 5), y=5 * (i // 5)) for i in range(20)]
    x, y = np.meshgrid(*[np.linspace(-5, 25, 200)] * 2)
    settlement.total(profile=profile, footings=pads, x=x, y=y, sublayers=30)


def margin(phi: np.ndarray, V: np.ndarray) -> np.ndarray:
    return 4 * bearing.capacity(method="ec7", B=2, L=2, D=1, phi=phi, gamma=18).q_lim - V


def main() -> None:
    print("| Job | Time (s) | Peak memory (MB) |\n|---|---|---|")
    measure("Settlement map, 200 × 200, 20 footings, 30 sublayers", settlement_map)
    measure("Exact N_γ, rough", partial(bearing.exact_ngamma, phi=45))
    laws = {
        "phi": reliability.lognormal(mean=30, cov=0.08),
        "V": reliability.gumbel(mean=900, cov=0.2),
    }
    measure("Monte Carlo, 10⁶ footings", partial(reliability.monte_carlo, margin, laws))
    with TemporaryDirectory() as folder:
        case = report.loads(CASE, folder=folder)
        for count in (10_000, 100_000, 500_000):
            rows = (f"c{i},{500 + i % 97}.5,{i % 31},{i % 53}" for i in range(count))
            Path(folder, "loads.csv").write_text("\n".join(["name,V,H_B,M_B", *rows]))
            measure(f"Check and report, {count} combinations", lambda: report.check(case).html())


if __name__ == "__main__":
    main()
