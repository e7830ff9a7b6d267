"""Where the book's sources are, in a checkout or inside the installed package."""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
IN_CHECKOUT = (PACKAGE.parent / "_toc.yml").exists()
ROOT = PACKAGE.parent if IN_CHECKOUT else PACKAGE / "_handbook"


def default_output() -> Path:
    return ROOT / "_build" if IN_CHECKOUT else Path("geonb-book", "_build").resolve()


def page_names(toc: Path = ROOT / "_toc.yml") -> list[str]:
    """Return every page, such as "book/index", in reading order."""
    return re.findall(r"(?:file|root): (\S+)", toc.read_text("utf-8"))


def chapters(toc: Path = ROOT / "_toc.yml") -> list[str]:
    """Return the chapters' names in reading order."""
    return [n.removeprefix("notebooks/") for n in page_names(toc) if n.startswith("notebooks/")]


def files_under(*folders: Path) -> list[Path]:
    def wanted(path: Path, folder: Path) -> bool:
        parts = path.relative_to(folder).parts
        return path.is_file() and not any(p.startswith(".") or p == "__pycache__" for p in parts)

    return [
        path for folder in folders for path in sorted(folder.rglob("*")) if wanted(path, folder)
    ]


def digest(paths: Iterable[Path], *texts: str) -> str:
    state = hashlib.sha256("\0".join(texts).encode())
    for path in paths:
        state.update(path.name.encode() + (path.read_bytes() if path.exists() else b"missing"))
    return state.hexdigest()
