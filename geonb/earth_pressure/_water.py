"""Water in an earthquake."""

from numpy.typing import ArrayLike

from geonb._checks import GAMMA_W, Real, common_shape, number, plain, require


def submerged_kh(
    *,
    kh: ArrayLike,
    gamma_sat: ArrayLike,
    gamma_d: ArrayLike | None = None,
    gamma_w: ArrayLike = GAMMA_W,
) -> Real:
    r"""Return the k_h to use with the buoyant unit weight, for fill under water.

    .. math:: k_h^* = k_h\,\frac{\gamma_{sat} \text{ or } \gamma_d}{\gamma_{sat} - \gamma_w}

    Fine soil carries its water along, so all of `gamma_sat` is shaken. For free-draining soil
    give the dry weight `gamma_d` too, and add `westergaard` for the pore water. Unit weights are
    in kN/m³, and kh is at least 0.

    Notes
    -----
    Source: Eurocode 8, as given in the Brindisi report (2010), sections 4.4 and 4.5.

    Examples
    --------
    >>> submerged_kh(kh=0.1, gamma_sat=20, gamma_w=10)
    0.2
    """
    kh, wet = number("kh", kh, at_least=0), number("gamma_sat", gamma_sat, above=0)
    water = number("gamma_w", gamma_w, above=0)
    shaken = wet if gamma_d is None else number("gamma_d", gamma_d, above=0)
    common_shape(kh=kh, gamma_sat=wet, gamma_d=shaken, gamma_w=water)
    require(wet > water, "soil is heavier than water", gamma_sat=wet, gamma_w=water)
    between = (shaken <= wet) & (shaken >= wet - water)
    require(between, "gamma_d lies between the buoyant and the saturated weight", gamma_d=shaken)
    return plain(kh * shaken / (wet - water))


def westergaard(*, kh: ArrayLike, H: ArrayLike, gamma_w: ArrayLike = GAMMA_W) -> Real:
    r"""Return the dynamic thrust in kN/m of water H m deep, which acts 0.4 H above its bed.

    .. math:: P_w = \tfrac{7}{12}\,k_h\,\gamma_w H^2

    It pushes or pulls. kh and H are at least 0, and `gamma_w` is in kN/m³.

    Notes
    -----
    Source: Westergaard's parabola, set against the exact series in the handbook.

    Examples
    --------
    >>> round(westergaard(kh=0.1, H=6, gamma_w=10), 6)
    21.0
    """
    kh, H = number("kh", kh, at_least=0), number("H", H, at_least=0, unit="m")
    gamma_w = number("gamma_w", gamma_w, above=0)
    common_shape(kh=kh, H=H, gamma_w=gamma_w)
    return plain(7 / 12 * kh * gamma_w * H * H)
