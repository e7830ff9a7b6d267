"""The general bearing capacity formula."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import (
    GAMMA_W,
    Array,
    InputError,
    Real,
    caution,
    choice,
    common_shape,
    divide,
    number,
    plain,
    require,
)
from geonb.bearing._corrections import FRICTIONAL, State, correction
from geonb.bearing._factors import Friction, factors_of
from geonb.bearing._footing import effective_area
from geonb.bearing._further import further_factors
from geonb.bearing._layered import without_profile
from geonb.bearing._result import Capacity, Terms
from geonb.bearing._sliding import sliding_of
from geonb.bearing._soil import cohesion, stresses, weights
from geonb.ground import Profile

_OPTIONAL: dict[str, dict[str, Any]] = {
    "surcharge": {"at_least": 0, "unit": "kPa"},
    "shear_modulus": {"above": 0, "unit": "kPa"},
    "kh_soil": {"at_least": 0, "at_most": 1},
    "kh_structure": {"at_least": 0, "at_most": 1},
}


def capacity(
    *,
    method: str,
    B: ArrayLike,
    gamma: ArrayLike | None = None,
    L: ArrayLike = np.inf,
    D: ArrayLike = 0,
    phi: ArrayLike = 0,
    c: ArrayLike = 0,
    cu: ArrayLike | None = None,
    gamma_sat: ArrayLike | None = None,
    water_depth: ArrayLike = np.inf,
    gamma_w: ArrayLike = GAMMA_W,
    V: ArrayLike | None = None,
    H_B: ArrayLike = 0,
    H_L: ArrayLike = 0,
    e_B: ArrayLike = 0,
    e_L: ArrayLike = 0,
    shape: str = "rectangle",
    base_tilt: ArrayLike = 0,
    ground_slope: ArrayLike = 0,
    ngamma: str | None = None,
    depth_factors: str | None = None,
    undrained_form: str | None = None,
    inclined_shape: bool = True,
    surcharge: ArrayLike | None = None,
    profile: Profile | None = None,
    profile_depth: float | None = None,
    undrained: bool = False,
    shear_modulus: ArrayLike | None = None,
    large_footing: bool = False,
    kh_soil: ArrayLike = 0,
    kh_structure: ArrayLike = 0,
    sliding: Mapping[str, Any] | None = None,
) -> Capacity:
    r"""Return the gross limit pressure of a shallow footing.

    .. math:: q_{lim} = c N_c s_c d_c i_c b_c g_c + q N_q s_q d_q i_q b_q g_q
              + \tfrac12 \gamma B' N_\gamma s_\gamma d_\gamma i_\gamma b_\gamma g_\gamma

    The result is an effective stress, or a total stress if `cu` is given. At φ = 0 each author's
    separate form for clay applies. All numbers broadcast. A method that has no factor for an
    inclined load, a tilted base or a slope refuses it.

    Parameters
    ----------
    method
        "terzaghi", "meyerhof", "hansen", "vesic" or "ec7" (Annex D of 2004).
    B, L, e_B, e_L, shape
        The base and the load's eccentricities in m, as in `effective_area`.
    D
        Depth of the base below the ground in m, at least 0.
    phi, c
        Effective friction angle (0 to 60 degrees) and cohesion (kPa).
    cu
        Undrained strength in kPa, in place of `phi` and `c`.
    gamma, gamma_sat, gamma_w
        Total unit weights in kN/m³ above the water table, below it, and of water. Without
        `gamma_sat`, `gamma` serves for both, which errs on the safe side.
    water_depth
        Depth of the water table below the ground in m; negative for free water. Its effect on
        the self-weight term fades linearly to nothing at B′ below the base.
    V, H_B, H_L
        Load normal to the base and along B and L, in kN (kN/m for a strip). V is an effective
        force when drained, and is needed only with a horizontal load.
    base_tilt, ground_slope
        Tilt of the base and fall of the ground away from it, from 0 to below 45 degrees.
    ngamma
        Terzaghi's variant of N_γ, as in `factors`.
    depth_factors
        The width in D/B: "full" (the default where the method has depth factors), "effective",
        or "none" to leave them out.
    undrained_form
        How the factors of Hansen and Vesić combine at φ = 0: "additive" (Hansen's default) or
        "multiplicative" (Vesić's).
    inclined_shape
        False drops Meyerhof's shape factors under an inclined load, as some texts do.
    surcharge
        The vertical stress beside the base in kPa, where it is not the weight of this soil.
    profile, profile_depth, undrained
        A `ground.Profile` in place of the soil and water arguments. Its layers are averaged by
        thickness over `profile_depth` below the base (by default the width), with their c_u if
        `undrained`. A weak layer among them warns.
    shear_modulus
        G in kPa. It adds Vesić's factors for punching, from the rigidity index.
    large_footing
        Apply Bowles's r_γ = 1 − 0.25 log(B/2) to footings wider than 2 m.
    kh_soil, kh_structure
        Seismic coefficients, from 0 to 1, for the kinematic factor and for the inertial factors
        of Paolucci and Pecker. The second warns if the load is inclined as well.
    sliding
        Also calculate the resistance to sliding. Give the options `delta`, `thickness` and
        `direction` of `bearing.sliding` in a dict, which may be empty.

    Notes
    -----
    Source: Terzaghi, Meyerhof and Hansen as given in Aztec Informatica (2009), section 9, with
    the handbook's errata; Vesić as given in the Bibbona report (2022), section 6.1; Annex D as
    transcribed in geotech-references 1.4.1. Terzaghi's shape factors are interpolated in B′/L′
    between strip and square, and every method uses Meyerhof's effective area.

    Examples
    --------
    >>> footing = capacity(method="vesic", B=2, L=2, D=1.5, phi=25, c=20, gamma=16.5)
    >>> round(footing.q_lim)
    1374
    """
    arguments = dict(locals())
    if profile is not None or profile_depth is not None or choice("undrained", undrained, (0, 1)):
        return capacity(**without_profile(arguments))
    base = effective_area(B=B, L=L, e_B=e_B, e_L=e_L, shape=shape)
    friction = Friction.of(phi)
    N = factors_of(friction, method, ngamma)
    c = cohesion(friction, c, cu)
    D = number("D", D, at_least=0, unit="m")
    ground = weights(gamma, gamma_sat, water_depth, gamma_w)
    V = None if V is None else number("V", V, above=0, unit="kN")
    H_B, H_L = number("H_B", H_B), number("H_L", H_L)
    tilt = number("base_tilt", base_tilt, at_least=0, below=45, unit="degrees")
    slope = number("ground_slope", ground_slope, at_least=0, below=45, unit="degrees")
    optional = {
        name: number(name, arguments[name], **bounds)
        for name, bounds in _OPTIONAL.items()
        if arguments[name] is not None
    }
    size = common_shape(
        B=B, L=L, e_B=e_B, e_L=e_L, phi=phi, c=c, D=D, **ground, **optional,
        V=V, H_B=H_B, H_L=H_L, base_tilt=tilt, ground_slope=slope,
    )  # fmt: skip

    width = base.B_eff if depth_factors == "effective" else np.minimum(B, L)
    H, across = _horizontal_load(H_B, H_L, base.turn)
    state = State(
        phi=friction,
        N=N,
        circle=shape == "circle",
        aspect=np.asarray(base.B_eff / base.L_eff),
        embedment=D / width,
        H=H,
        across=across,
        V=np.ones(()) if V is None else V,
        adhesion=base.area * c,
        tilt=np.radians(tilt),
        slope=np.radians(slope),
    )
    if V is None and H.any() and (friction.tan.any() or method == "meyerhof"):
        raise InputError("V is missing: the inclination of the load needs V as well as H_B, H_L")
    corrections = _corrections(method, state, depth_factors, inclined_shape)
    _check_validity(method, state)
    additive = _is_additive(method, undrained_form) & (friction.tan == 0)

    q, u, gamma_below = stresses(D=D, B_eff=base.B_eff, total=cu is not None, **ground)
    q = optional.get("surcharge", q)
    reductions, rigidity = further_factors(
        state, optional, large_footing, B=np.minimum(B, L), c=c, q=q, gamma=gamma_below
    )
    Ngamma = N.Ngamma
    if method == "vesic" and slope.any():
        # On a clay slope the soil's weight drives the failure.
        Ngamma = np.where(friction.tan == 0, -2 * np.sin(state.slope), Ngamma)
    bare = Terms(c * N.Nc, q * N.Nq, 0.5 * gamma_below * base.B_eff * Ngamma)
    terms = _corrected(_corrected(bare, corrections, additive), reductions, False)
    corrections |= reductions
    q_lim = terms.c + terms.q + terms.gamma
    require(q_lim >= 0, "the slope fails under its own weight", ground_slope=slope, c=c)

    values = {
        "q_lim": q_lim, "R_lim": q_lim * base.area, "B_eff": base.B_eff, "L_eff": base.L_eff,
        "area": base.area, "q": q, "u": u, "gamma_below": gamma_below,
        "Nc": N.Nc, "Nq": N.Nq, "Ngamma": Ngamma, "phi": friction.degrees, "c": c,
    }  # fmt: skip
    return Capacity(
        method=method,
        stress="effective" if cu is None else "total",
        terms=Terms(*(plain(x, size) for x in terms)),
        corrections={k: Terms(*(plain(x, size) for x in v)) for k, v in corrections.items()},
        additive=np.broadcast_to(additive, size) if size else bool(additive),
        sliding=None if sliding is None else sliding_of(arguments),
        **{name: plain(x, size) for name, x in rigidity.items()},
        **{name: plain(x, size) for name, x in values.items()},
    )


def _horizontal_load(H_B: Array, H_L: Array, turn: Real) -> tuple[Array, Array]:
    """Return H and the share of H² along B′, which eccentricity may have turned away from B."""
    squared = H_B * H_B + H_L * H_L
    if not squared.any():
        return squared, np.ones(())
    if np.any(turn):
        H_B = H_B * np.cos(np.radians(turn)) + H_L * np.sin(np.radians(turn))
    return np.sqrt(squared), divide(H_B * H_B, squared, 1.0)


def _corrections(
    method: str, state: State, depth_factors: str | None, inclined_shape: bool
) -> dict[str, Terms]:
    known = FRICTIONAL[method]
    options = (None, "full", "effective", "none") if "depth" in known else (None, "none")
    choice(f"for method {method!r}, depth_factors", depth_factors, options)
    if not choice("inclined_shape", inclined_shape, (True, False)):
        choice("with inclined_shape=False, method", method, ("meyerhof",))
        state = replace(state, aspect=np.where(state.H > 0, 0.0, state.aspect))

    wanted = ["shape"] if state.aspect.any() else []
    if "depth" in known and depth_factors != "none" and state.embedment.any():
        wanted.append("depth")
    for name, argument, value in (
        ("inclination", "H_B or H_L", state.H),
        ("base", "base_tilt", state.tilt),
        ("ground", "ground_slope", state.slope),
    ):
        if value.any():
            if name not in known:
                able = ", ".join(repr(m) for m, rules in FRICTIONAL.items() if name in rules)
                raise InputError(f"method {method!r} has no factor for {argument}; use {able}")
            wanted.append(name)
    return {name: correction(method, name, state) for name in wanted}


def _check_validity(method: str, s: State) -> None:
    if method == "terzaghi":
        caution(s.embedment <= 1, "Terzaghi's method is for D/B up to 1", **{"D/B": s.embedment})
    if s.H.any():
        grip = s.V * s.phi.tan + s.adhesion
        loads = {"H": s.H, "V tan(phi) + A'c": grip}
        rule = "the base slides under H_B and H_L before it fails in bearing"
        if method in ("hansen", "ec7"):
            require((s.phi.tan > 0) | (s.H <= grip), rule, **loads)
        caution(s.H <= grip, rule, **loads)
    if s.slope.any():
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
    if not np.any(additive):
        return terms
    summed = np.maximum(1 + sum(factor.c - 1 for factor in corrections.values()), 0)
    return terms._replace(c=np.where(additive, bare.c * summed, terms.c))
