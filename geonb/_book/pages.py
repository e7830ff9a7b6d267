"""Turn a chapter and its run into the page that the book shows."""

import ast
import itertools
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


def _only_calls(cell: Any, names: set[str]) -> bool:
    def presents(statement: ast.stmt) -> bool:
        call = getattr(statement, "value", None)
        return isinstance(call, ast.Call) and getattr(call.func, "id", "") in names

    body = [s for s in ast.parse(cell.source).body if not isinstance(s, ast.Assert)]
    return bool(body) and all(map(presents, body))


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

    text = nbformat.v4.new_markdown_cell
    cells = []
    for folded, group in itertools.groupby(notebook.cells, lambda cell: "solution" in tags(cell)):
        if folded:
            opening = text('<details class="geonb-solution"><summary>Solution</summary>')
            cells += [opening, *group, text("</details>")]
        else:
            cells += group
    link = f'<a href="../_sources/notebooks/{source.name}" download>Download this notebook</a>'
    cells.append(text(f'<p class="geonb-download">{link} to run it in JupyterLab.</p>'))
    notebook.cells = cells
    return nbformat.writes(notebook)
