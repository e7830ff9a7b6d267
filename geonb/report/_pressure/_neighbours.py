"""What the other layers do to a mechanism: mixed shear, weaker ground below, and squeezing."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from itertools import pairwise

from geonb._checks import Real
from geonb.bearing import Mode
from geonb.bearing._basis import Basis
from geonb.report._pressure import _plug
from geonb.report._pressure._ground import Ground
from geonb.report._pressure._pen import total
from geonb.report._render import Block

_LENGTHS = {"l_m": 0.5, "l_r": 0.2}  # in widths: of mixed shear, and of a roof
# From a floor's tag to the formulas of its depth as a share of a reach, and of t.
_Share = Callable[[str], tuple[str, str]]


def _tags(ground: Ground, basis: Basis) -> list[str]:
    return [ground.tag(stratum.layer) for stratum in basis.strata]


def _own_depth(ground: Ground, basis: Basis, k: int) -> str:
    """Return the symbol of a stratum's own limit pressure, in the base's kind of stress."""
    name = "p" if any(level.water for level in basis.alone) else "q_0"
    return f"{name}_{_tags(ground, basis)[k]}"


def _lacking(
    ground: Ground, basis: Basis, k: int, name: str, length: str
) -> Generator[Block, None, str]:
    """Return, as subtractions, the parts of stratum k's cohesion term that its cover lacks."""
    tags, terms = _tags(ground, basis), ""
    share = f"({length}/({length} + z) - {length}/({length} + z + h))"
    for j in _less_cohesive(basis, k):
        yield from ground.pen.once(f"{length} = {_LENGTHS[length]}*B′", "m")
        part = f"{name}_{tags[j]}_{tags[k]}"
        formula = f"{part} = {share}*(T_c_{tags[k]} - T_c_{tags[j]})"
        yield from _plug.pen_in(ground, basis, j).once(formula, "kPa", note=f"lacking {length}")
        terms += f" - {part}"
    return terms


def _less_cohesive(basis: Basis, k: int) -> list[int]:
    own = basis.alone[k].capacity.terms.c
    return [j for j in range(k) if basis.alone[j].capacity.terms.c < own]


def mixed(ground: Ground, basis: Basis, k: int, mode: Mode) -> Iterator[Block]:
    pen, tags = ground.pen, _tags(ground, basis)
    yield pen.step("mixed")
    for j in tags[:k]:
        yield pen.line(f"q_m_{j} = (0.42*n_{j} + T_c_{j})*h_{j}/B′", "kPa", note="q_m,j")
    formula = total([f"q_m_{j}" for j in tags[:k]])
    formula += yield from _lacking(ground, basis, k, "ΔT_m", "l_m")
    yield pen.line(f"q_m = {formula}", "kPa", mode.upper_layers, "q_m")


@dataclass(frozen=True)
class Below:
    """The working for the ground below stratum k. `deep` says that the footing is carried down."""

    ground: Ground
    basis: Basis
    k: int
    deep: bool

    def soils(self) -> Iterator[Block]:
        """Tabulate the footing on the plug, in the stratum's soil and in each lower one."""
        levels, rows = self.basis.on_plug[self.k], {}
        for tag, level in zip(_tags(self.ground, self.basis)[self.k :], levels, strict=True):
            x = level.capacity
            rows[tag] = {"q_z": x.q, "T_c_z": x.terms.c, "q_0_z": x.q_lim}
            rows[tag] |= {"n_z": max(x.q_lim - x.q, 0), "w_z": level.plug_weight}
            rows[tag]["p_z"] = level.at_base
        yield self.ground.pen.step("lower soils")
        yield self.ground.pen.text("lower soils, explained")
        yield self.ground.pen.table(dict.fromkeys(rows[self._tag(self.k)], "kPa"), rows)

    def weakening(self, mode: Mode, so_far: str) -> Iterator[Block]:
        """Work q_w. `so_far` is the symbol of the mechanism's pressure before it."""
        pen = self.ground.pen
        yield pen.step("weakening")
        if not mode.weakening:
            yield pen.text("no weakening")
            return
        pressure = yield from self._reference(self.k)
        loss = yield from self._loss(self.k, pressure)
        if mode.weakening >= pen[so_far]:
            loss = f"min({loss}, {so_far})"
        yield pen.line(f"q_w = {loss or 0}", "kPa", mode.weakening, "q_w")

    def squeezing(self, mode: Mode) -> Iterator[Block]:
        """Work the reach and Δq."""
        pen = _plug.pen_in(self.ground, self.basis, self.k)
        yield pen.step("squeezing")
        yield from _reach(self.ground, self.basis, self.k, mode)
        if not mode.squeezing:
            yield pen.text("no squeezing")
            return
        yield from _scale(self.ground, self.basis, self.k, self.deep)
        floors = yield from self._surpluses()
        if not self.deep:
            yield from self._gain("Δq", floors, self._share_of_soil("z"), "m", mode.squeezing)
            return
        yield from self._gain("Δq_k", floors, self._share_of_soil("z"), "m")
        yield from self._held_by_cover(floors, mode)

    def _held_by_cover(self, floors: list[str], mode: Mode) -> Iterator[Block]:
        """Limit the gain to what the cover holds before it slides apart on the stratum."""
        pen = _plug.pen_in(self.ground, self.basis, self.k)
        yield pen.step("sliding cover")
        yield from _plug.spreading(self.ground, self.basis, self.k)
        if pen["Δq_k"] <= pen["q_p"] - pen["q_s"]:
            yield pen.line("Δq = min(Δq_k, q_p - q_s)", "kPa", mode.squeezing, "Δq held")
            return
        yield from self._gain("Δq_s", floors, self._share_of_soil(""), "m")
        yield from self._gain("Δq_p", floors, self._share_of_cover, "q_p")
        formula = "Δq = min(Δq_k, q_p - q_s + Δq_s + Δq_p)"
        yield pen.line(formula, "kPa", mode.squeezing, "Δq held")

    def _locking(self) -> str:
        return "(1 + 2.6*tan(φ))" if self.basis.strata[self.k].material.phi else ""

    def _share_of_soil(self, start: str) -> _Share:
        """Return how to write t for a floor, with depths taken from `start`, or from the base."""
        power = f"**{self._locking()}" if self._locking() else ""

        def share(i: str) -> tuple[str, str]:
            return (
                f"(z_{i} - {start})/d" if start else f"z_{i}/d",
                f"((3*ξ_{i} - ξ_{i}**3)/2){power}",
            )

        return share

    def _share_of_cover(self, i: str) -> tuple[str, str]:
        power = f"(2*{self._locking()})" if self._locking() else "2"
        return f"z_{i}/B′ + z_{i}/L′", f"ξ_{i}**{power}"

    def _gain(
        self, name: str, floors: list[str], share: _Share, scale: str, result: Real = None
    ) -> Iterator[Block]:
        """Work a gain from the floors within reach, passing it up from the lowest."""
        pen, within = _plug.pen_in(self.ground, self.basis, self.k), []
        for i in floors:
            depth, t = share(i)
            yield pen.line(f"ξ_{i} = {depth}", note="ξ")
            if pen[f"ξ_{i}"] >= 1:
                break
            yield pen.line(f"t_{i} = {t}", note="t")
            within.append(i)
        if not within:
            yield pen.line(f"{name} = 0", "kPa", result, name)
        passed_up = ""
        for above, i in reversed(list(pairwise(["", *within]))):
            s, t = f"s_{i}", f"t_{i}"
            if above or passed_up:
                less = f" - s_{above}" if above else ""
                yield pen.line(f"s′_{i} = {s}{less}{passed_up}", "kPa", note="s′")
                s = f"s′_{i}"
            if above:
                yield pen.line(f"t′_{i} = (t_{i} - t_{above})/(1 - t_{above})", note="t′")
                t = f"t′_{i}"
            gain = f"(1 - {t})*{s}*{scale}/({scale} + {t}*{s})" if pen[scale] else "0"
            if above:
                yield pen.line(f"Δq_{i} = {gain}", "kPa", note="Δq,i")
            else:
                yield pen.line(f"{name} = {gain}", "kPa", result, name)
            passed_up = f" + Δq_{i}"

    def _surpluses(self) -> Generator[Block, None, list[str]]:
        """Return the tags of the lower strata that are stronger than all above them."""
        pen = self.ground.pen
        own = strongest = yield from self._left(self.k)
        floors: list[str] = []
        passed_over = False
        for j, floor in enumerate((yield from self._floors()), self.k + 1):
            if pen[floor] <= pen[strongest]:
                passed_over = True
                continue
            i, strongest = self._tag(j), floor
            yield pen.line(f"s_{i} = {floor} - {own}", "kPa", note="s")
            floors.append(i)
        if passed_over:
            yield pen.text("no floor")
        return floors

    def _floors(self) -> Generator[Block, None, list[str]]:
        """Return the symbols of what each stratum below k holds up as a floor."""
        pen, level = self.ground.pen, "_z" if self.deep else ""
        floors: list[str] = []
        for j in reversed(range(self.k + 1, len(self.basis.strata))):
            i, floor = self._tag(j), (yield from self._left(j))
            if floors and pen[floors[0]] < pen[floor]:
                through = f"{floors[0]} + (0.42*n{level}_{i} + T_c{level}_{i})*h_{i}/B′"
                yield pen.line(f"p_f_{i} = min({floor}, {through})", "kPa", note="p_f")
                floor = f"p_f_{i}"
            floors.insert(0, floor)
        return floors

    def _tag(self, j: int) -> str:
        return self.ground.tag(self.basis.strata[j].layer)

    def _pressure(self, j: int) -> str:
        return f"p_z_{self._tag(j)}" if self.deep else _own_depth(self.ground, self.basis, j)

    def _reference(self, j: int) -> Generator[Block, None, str]:
        """Return the symbol of what stratum j carries in this mechanism, before any loss."""
        pen, pressure, name = self.ground.pen, self._pressure(j), f"p_r_{self._tag(j)}"
        if self.deep:
            shallow = _own_depth(self.ground, self.basis, j)
            if j == self.k or pen[pressure] <= pen[shallow]:
                return pressure
            yield from pen.once(f"{name} = ({pressure} + {shallow})/2", "kPa", note="p_r, deep")
            return name
        lacking = yield from _lacking(self.ground, self.basis, j, "ΔT_m", "l_m")
        if not lacking:
            return pressure
        yield from pen.once(f"{name} = {pressure}{lacking}", "kPa", note="p_r")
        return name

    def _loss(self, j: int, pressure: str) -> Generator[Block, None, str]:
        """Return, in symbols, the most that a stratum below j takes from a pressure, if any."""
        pen, losses = self.ground.pen, []
        for lower in range(j + 1, len(self.basis.strata)):
            i, its = self._tag(lower), self._pressure(lower)
            if pen[f"z_{i}"] < 2 * pen["B′"] and pen[its] < pen[pressure]:
                yield from pen.once(f"ω_{i} = 0.55*(1 - z_{i}/(2*B′))", note="ω")
                losses.append(f"ω_{i}*({pressure} - {its})")
        return f"max({', '.join(losses)})" if len(losses) > 1 else "".join(losses)

    def _left(self, j: int) -> Generator[Block, None, str]:
        """Return the symbol of what a stratum carries, allowing for weaker ground below it."""
        pressure, name = (yield from self._reference(j)), f"p′_{self._tag(j)}"
        loss = yield from self._loss(j, pressure)
        if not loss:
            return pressure
        yield self.ground.pen.line(f"{name} = {pressure} - {loss}", "kPa", note="p′")
        return name


def _reach(ground: Ground, basis: Basis, k: int, mode: Mode) -> Iterator[Block]:
    pen, tag = _plug.pen_in(ground, basis, k), _tags(ground, basis)[k]
    share = f"<[T_γ_{tag}/q_0_{tag}]>" if basis.alone[k].capacity.q_lim else "0"
    yield pen.line(f"r = {share}", note="r")
    prandtl = "B′/sqrt(2)"
    if basis.strata[k].material.phi:
        yield pen.line("α_P = 45*deg + φ/2", "°")
        prandtl = "B′*cos(φ)/(2*cos(α_P))*exp(α_P*π/(180*deg)*tan(φ))"
    yield pen.line(f"d_P = {prandtl}", "m", note="d_P")
    yield pen.line("d = d_P*(1 - 0.62*r)/(1 + B′//L′)", "m", mode.reach, "d")


def _scale(ground: Ground, basis: Basis, k: int, deep: bool) -> Iterator[Block]:
    """Work m, for the footing carried down to stratum k if `deep`, or else at its own depth."""
    pen, stratum, factor = _plug.pen_in(ground, basis, k), basis.strata[k], "1/5"
    if stratum.material.phi:
        yield from pen.once("K_p = tan(45*deg + φ/2)**2", note="K_p")
        factor = "sqrt(K_p)/5"
    lost = yield from _lacking(ground, basis, k, "ΔT_r", "l_r")
    net = "n" if deep else f"n_{ground.tag(stratum.layer)}"
    formula = f"{factor}*(1 + r)*[{net}{lost}]" + (" + 0.7*q_s" if k else "")
    if deep and basis.on_plug[k][0].reserve < 1:
        formula = f"({formula})*ρ_z"
    elif not deep and basis.problem.H:
        yield from _plug.load_in(ground, basis, k)
        yield from _plug.reserve(pen, stratum, basis.alone[k])
        formula = f"({formula})*ρ"
    yield pen.line(f"m = {formula}", "kPa", note="scale")
