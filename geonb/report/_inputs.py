"""The tables of a case's inputs: captions, symbols and units, narrow enough for a page."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from geonb.codes import PSI
from geonb.design import _hazard
from geonb.design._cases import KINDS
from geonb.design._keys import Entry, Model, NameOrNumbers, Option, Points, entries
from geonb.files._case import Case
from geonb.report._render import Block, Verbatim
from geonb.report._words import Words

_MOST_COLUMNS = 8  # besides the one that names each row
_MOST_SIDE_BY_SIDE = 4
# The title block and the annex show these.
_ELSEWHERE = ("title", "version", "project", "combinations")
_SYMBOL = re.compile(r"\S+_\S+|[A-Zα-ω]′?|q")
_ABSENT = "–"


class _Item(NamedTuple):
    """A table of the case, as it is used and as it was typed."""

    data: Mapping[str, object]
    typed: Mapping[str, object]
    per_metre: bool  # its forces and moments are a strip's


def tables(case: Case, say: Words) -> Iterator[Block]:
    """Show each value as it is used, and as it was typed if that had a unit."""
    data = {name: value for name, value in case.data.items() if name not in _ELSEWHERE}
    if site := data.get("seismic"):
        # The seismic action shows these, and says that no check uses them.
        data["seismic"] = {key: value for key, value in site.items() if key not in _hazard.KEYS}
    item = _Item(data, case.typed, _is_strip(case))
    yield from _section(KINDS[case.data["kind"]], item, "", say)


def _is_strip(case: Case) -> bool:
    if case.data["kind"] != "footing":
        return False
    footing = case.data["footing"]
    return math.isinf(footing.get("L", math.inf)) and footing.get("shape") != "circle"


def _section(model: type[Model], item: _Item, title: str, say: Words) -> Iterator[Block]:
    used = _used(model, [item])
    if title and any(entry.table is None for entry in used):
        yield Block("subheading", title)
    if keys := [entry for entry in used if _fits_a_cell(entry)]:
        yield _down_the_page(keys, [item], [say("input: value")], say)
    yield from _lines(used, item, "", say)
    yield from _inner(used, item, title, say)


def _list(model: type[Model], items: list[_Item], title: str, say: Words) -> Iterator[Block]:
    used = _used(model, items)
    keys = [entry for entry in used if _fits_a_cell(entry)]
    numbers = [str(i) for i in range(1, len(items) + 1)]
    yield Block("subheading", title)
    if len(keys) > _MOST_COLUMNS - 2 and len(items) <= _MOST_SIDE_BY_SIDE:
        yield _down_the_page(keys, items, numbers, say)
    elif keys:
        yield from _across_the_page(keys, items, say)
    for number, item in zip(numbers, items, strict=True):
        yield from _lines(used, item, f"{number}. ", say)
    # After all the lines, so that none stands under another item's heading.
    for number, item in zip(numbers, items, strict=True):
        yield from _inner(used, item, f"{title} ({number})", say)


def _used(model: type[Model], items: Sequence[_Item]) -> list[Entry]:
    known = entries(model).values()
    used = [e for e in known if any(item.data.get(e.name) not in (None, []) for item in items)]
    return list(map(_per_metre, used)) if items[0].per_metre else used


def _per_metre(entry: Entry) -> Entry:
    if entry.key.unit not in ("kN", "kNm"):
        return entry
    return entry._replace(key=replace(entry.key, unit=f"{entry.key.unit}/m"))


def _fits_a_cell(entry: Entry) -> bool:
    return entry.table is None and not isinstance(entry.key, Points)


def _lines(used: list[Entry], item: _Item, number: str, say: Words) -> Iterator[Block]:
    for entry in used:
        if isinstance(entry.key, Points) and item.data.get(entry.name):
            points = _cell(entry, item, say)
            yield Block("text", f"{number}{_with_unit(_caption(entry, say), entry)}: {points}")


def _inner(used: list[Entry], item: _Item, title: str, say: Words) -> Iterator[Block]:
    for entry in used:
        if entry.table is None or not item.data.get(entry.name):
            continue
        inner = f"{title} – {_caption(entry, say)}" if title else _caption(entry, say)
        data, typed = item.data[entry.name], item.typed.get(entry.name)
        if isinstance(data, list):
            # A script may have added items since the case was typed.
            originals = [*(typed if isinstance(typed, list) else []), *[{}] * len(data)]
            items = [_Item(*pair, item.per_metre) for pair in zip(data, originals, strict=False)]
            yield from _list(entry.table, items, inner, say)
        elif isinstance(data, dict):
            original = typed if isinstance(typed, dict) else {}
            yield from _section(entry.table, _Item(data, original, item.per_metre), inner, say)


def _down_the_page(keys: list[Entry], items: list[_Item], heads: list[str], say: Words) -> Block:
    rows = [[say("input: quantity"), *heads]]
    for entry in keys:
        caption = _with_unit(_caption(entry, say), entry)
        rows.append([caption, *(_cell(entry, item, say) for item in items)])
    return Block("table", rows)


def _across_the_page(keys: list[Entry], items: list[_Item], say: Words) -> Iterator[Block]:
    """Yield a row to an item, in as many tables as it takes. A legend explains the symbols."""
    symbols = {entry.name: _symbol(entry) for entry in keys}
    for start in range(0, len(keys), _MOST_COLUMNS):
        part = keys[start : start + _MOST_COLUMNS]
        heads = [_with_unit(symbols[e.name] or _caption(e, say), e) for e in part]
        rows = [[say("input: number"), *heads]]
        for i, item in enumerate(items, 1):
            rows.append([str(i), *(_cell(entry, item, say) for entry in part)])
        yield Block("table", rows)
    legend = [
        _caption(entry, say) for entry in keys if symbols[entry.name] and " " in entry.key.caption
    ]
    if legend:
        yield Block("text", f"{'; '.join(legend)}.")


def _caption(entry: Entry, say: Words) -> str:
    return say.caption(entry.key.caption or entry.name)


def _symbol(entry: Entry) -> str:
    """Return the symbol that ends a number's caption, if one does."""
    last = entry.key.caption.rpartition(" ")[2]
    return last if _SYMBOL.fullmatch(last) and not isinstance(entry.key, NameOrNumbers) else ""


def _with_unit(words: str, entry: Entry) -> str:
    return f"{words} ({entry.key.unit})" if entry.key.unit else words


def _cell(entry: Entry, item: _Item, say: Words) -> str:
    value, typed, key = item.data.get(entry.name), item.typed.get(entry.name), entry.key
    if value is None:
        return _ABSENT
    if isinstance(key, Option):
        return say.caption(key.names.get(str(value), str(value)))
    if isinstance(key, NameOrNumbers) and isinstance(value, str):
        return _category(value, say) if entry.name == "psi" else say.caption(value)
    if isinstance(value, float) and isinstance(typed, str):
        return Verbatim(f"{say.number(value, 7)} ({typed})")
    return Verbatim(_shown(value, say))


def _category(name: str, say: Words) -> str:
    factors = (f"ψ_{i} = {say.number(psi)}" for i, psi in enumerate(PSI[name]))
    return f"{say.caption(name)} ({'; '.join(factors)})"


def _shown(value: object, say: Words, *, within: bool = False) -> str:
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, float):
        return say.number(value, 9 if within else 7)
    if isinstance(value, list | tuple):
        listed = "; ".join(_shown(each, say, within=True) for each in value)
        return f"({listed})" if within else listed
    if isinstance(value, dict):
        return "; ".join(f"{name} = {_shown(each, say)}" for name, each in value.items())
    return str(value)
