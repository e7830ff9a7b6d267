"""The parts of the book that are written from the chapters' runs and from the package."""

import itertools
import pkgutil
import re
from collections import defaultdict
from collections.abc import Callable
from html import escape
from importlib import import_module
from typing import Any, NamedTuple

from geonb._book.slide2 import account
from geonb._book.sources import PACKAGE
from geonb._results import html_table, typeset
from geonb.design._cases import KINDS
from geonb.design._keys import Model, Option, entries


class Run(NamedTuple):
    name: str
    title: str
    records: list[dict[str, Any]]
    explorers: list[str]

    def of(self, *kinds: str) -> list[dict[str, Any]]:
        return [record for record in self.records if record["kind"] in kinds]

    @property
    def link(self) -> str:
        return f"[{self.title}](../notebooks/{self.name}.ipynb)"


def _html(text: str) -> str:
    return f"```{{raw}} html\n{text}\n```"


def _folded(summary: str, body: str) -> str:
    return _html(
        f'<details class="geonb-check"><summary>{typeset(summary)}</summary>{body}</details>'
    )


def _listed(check: dict[str, Any]) -> str:
    text = typeset(check["statement"])
    if subject := check.get("subject"):
        text += rf' <span class="math">\({escape(subject)}\)</span>'
    return f"<li>{text}</li>"


def verification(runs: list[Run]) -> str:
    figures = sum(len(r["rows"]) for run in runs for r in run.of("comparison"))
    proofs, bridges = (sum(len(run.of(kind)) for run in runs) for kind in ("proof", "bridge"))
    stated = sum(r["stated"] for run in runs for r in run.of("bridge"))
    parts = [f"This build compared **{figures} figures** and proved **{proofs} identities**. It "
             f"checked the package against **{bridges - stated} derived** formulas, and against "
             f"**{stated}** that are only stated."]  # fmt: skip
    for run in runs:
        if not run.of("comparison", "proof", "bridge"):
            continue
        parts += [f"## {run.title}", f"Checked in {run.link}."]
        for r in run.of("comparison"):
            grid = html_table(("Quantity", "Reference", "Ours", "Difference"), r["rows"])
            parts.append(_folded(f"{r['source']}: {len(r['rows'])} within {r['tolerance']}", grid))
        if checks := run.of("proof", "bridge"):
            items = "".join(map(_listed, checks))
            parts.append(_folded(f"Proofs and bridges: {len(checks)}", f"<ul>{items}</ul>"))
    return "\n\n".join(parts)


def slide2(runs: list[Run]) -> str:
    return account()


def errata(runs: list[Run]) -> str:
    found = sorted(
        ((r, run) for run in runs for r in run.of("erratum")), key=lambda e: e[0]["source"]
    )
    parts = []
    for source, of_source in itertools.groupby(found, lambda entry: entry[0]["source"]):
        parts.append(f"## {source[0].upper()}{source[1:]}")
        parts += [
            f"> **{r['place'][0].upper()}{r['place'][1:]}** (see {run.link})\n>\n"
            f"> *Printed:* {r['printed']}\n>\n> *Corrected:* {r['corrected']}\n>\n"
            f"> *Why:* {r['why']}"
            for r, run in of_source
        ]
    return "\n\n".join(parts)


def formulas(runs: list[Run]) -> str:
    parts = []
    for run in runs:
        if run.of("formula"):
            parts += [f"## {run.title}", f"From {run.link}."]
            parts += [
                f":::{{container}} geonb-formula\n{typeset(r['name'])}\n\n$$\n{r['latex']}\n$$\n:::"
                for r in run.of("formula")
            ]
    return "\n\n".join(parts)


def _alphabetical(latex: str) -> tuple[bool, str, str]:
    """Sort Latin letters before Greek, and ignore accents and fonts."""
    bare = re.sub(r"\\(bar|hat|tilde|d?dot|overline|math[a-z]+|text|boldsymbol)\b|[{} ]", "", latex)
    return bare.startswith("\\"), bare.replace("\\var", "\\").lower(), latex


def symbols(runs: list[Run]) -> str:
    """Return a table of the symbols that several chapters use, with each of their meanings."""
    meanings: defaultdict[str, dict[str, str]] = defaultdict(dict)
    used_in: defaultdict[str, set[str]] = defaultdict(set)
    for run in runs:
        for r in run.of("symbol"):
            latex = r["latex"].replace(r"\mathrm", r"\text")
            unit = f" ({r['unit']})" if r["unit"] else ""
            link = f"[{typeset(r['meaning'])}](../notebooks/{run.name}.ipynb){unit}"
            meanings[latex].setdefault(r["meaning"], link)
            used_in[latex].add(run.name)
    rows = [
        f"| ${latex}$ | {'; '.join(meanings[latex].values())} |"
        for latex in sorted(meanings, key=_alphabetical)
        if len(used_in[latex]) > 1
    ]
    return "\n".join(["| Symbol | Meanings |", "|---|---|", *rows])


def public_modules() -> list[str]:
    names = [m.name for m in pkgutil.iter_modules([str(PACKAGE)]) if not m.name.startswith("_")]
    topics = [
        name for name in names if name not in ("cli", "design", "files", "notebook", "report")
    ]
    return [f"geonb.{name}" for name in (*topics, "report", "notebook") if name in names]


def api(runs: list[Run]) -> str:
    parts = []
    for name in ("geonb", *public_modules()):
        members = [m for m in import_module(name).__all__ if not m.isupper()]
        options = f":members: {', '.join(members)}\n   :imported-members:"
        parts += [f"## {name}", f"```{{eval-rst}}\n.. automodule:: {name}\n   {options}\n```"]
    return "\n\n".join(parts)


def _keys(model: type[Model]) -> str:
    rows = ["| Key | Meaning |", "|---|---|"]
    for entry in entries(model).values():
        if entry.table:
            continue
        label, meaning = f"`{entry.name}`", typeset(entry.key.meaning)
        if entry.key.unit:
            label += f" ({entry.key.unit})"
        if entry.required:
            label += " **required**"
        if isinstance(entry.key, Option):
            meaning += ": " + ", ".join(f"`{option}`" for option in entry.key.options)
        rows.append(f"| {label} | {meaning} |")
    return "\n".join(rows)


def case_keys(runs: list[Run]) -> str:
    parts = []
    for kind, model in KINDS.items():
        parts += [f"## Keys of a {kind}", _keys(model)]
        shown: set[type[Model]] = set()
        for entry in entries(model).values():
            if entry.table:
                heading = f"`[[{entry.name}]]`" if entry.many else f"`[{entry.name}]`"
                required = " Required." if entry.required else ""
                parts += [f"**{heading}** {entry.key.meaning}{required}", _keys(entry.table)]
                for inner in entries(entry.table).values():
                    if inner.table and inner.table not in shown:
                        shown.add(inner.table)
                        heading = f"**`{entry.name}.{inner.name}`** {typeset(inner.key.meaning)}"
                        parts += [heading, _keys(inner.table)]
    return "\n\n".join(parts)


def front_explorer(runs: list[Run]) -> str:
    return _html(next(run for run in runs if run.name == "submerged-foundations").explorers[0])


_PARTS: dict[str, Callable[[list[Run]], str]] = {
    part.__name__: part
    for part in (verification, slide2, errata, formulas, symbols, api, case_keys, front_explorer)
}


def fill(page: str, runs: list[Run]) -> str:
    """Replace each line `% generated: NAME` of a page."""
    return re.sub(r"^% generated: (\w+)$", lambda m: _PARTS[m[1]](runs), page, flags=re.M)
