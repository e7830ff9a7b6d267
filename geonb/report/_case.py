"""Read a case file: check its keys, convert its units, and flag what looks like a slip."""

import difflib
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Any

from geonb import _text, units
from geonb._checks import InputError, choice, require, scalar
from geonb.report._schema import KINDS, VERSION, Key, Table

_LARGEST = 16_000_000


@dataclass(frozen=True)
class Case:
    """A case file. `data` is in kN, m and degrees, and `typed` is as it was written.

    `flags` has (place, value, unit) of each value that looks like a slip of units. A load table
    is looked for in `folder`.
    """

    data: dict[str, Any]
    typed: dict[str, Any]
    flags: tuple[tuple[str, float, str], ...]
    folder: Path


@contextmanager
def at(place: str) -> Iterator[None]:
    """Add a place in the file to any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_text(path: Path) -> str:
    return _text.decode(_text.read_bytes(path, _LARGEST), path.name)


def load(path: str | PathLike[str]) -> Case:
    """Return the case in a TOML file of at most 16 MB.

    Examples
    --------
    >>> from geonb._book.sources import ROOT
    >>> load(ROOT / "examples" / "bibbona-raft.toml").data["layers"][0]["cu"]
    30.0
    """
    path = Path(path)
    text = read_text(path)
    with at(path.name):
        return loads(text, folder=path.parent)


def loads(text: str, *, folder: str | PathLike[str] = ".") -> Case:
    """Return the case in a TOML text.

    Examples
    --------
    >>> loads(starter("slope")).data["method"]
    'bishop'
    """
    try:
        typed = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'Write decimals with a point, and put a value with a unit in quotes: B = "150 cm"'
        raise InputError(f"this is not valid TOML: {error}. {hint}") from None
    for name, example in (("version", VERSION), ("kind", '"footing"')):
        if name not in typed:
            _unknown([k for k in typed if difflib.get_close_matches(k.lower(), [name])], [name], "")
            raise InputError(f"{name} is missing; start the file with {name} = {example}")
    known = type(typed["version"]) is int and typed["version"] == VERSION
    require(
        known,
        f"version = {typed['version']!r}: this geonb reads version = {VERSION}, without quotes; "
        "for a newer file, upgrade geonb",
    )
    flags: list[tuple[str, float, str]] = []
    data = _table(typed, KINDS[_option("kind", typed["kind"], tuple(KINDS))], "", flags)
    return Case(data, typed, tuple(flags), Path(folder))


def starter(kind: str) -> str:
    """Return the text of a commented case file, for `kind` "footing" or "slope".

    Examples
    --------
    >>> 'kind = "slope"' in starter("slope")
    True
    """
    return (files("geonb.report") / "starters" / f"{choice('kind', kind, KINDS)}.toml").read_text(
        "utf-8"
    )


def _suggestion(word: str, options: Any) -> str:
    lowered = {str(option).lower(): option for option in options}
    close = difflib.get_close_matches(word.lower(), lowered, 1, 0.55)
    return (
        f"Did you mean {lowered[close[0]]!r}?"
        if close
        else f"Use one of: {', '.join(map(str, options))}."
    )


def _unknown(names: Any, known: Any, place: str) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"unknown key {place}{name}. {_suggestion(name, known)}")


def _option(place: str, value: Any, options: tuple[Any, ...]) -> Any:
    for option in options:
        if str(option).lower() == str(value).lower():
            return option
    raise InputError(f"{place} = {value!r} is not known. {_suggestion(str(value), options)}")


def _table(given: Any, keys: dict[str, Any], place: str, flags: list[Any]) -> dict[str, Any]:
    require(
        isinstance(given, dict), f"{place[:-1]} must be a table of keys, under its own [heading]"
    )
    _unknown(given, keys, place)
    data: dict[str, Any] = {}
    for name, spec in keys.items():
        here = place + name
        if name not in given:
            require(not spec.required, f"{here} is missing ({spec.meaning.rstrip('.')})")
        elif not isinstance(spec, Table):
            data[name] = _value(given[name], spec, here, flags)
        elif spec.many:
            listed = isinstance(given[name], list) and given[name]
            require(bool(listed), f"{here} needs one [[{name}]] heading for each entry")
            data[name] = [
                _table(item, spec.keys, f"{here}[{i}].", flags)
                for i, item in enumerate(given[name], 1)
            ]
        else:
            data[name] = _table(given[name], spec.keys, f"{here}.", flags)
    return data


def _quantity(value: Any, unit: str, place: str, least: float | None = None) -> float:
    if isinstance(value, str):
        with at(place):
            doubtful = re.match(r"\s*[-+]?[1-9]\d{0,2},\d{3}(?![\d.,])", value)
            require(not doubtful, f"is the comma in {value!r} a decimal mark? Use a point, or none")
            value = units.parse(value, unit)
    return scalar(place, value, at_least=least, unit=unit)


def _value(value: Any, spec: Key, place: str, flags: list[Any]) -> Any:
    if isinstance(spec.kind, tuple):
        return _option(place, value, spec.kind)
    if isinstance(spec.kind, type):
        words = {str: "text in quotes", bool: "true or false", int: "a whole number"}
        require(type(value) is spec.kind, f"{place} = {value!r} must be {words[spec.kind]}")
        return value
    if spec.kind == "map":
        texts = isinstance(value, dict) and all(isinstance(v, str) for v in value.values())
        require(texts, f'{place} must be like {{V = "..."}}')
        return value
    if spec.kind == "psi" and isinstance(value, str):
        return value.lower()
    if spec.kind in ("numbers", "psi"):
        require(isinstance(value, list), f"{place} must be a list in square brackets")
        return [_quantity(v, "" if spec.kind == "psi" else "m", place) for v in value]
    if spec.kind == "points":
        pairs = isinstance(value, list) and all(isinstance(p, list) and len(p) == 2 for p in value)
        require(pairs, f"{place} must be a list of pairs, such as [[0, 0], [10, 5]]")
        return [[_quantity(v, "m", f"{place}[{i}]") for v in p] for i, p in enumerate(value, 1)]
    number = _quantity(value, spec.kind, place, spec.least)
    if spec.usual and number and not spec.usual[0] <= number <= spec.usual[1]:
        flags.append((place, number, spec.kind))
    return number
