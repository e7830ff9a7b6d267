"""Give a reader a copy of the chapters, and open it in JupyterLab."""

import subprocess
import sys
from pathlib import Path

from geonb._book.sources import ROOT, files_under


def copy_chapters(folder: Path) -> list[Path]:
    """Copy what `folder` lacks. Return the files that differ from ours and were left alone."""
    kept = []
    for source in files_under(ROOT / "notebooks", ROOT / "examples"):
        target = folder / source.relative_to(ROOT)
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(source.read_bytes())
        elif target.read_bytes() != source.read_bytes():
            kept.append(target)
    return kept


def open_lab(folder: Path, options: list[str]) -> int:
    for path in copy_chapters(folder):
        print(f"Kept your {path}; rename it to get a fresh copy.")
    print(f"Opening the chapters in {folder / 'notebooks'}", flush=True)
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder.resolve()}"]
    return subprocess.call([*command, "--LabApp.default_url=/lab/tree/notebooks", *options])
