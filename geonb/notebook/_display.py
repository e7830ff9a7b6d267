"""Prose, tables and notices as cell outputs."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any

from IPython.display import display

from geonb._checks import InputError, ValidityWarning
from geonb._results import html_table, text_table, typeset


def emit(html: str, text: str) -> None:
    display({"text/html": html, "text/plain": text}, raw=True)


def notice(kind: str, text: str) -> None:
    # An error names arguments, such as kh_soil, which are not symbols.
    html = escape(text) if kind == "trap" else typeset(text)
    emit(f'<p class="geonb-{kind} tex2jax_ignore mathjax_ignore">{html}</p>', text)


def say(markdown: str) -> None:
    """Show prose whose numbers come from the code. The book hides the cell's input."""
    display({"text/markdown": markdown, "text/plain": markdown}, raw=True)


def table(header: Sequence[str], rows: Iterable[Sequence[Any]], caption: str = "") -> None:
    """Show a table. Floats are rounded to four figures, and N_q gets its subscript."""
    rows = list(rows)
    emit(html_table(header, rows, caption), text_table(header, rows, caption))


@contextmanager
def trap() -> Iterator[None]:
    """Show the error or warning that the block gives, and fail if it gives neither."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            yield
        except InputError as error:
            notice("trap", f"{type(error).__name__}: {error}")
            return
    messages = [str(w.message) for w in caught if issubclass(w.category, ValidityWarning)]
    if not messages:
        raise AssertionError("the block was expected to give an InputError or a ValidityWarning")
    for message in dict.fromkeys(messages):
        notice("trap", f"ValidityWarning: {message}")
