"""Give a reader a copy of the book, and open it in JupyterLab."""

import json
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

from geonb._book import generated
from geonb._book.sources import ROOT, chapters, files_under

START = "notebooks/README.md"
_BUILT_ONLY = re.compile(r"^% generated: (?:api|verification|front_explorer)$", re.M)


@cache
def _stored_runs() -> list[generated.Run]:
    """Return what the stored chapters recorded when they were last run."""
    runs = []
    for name in chapters():
        # As plain JSON, since importing nbformat would hold up the start by seconds.
        notebook = json.loads((ROOT / "notebooks" / f"{name}.ipynb").read_text("utf-8"))
        title = "".join(notebook["cells"][0]["source"]).splitlines()[0].removeprefix("# ")
        runs.append(generated.Run(name, title, notebook["metadata"].get("geonb_records", []), []))
    return runs


def readable(page: str) -> str:
    """Return a page of the book as plain Markdown, with its generated parts written."""
    if "% generated:" not in page:
        return page
    page = _BUILT_ONLY.sub("*This part is only in the built book: run `geonb book`.*", page)
    return re.sub(r"^:::.*\n?", "", generated.fill(page, _stored_runs()), flags=re.M)


def copy_chapters(folder: Path) -> list[Path]:
    """Copy what `folder` lacks. Return the files that differ from ours and were left alone."""
    kept = []
    for source in files_under(ROOT / "notebooks", ROOT / "examples", ROOT / "book"):
        target, content = folder / source.relative_to(ROOT), source.read_bytes()
        if target.resolve() == source:
            continue
        if source.suffix == ".md":
            content = readable(source.read_text("utf-8")).encode()
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
        elif target.read_bytes() != content:
            kept.append(target)
    return kept


def open_lab(folder: Path, options: list[str]) -> int:
    for path in copy_chapters(folder):
        print(f"Kept your {path}; rename it to get a fresh copy.")
    print(f"Opening the chapters in {folder / 'notebooks'}", flush=True)
    ours = [
        f"--ServerApp.root_dir={folder.resolve()}",
        "--ServerApp.contents_manager_class=geonb._book.contents.BookContents",
        f"--LabApp.default_url=/lab/tree/{START}",
        f"--LabApp.app_settings_dir={Path(__file__).with_name('lab-settings')}",
    ]
    return subprocess.call([sys.executable, "-m", "jupyterlab", *ours, *options])
