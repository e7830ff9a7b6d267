"""The contents of a report, as blocks: verdict, inputs, assumptions, then each check."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geonb import __version__, codes
from geonb._drawing import BLUE, CONCRETE, GREY, INK, SOILS, WATER, Drawing
from geonb.codes._actions import COMPONENTS, UNITS
from geonb.report import _working
from geonb.report._case import Case
from geonb.report._outcome import Findings, Outcome
from geonb.report._render import Block, Verbatim
from geonb.report._schema import KINDS, VERSION, Key, Table
from geonb.report._words import Words

MOST_ROWS = 100


def summary(outcomes: Sequence[Outcome], say: Words) -> tuple[list[str], list[list[str]]]:
    header = [
        say("Check"),
        say("Factors"),
        say("Combination"),
        "E_d",
        "R_d",
        say("Unit"),
        "E_d/R_d",
        say("Verdict"),
    ]
    rows = [
        [
            say.check(o), o.factors.removeprefix("seismic "), _working.combination(o),
            say.fixed(o.Ed, 1), say.fixed(o.Rd, 1), o.unit, say.utilisation(o.utilisation),
            say("passes" if o.passes else "FAILS"),
        ]
        for o in outcomes
    ]  # fmt: skip
    return header, rows


def blocks(case: Case, found: Findings, warnings: list[str], say: Words) -> list[Block]:
    data, passes = case.data, all(o.passes for o in found.outcomes)
    header, rows = summary(found.outcomes, say)
    parts = [
        Block("title", Verbatim(data.get("title") or say("Calculation report"))),
        Block(
            "text",
            f"{say('Calculation report')}. geonb {__version__}; {say('case format')} {VERSION}.",
        ),
        Block("passes" if passes else "fails", say.verdict(passes)),
        Block("table", [header, *rows]),
        Block("heading", say("Warnings")),
        *(Block("item", Verbatim(text)) for text in warnings or [say("None.")]),
        Block("heading", say("Input")),
        Block("picture", _picture(case, found, say).svg()),
        *_inputs(data, case.typed, say),
        *_loads(found, say),
        Block("heading", say("Assumptions and variants")),
        Block("item", say.note(f"method {data['method']}")),
        *(
            Block("item", say.note(note))
            for note in dict.fromkeys([*found.notes, "responsibility"])
        ),
    ]
    if found.site:
        parts += _working.earthquake(found.site[0], found.site[1], say)
    for number, outcome in enumerate(found.outcomes, 1):
        parts.append(Block("heading", f"{number}. {say.check(outcome)}"))
        parts += _working.blocks(outcome, found, say)
    return parts


def _shown(value: Any, typed: Any, spec: Key, say: Words) -> str:
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, list):
        return "; ".join(
            f"({_shown(v, v, spec, say)})" if isinstance(v, list) else say.number(v, 9)
            for v in value
        )
    if isinstance(value, float):
        return Verbatim(say.number(value, 7) + f" ({typed})" * isinstance(typed, str))
    if isinstance(value, dict):
        return Verbatim("; ".join(f"{k} = {v}" for k, v in value.items()))
    return Verbatim(value)


def _inputs(data: dict[str, Any], typed: dict[str, Any], say: Words) -> Iterator[Block]:
    schema = KINDS[data["kind"]]
    plain = [
        name for name in data if isinstance(schema[name], Key) and name not in ("title", "version")
    ]
    yield Block(
        "table",
        [[Verbatim(n) for n in plain], [_shown(data[n], typed[n], schema[n], say) for n in plain]],
    )
    for name, entries in data.items():
        spec = schema[name]
        if not isinstance(spec, Table) or name == "combinations":
            continue
        yield Block("subheading", say(f"[{name}]"))
        pairs = (
            list(zip(entries, typed[name], strict=True)) if spec.many else [(entries, typed[name])]
        )
        used = [key for key in spec.keys if any(key in entry for entry, _ in pairs)]
        lines = [key for key in used if spec.keys[key].kind == "points"]
        keys = [key for key in used if key not in lines]
        rows: list[list[str]] = [[Verbatim(spec.keys[key].label(key)) for key in keys]]
        rows += [
            [_shown(e[k], t[k], spec.keys[k], say) if k in e else "–" for k in keys]
            for e, t in pairs
        ]
        if len(keys) > 7 and len(pairs) < 7:
            turned = [list(column) for column in zip(*rows, strict=True)]
            rows = [["", *(str(i + 1) for i in range(len(pairs)))], *turned]
        if keys:
            yield Block("table", rows)
        for i, (entry, _) in enumerate(pairs, 1):
            for key in (key for key in lines if key in entry):
                points = _shown(entry[key], None, spec.keys[key], say)
                yield Block("text", Verbatim(f"{f'{i}. ' * spec.many}{key} (x; y, m): {points}"))


def _loads(found: Findings, say: Words) -> Iterator[Block]:
    checks = [o.result for o in found.outcomes if isinstance(o.result, codes.Check)]
    for kind, loads in found.loads.items():
        yield Block(
            "subheading",
            f"{say('Combinations')}: {say(kind) if kind in ('uls', 'sls', 'seismic') else kind}",
        )
        order: Any = range(len(loads))
        if len(loads) > MOST_ROWS:
            worst = [c.utilisations for c in checks if c.loads.names[: len(loads)] == loads.names]
            order = np.argsort(-np.max([u[: len(loads)] for u in worst] or [loads.V], axis=0))[
                :MOST_ROWS
            ]
            yield Block(
                "text",
                say("The {0} most severe of {1}. A CSV report lists them all.").format(
                    MOST_ROWS, len(loads)
                ),
            )
        header = [say("Combination"), *(f"{n} ({UNITS[n]})" for n in COMPONENTS)]
        rows = [
            [Verbatim(loads.names[i]), *(say.fixed(getattr(loads, n)[i], 2) for n in COMPONENTS)]
            for i in order
        ]
        yield Block("table", [header, *rows])


def _picture(case: Case, found: Findings, say: Words) -> Drawing:
    if case.data["kind"] == "slope":
        picture = max(found.outcomes, key=lambda o: o.utilisation).result.analysis.plot()
        picture.description = say("The section to scale, with the governing surface.")
        return picture
    geometry, profile = case.data["footing"], found.extra["profile"]
    B, D = geometry["B"], geometry["D"]
    picture = Drawing(say("The footing and the layers, to scale."))
    bottom = min(D + 1.3 * B, profile.boundaries[-1])
    sky = min(max(-profile.water_depth, 0), 2 * bottom)
    side = max(1.7 * B, 0.8 * (bottom + sky))

    def box(half: float, top: float, low: float, stroke: str, fill: str) -> None:
        picture.add([(-half, -top), (half, -top), (half, -low), (-half, -low)], stroke, fill)

    box(side, -sky, 0, "none", WATER)
    for i, top, low in profile.spans(0, bottom):
        box(side, top, low, GREY, SOILS[i % len(SOILS)])
        picture.labels.append(
            (0.62 * side, -(top + low) / 2, f"{i + 1}. {profile.layers[i].name:.24}".rstrip(". "))
        )
    if -sky <= profile.water_depth < bottom:
        picture.add([(-side, -profile.water_depth), (side, -profile.water_depth)], BLUE, width=1.5)
    thickness = geometry.get("thickness", B / 6)
    box(
        geometry.get("column", B / 8) / 2,
        min(-sky, D - thickness) - B / 6,
        D - thickness,
        INK,
        CONCRETE,
    )
    box(B / 2, D - thickness, D, INK, CONCRETE)
    picture.labels.append(
        (0, -min(D + 0.14 * side, bottom), f"B = {say.number(B)} m, D = {say.number(D)} m")
    )
    return picture
