"""The `geonb` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from geonb import InputError, __version__
from geonb._book import BookError
from geonb._extras import MissingExtraError, need

__all__ = ["main"]


def _build(args: argparse.Namespace) -> Path:
    need("book", "jupyter_book", "nbclient", "ipykernel", "sympy", "matplotlib", "ipywidgets")
    from geonb._book import build, sources

    output = args.output.resolve() / "_build" if args.output else sources.default_output()
    only = getattr(args, "only", None)
    return build.build(output / "preview" / "_build" if only else output, only)


def _book(args: argparse.Namespace) -> int:
    html = _build(args)
    if not args.no_serve:
        from geonb._book.build import serve

        serve(html, args.port, browser=not args.no_browser)
    return 0


def _lab(args: argparse.Namespace) -> int:
    need("book", "jupyterlab", "sympy", "matplotlib", "ipywidgets")
    from geonb._book.lab import open_lab

    return open_lab(args.dir, args.unknown)


def _port(text: str) -> int:
    if not text.isdigit() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="geonb", description="A handbook of geotechnics.")
    parser.add_argument("--version", action="version", version=f"geonb {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", required=True)

    book = commands.add_parser("book", help="build the book and serve it on localhost")
    book.add_argument("--output", type=Path, metavar="DIR", help="build into DIR/_build/html")
    book.add_argument("--only", metavar="CHAPTER", help="preview one chapter")
    book.add_argument("--port", type=_port, default=8000, help="default 8000, or a free one")
    book.add_argument("--no-serve", action="store_true", help="build, and stop there")
    book.add_argument("--no-browser", action="store_true", help="do not open a browser")
    book.set_defaults(run=_book)

    lab = commands.add_parser(
        "lab",
        help="copy the chapters to a folder and open them in JupyterLab",
        epilog="Other options, written --name=value, go to JupyterLab.",
    )
    lab.add_argument("dir", nargs="?", type=Path, default=Path("geonb-book"), metavar="DIR")
    lab.set_defaults(run=_lab)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0 done, 1 failed, 2 bad input."""
    parser = _parser()
    args, unknown = parser.parse_known_args(arguments)
    if unknown and args.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    args.unknown = unknown
    try:
        return args.run(args)
    except (InputError, MissingExtraError, OSError) as error:
        print(f"geonb: {error}", file=sys.stderr)
        return 2
    except BookError as error:
        print(f"geonb: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
