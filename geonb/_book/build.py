"""Build the book, and serve it."""

import contextlib
import os
import subprocess
import sys
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import yaml

from geonb._book import BookError, execute
from geonb._book.sources import PACKAGE, ROOT, chapters, digest, files_under
from geonb._checks import choice


def build(output: Path, only: str | None = None) -> Path:
    """Build into `output`, a folder named _build, and return the folder of the pages.

    `only` names one chapter to build alone, without its links to the others.
    """
    html, stamp = output / "html", output / "built.txt"
    settings = [ROOT / "_config.yml", ROOT / "_toc.yml"]
    inputs = files_under(PACKAGE, ROOT / "book", ROOT / "notebooks", ROOT / "examples")
    key = digest([*settings, *inputs], execute.versions(), only or "")
    names = [choice("chapter", only, chapters())] if only else chapters()
    pages = [html / "index.html", *(html / "notebooks" / f"{name}.html" for name in names)]
    if stamp.exists() and stamp.read_text() == key and all(page.exists() for page in pages):
        print(f"The book is up to date in {html}")
        return html

    output.mkdir(parents=True, exist_ok=True)
    # Sphinx warns only when it reads a page, so after a failed build it must read them all.
    command = ["build", str(ROOT), "--path-output", str(output.parent), "-W", "-n", "--keep-going"]
    command += ["-q"] if stamp.exists() else ["-q", "--all"]
    stamp.unlink(missing_ok=True)
    if only:
        command += _one_chapter(only, output)
    execute.update([ROOT / "notebooks" / f"{name}.ipynb" for name in names], output / "runs")
    print("Writing the pages", flush=True)
    program = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    done = subprocess.run(
        [*program, *command],
        env={**os.environ, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode:
        raise BookError(f"the book did not build.\n{done.stdout}{done.stderr}")
    stamp.write_text(key)
    print(f"The book is built in {html}")
    return html


def _one_chapter(name: str, output: Path) -> list[str]:
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    config["sphinx"]["config"]["suppress_warnings"] = ["myst.xref_missing", "myst.domains"]
    (output / "config.yml").write_text(yaml.safe_dump(config), "utf-8")
    (output / "toc.yml").write_text(f"format: jb-book\nroot: notebooks/{name}\n", "utf-8")
    return ["--config", str(output / "config.yml"), "--toc", str(output / "toc.yml")]


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass

    def end_headers(self) -> None:
        # A browser must not show yesterday's numbers after a rebuild.
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()


def server(html: Path, port: int = 0) -> ThreadingHTTPServer:
    """Return a server for this computer only, on `port` or, if that is taken, on a free one."""
    handler = partial(_Handler, directory=str(html))
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError:
        return ThreadingHTTPServer(("127.0.0.1", 0), handler)


def serve(html: Path, port: int, browser: bool) -> None:
    with server(html, port) as running, contextlib.suppress(KeyboardInterrupt):
        address = f"http://localhost:{running.server_port}/"
        print(f"Read the book at {address}  (Ctrl+C stops the server)", flush=True)
        # With no desktop, webbrowser would start a text browser and block the server.
        desktop = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ)
        if browser and desktop:
            webbrowser.open(address)
        running.serve_forever()
