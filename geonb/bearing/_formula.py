"""The general formula, for a footing on one soil."""

from dataclasses import replace
from functools import reduce
from operator import mul

import numpy as np

from geonb._checks import Array, InputError, Real, caution, choice, divide, plain, require, some
from geonb.bearing._basis import Basis
from geonb.bearing._corrections import FRICTIONAL, State, correction
from geonb.bearing._factors import factors_of
from geonb.bearing._further import further_factors
from geonb.bearing._problem import Problem, Soil
from geonb.bearing._result import Capacity, Terms


def general(problem: Problem, soil: Soil, *, checked: bool, broadcast: bool = True) -> Capacity:
    """Return the capacity on one soil. Only if `checked` may the load be refused or doubted.

    Without `broadcast` each value keeps its own shape, which serves a step on the way to a result.
    """
    base, friction = problem.base, soil.phi
    size = problem.size if broadcast else None
    N = factors_of(friction, problem.method, problem.ngamma)
    H, across = horizontal_load(problem.H_B, problem.H_L, base.turn)
    state = State(
        phi=friction,
        N=N,
        circle=problem.circle,
        aspect=np.asarray(base.B_eff / base.L_eff),
        embedment=problem.embedment,
        H=H,
        across=across,
        V=np.ones(()) if problem.V is None else problem.V,
        adhesion=base.area * soil.c,
        tilt=np.radians(problem.tilt),
        slope=np.radians(problem.slope),
    )
    corrections = _corrections(problem, state)
    if checked:
        _check_validity(problem, state)
    if "depth" in corrections and some(soil.cover < 1):
        corrections["depth"] = Terms(*(1 + soil.cover * (d - 1) for d in corrections["depth"]))
    additive = _is_additive(problem.method, problem.undrained_form) & (friction.tan == 0)

    reductions, rigidity = further_factors(problem, soil, state)
    Ngamma = N.Ngamma
    if problem.method == "vesic" and some(problem.slope):
        # On a clay slope the soil's weight drives the failure.
        Ngamma = np.where(friction.tan == 0, -2 * np.sin(state.slope), Ngamma)
    bare = Terms(soil.c * N.Nc, soil.q * N.Nq, 0.5 * soil.gamma * base.B_eff * Ngamma)
    terms = _corrected(bare, corrections, additive)
    if problem.inertia is not None:
        shaken = _corrected(bare, _with_inertia(problem, state, corrections), additive)
        reductions["inertial"] = Terms(*map(divide, shaken, terms, Terms()))
    terms = _corrected(terms, reductions, False)
    corrections |= reductions
    q_lim = terms.c + terms.q + terms.gamma
    if checked:
        rule = "the slope fails under its own weight"
        require(q_lim >= 0, rule, ground_slope=problem.slope, c=soil.c)
    else:
        q_lim = np.maximum(q_lim, 0)

    if size:
        additive = np.broadcast_to(additive, size)
    elif not problem.size:
        additive = bool(additive)
    values = {
        "q_lim": q_lim, "R_lim": q_lim * base.area, "B_eff": base.B_eff, "L_eff": base.L_eff,
        "area": base.area, "q": soil.q, "u": soil.u, "gamma_below": soil.gamma,
        "Nc": N.Nc, "Nq": N.Nq, "Ngamma": Ngamma, "phi": friction.degrees, "c": soil.c,
    }  # fmt: skip
    return Capacity(
        method=problem.method,
        stress="total" if soil.undrained else "effective",
        terms=Terms(*(plain(x, size) for x in terms)),
        corrections={k: Terms(*(plain(x, size) for x in v)) for k, v in corrections.items()},
        additive=additive,
        _basis=None if problem.size else Basis(problem, soil),
        **{name: plain(x, size) for name, x in rigidity.items()},
        **{name: plain(x, size) for name, x in values.items()},
    )


def _with_inertia(problem: Problem, state: State, static: dict[str, Terms]) -> dict[str, Terms]:
    """Return the corrections when the structure's inertia is part of the horizontal load."""
    H, across = horizontal_load(*problem.horizontal, problem.base.turn)
    author = problem.method if "inclination" in FRICTIONAL[problem.method] else "meyerhof"
    inclination = correction(author, "inclination", replace(state, H=H, across=across))
    shaken = static | {"inclination": inclination}
    if not problem.inclined_shape:
        strip = replace(state, aspect=np.where(H > 0, 0.0, state.aspect))
        shaken["shape"] = correction(author, "shape", strip)
    return shaken


def horizontal_load(H_B: Array, H_L: Array, turn: Real) -> tuple[Array, Array]:
    """Return H and the share of H² along B′, which eccentricity may have turned away from B."""
    squared = H_B * H_B + H_L * H_L
    if not some(squared):
        return squared, np.ones(())
    if some(turn):
        H_B = H_B * np.cos(np.radians(turn)) + H_L * np.sin(np.radians(turn))
    return np.sqrt(squared), divide(H_B * H_B, squared, 1.0)


def _corrections(problem: Problem, state: State) -> dict[str, Terms]:
    method, depth_factors = problem.method, problem.depth_factors
    known = FRICTIONAL[method]
    options = (None, "full", "effective", "none") if "depth" in known else (None, "none")
    choice(f"for method {method!r}, depth_factors", depth_factors, options)
    if not choice("inclined_shape", problem.inclined_shape, (True, False)):
        choice("with inclined_shape=False, method", method, ("meyerhof",))
        state = replace(state, aspect=np.where(state.H > 0, 0.0, state.aspect))

    wanted = ["shape"] if some(state.aspect) else []
    if "depth" in known and depth_factors != "none" and some(state.embedment):
        wanted.append("depth")
    for name, argument, value in (
        ("inclination", "H_B or H_L", state.H),
        ("base", "base_tilt", state.tilt),
        ("ground", "ground_slope", state.slope),
    ):
        if some(value):
            if name not in known:
                able = ", ".join(repr(m) for m, rules in FRICTIONAL.items() if name in rules)
                raise InputError(f"method {method!r} has no factor for {argument}; use {able}")
            wanted.append(name)
    return {name: correction(method, name, state) for name in wanted}


def _check_validity(problem: Problem, s: State) -> None:
    method = problem.method
    if problem.V is None and some(s.H) and (some(s.phi.tan) or method == "meyerhof"):
        raise InputError("V is missing: the inclination of the load needs V as well as H_B, H_L")
    if method == "terzaghi":
        caution(s.embedment <= 1, "Terzaghi's method is for D/B up to 1", **{"D/B": s.embedment})
    grip = s.V * s.phi.tan + s.adhesion
    if problem.inertia is not None:
        H = problem.H
        rule = "the base slides under kh_structure before it fails in bearing"
        caution((H <= grip) | (s.H > grip), rule, **{"H": H, "V tan(phi) + A'c": grip})
    if some(s.H):
        loads = {"H": s.H, "V tan(phi) + A'c": grip}
        rule = "the base slides under H_B and H_L before it fails in bearing"
        if method in ("hansen", "ec7"):
            require((s.phi.tan > 0) | (s.H <= grip), rule, **loads)
        caution(s.H <= grip, rule, **loads)
    if some(s.slope):
        gentle = s.slope <= np.radians(s.phi.degrees)
        angles = {"ground_slope": np.degrees(s.slope), "phi": s.phi.degrees}
        require(gentle | (s.adhesion > 0), "without cohesion no slope exceeds phi", **angles)
        caution(gentle | (s.phi.tan == 0), "the ground factors are for slopes up to phi", **angles)


def _is_additive(method: str, form: str | None) -> bool:
    if form is None:
        return method == "hansen"
    choice("with undrained_form, method", method, ("hansen", "vesic"))
    return choice("undrained_form", form, ("additive", "multiplicative")) == "additive"


def _corrected(bare: Terms, corrections: dict[str, Terms], additive: Real) -> Terms:
    terms = Terms(
        *(reduce(mul, column) for column in zip(bare, *corrections.values(), strict=True))
    )
    if not some(additive):
        return terms
    summed = np.maximum(1 + sum(factor.c - 1 for factor in corrections.values()), 0)
    return terms._replace(c=np.where(additive, bare.c * summed, terms.c))
