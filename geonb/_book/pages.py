"""Turn a chapter and its run into the page that the book shows."""

import ast
import itertools
import re
from pathlib import Path
from typing import Any

import nbformat

from geonb._book.execute import code_cells, read

_PRESENTING = {"say", "erratum", "figure", "Exercise"}


def tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def is_prose(cell: Any) -> bool:
    """Tell whether a code cell only presents, so that its output can stand without it."""
    return _only_calls(cell, _PRESENTING)


def _calls(statement: ast.stmt, names: set[str]) -> bool:
    call = getattr(statement, "value", None)
    return isinstance(call, ast.Call) and getattr(call.func, "id", "") in names


def _without_prose(source: str) -> str:
    """Drop the calls whose words or picture appear right below the code."""
    lines = source.splitlines()
    for statement in reversed(ast.parse(source).body):
        if isinstance(statement, ast.Expr) and _calls(statement, _PRESENTING):
            del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def _only_calls(cell: Any, names: set[str]) -> bool:
    body = [s for s in ast.parse(cell.source).body if not isinstance(s, ast.Assert)]
    return bool(body) and all(_calls(statement, names) for statement in body)


def _with_plumbing_folded(cell: Any) -> list[Any]:
    """Fold a long bridge or table, and leave in view any derivation that comes before it."""
    if cell.cell_type != "code" or tags(cell):
        return [cell]
    lines, body = cell.source.splitlines(), ast.parse(cell.source).body
    last = max((s.end_lineno or 0 for s in body if _derives(s)), default=0)
    rest = "\n".join(lines[last:]).strip()
    longest = 9 if "bridge(" in rest else 16
    if rest.count("\n") < longest or not re.search(r"\b(bridge|compare|table)\(", rest):
        return [cell]
    shown = [o.get("data", {}).get("text/plain", "") for o in cell.outputs]
    derived = [i + 1 for i, o in enumerate(cell.outputs) if "text/latex" in o.get("data", {})]
    derived += [i + 1 for i, text in enumerate(shown) if text.startswith("✓ Proved")]
    split = max(derived, default=0)
    folded = nbformat.v4.new_code_cell(rest, id=f"{cell.id}-rest", outputs=cell.outputs[split:])
    folded.metadata.tags = ["hide-input"]
    cell.source, cell.outputs = "\n".join(lines[:last]), cell.outputs[:split]
    return [cell, folded] if last else [folded]


def _derives(statement: ast.stmt) -> bool:
    names = (node.id for node in ast.walk(statement) if isinstance(node, ast.Name))
    return bool({"show", "prove"}.intersection(names))


def chapter_page(source: Path, run: Path) -> str:
    """Join the source's prose to the run's outputs, and fold the solutions."""
    notebook = read(source)
    executed = code_cells(read(run / "executed.ipynb"))
    for cell, done in zip(code_cells(notebook), executed, strict=True):
        cell.outputs, cell.execution_count = done.outputs, done.execution_count
        if "report.workbook(" in cell.source:  # the form needs a kernel
            cell.outputs = []
        elif is_prose(cell):
            cell.metadata.tags = [*tags(cell), "remove-input", "prose"]
        elif "explore(" in cell.source or _only_calls(cell, {"table", "compare", *_PRESENTING}):
            cell.metadata.tags = [*tags(cell), "hide-input"]
        elif "hide-input" not in tags(cell):
            cell.source = _without_prose(cell.source)

    text = nbformat.v4.new_markdown_cell
    cells = []
    for folded, group in itertools.groupby(notebook.cells, lambda cell: "solution" in tags(cell)):
        if folded:
            opening = text('<details class="geonb-solution"><summary>Solution</summary>')
            cells += [opening, *group, text("</details>")]
        else:
            cells += [part for cell in group for part in _with_plumbing_folded(cell)]
    link = f'<a href="../_sources/notebooks/{source.name}" download>Download this notebook</a>'
    cells.append(text(f'<p class="geonb-download">{link} to run it in JupyterLab.</p>'))
    notebook.cells = cells
    return nbformat.writes(notebook)
