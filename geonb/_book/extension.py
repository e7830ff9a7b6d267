"""The Sphinx extension that puts freshly computed chapters into the book."""

import re
import shutil
from functools import cache
from pathlib import Path
from typing import Any

from geonb._book import execute, generated, pages
from geonb._book.sources import chapters, digest

STATIC = Path(__file__).parent / "static"


def _store(app: Any) -> Path:
    return Path(app.doctreedir).parent / "runs"


def _source(app: Any, name: str) -> Path:
    return Path(app.srcdir, "notebooks", f"{name}.ipynb")


def _names(app: Any) -> list[str]:
    return chapters(Path(app.srcdir, app.config.external_toc_path))


@cache
def _runs(app: Any) -> list[generated.Run]:
    runs = []
    for name in _names(app):
        folder = _store(app) / name
        title = execute.read(_source(app, name)).cells[0].source.splitlines()[0].lstrip("# ")
        cells = execute.code_cells(execute.read(folder / "executed.ipynb"))
        outputs = (output for cell in cells for output in cell.outputs)
        explorers = [o.data["text/html"] for o in outputs if pages.role(o) == "explorer"]
        runs.append(generated.Run(name, title, execute.records(folder), explorers))
    return runs


def _run_chapters(app: Any) -> None:
    execute.update([_source(app, name) for name in _names(app)], _store(app))
    pictures = Path(app.outdir, "_pictures")
    shutil.rmtree(pictures, ignore_errors=True)
    for name in _names(app):
        if (folder := _store(app) / name / "pictures").exists():
            shutil.copytree(folder, pictures, dirs_exist_ok=True)


def _outdated(app: Any, env: Any, *_: Any) -> list[str]:
    """Name the pages to read again: Sphinx cannot see that a page depends on a run."""
    before = getattr(env, "geonb_runs", {})
    code = sorted(Path(__file__).parent.glob("*.py"))
    env.geonb_runs = {
        f"notebooks/{name}": digest([_store(app) / name / "executed.ipynb", *code])
        for name in _names(app)
    }
    unchanged = {page for page, key in env.geonb_runs.items() if before.get(page) == key}
    return sorted(env.found_docs - unchanged)


def _fill_page(app: Any, page: str, source: list[str]) -> None:
    if page.startswith("notebooks/"):
        name = page.removeprefix("notebooks/")
        source[0] = pages.chapter_page(_source(app, name), _store(app) / name)
    else:
        source[0] = generated.fill(source[0], _runs(app))


def _drop_thebe(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # The book has no kernel to offer, and Thebe's script throws an error on every page.
    def keep(asset: Any) -> bool:
        return "thebe" not in f"{asset.filename} {asset.attributes.get('body', '')}".lower()

    for kind in ("script_files", "css_files"):
        context[kind][:] = filter(keep, context[kind])


def _lighten(app: object, page: str, template: str, context: dict[str, str], tree: object) -> None:
    """Names and punctuation in code have the plain colour, so their tags only add weight."""
    if page.startswith("notebooks/") and "body" in context:
        context["body"] = re.sub(r'<span class="[np]">([^<]*)</span>', r"\1", context["body"])


def _add_static(app: Any, config: Any) -> None:
    config.html_static_path.append(str(STATIC))
    config.html_favicon = str(STATIC / "icon.svg")


def setup(app: Any) -> dict[str, Any]:
    app.connect("config-inited", _add_static)
    app.connect("builder-inited", _run_chapters)
    app.connect("env-get-outdated", _outdated)
    app.connect("source-read", _fill_page)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-page-context", _lighten)
    app.add_css_file("geonb.css", priority=900)
    app.add_js_file("code-switch.js")
    app.add_js_file("explorer.js", loading_method="defer")
    return {"parallel_read_safe": True}
