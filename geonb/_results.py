"""Results that show themselves as a table."""

import re
from collections.abc import Sequence
from dataclasses import field, fields
from html import escape
from typing import Any

import numpy as np

Row = tuple[str, Any, str, str]  # symbol, value, unit, meaning

_SUBSCRIPT = re.compile(r"(?<![\w.])([A-Za-zα-ωΑ-Ω]{1,2}[′']?)_([A-Za-z0-9α-ω]+(?:,[a-z0-9]+)?)\b")


def quantity(unit: str, meaning: str, symbol: str = "", **options: Any) -> Any:
    """Declare a dataclass field that appears as a row of the result's table."""
    return field(metadata={"unit": unit, "meaning": meaning, "symbol": symbol}, **options)


def rounded(value: Any) -> str:
    """Format a value to four figures, so that the text is the same on every machine."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float | np.floating):
        value = float(value)
        if abs(value) < 1e-13:
            return "0"
        if np.isinf(value):
            return "∞" if value > 0 else "−∞"
        # The first rounding removes the last-bit noise that would decide a tie.
        value = float(f"{value:.11g}")
        return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.4g}"
    if isinstance(value, np.ndarray):
        if value.ndim == 0:
            return rounded(value[()])
        head = ", ".join(rounded(v) for v in value.flat[:4])
        return f"[{head}]" if value.size <= 4 else f"[{head}, … {value.size} values]"
    return "–" if value is None else str(value)


def typeset(text: str) -> str:
    """Escape text for HTML, and lower the subscripts of symbols such as N_q."""
    return _SUBSCRIPT.sub(r"\1<sub>\2</sub>", escape(text, quote=False))


def html_table(header: Sequence[str], rows: Sequence[Sequence[Any]], caption: str = "") -> str:
    """Return an HTML table whose cells stay text. Columns of numbers align right."""
    cells = [[rounded(v) for v in row] for row in rows]
    numeric = [
        all(re.fullmatch(r"[-+−–]?[\d.∞]*(e[-+]\d+)?( ?%)?", row[i]) for row in cells)
        for i in range(len(header))
    ]

    def line(tag: str, texts: Sequence[str]) -> str:
        sides = ("right" if n else "left" for n in numeric)
        parts = (
            f'<{tag} style="text-align:{side}">{typeset(text)}</{tag}>'
            for side, text in zip(sides, texts, strict=True)
        )
        return f"<tr>{''.join(parts)}</tr>"

    title = f"<caption>{typeset(caption)}</caption>" if caption else ""
    body = "\n".join(line("td", row) for row in cells)
    # The two "ignore" classes keep a dollar sign from starting a formula.
    return (
        f'<table class="geonb tex2jax_ignore mathjax_ignore">{title}'
        f"<thead>{line('th', header)}</thead><tbody>\n{body}\n</tbody></table>"
    )


def text_table(header: Sequence[str], rows: Sequence[Sequence[Any]], caption: str = "") -> str:
    """Return the same table in plain text."""
    cells = [list(header), *([rounded(v) for v in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
    return "\n".join([caption, *lines] if caption else lines)


class Result:
    """Base of the frozen result dataclasses: fields made by `quantity` form its table."""

    def _title(self) -> str:
        return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", type(self).__name__)

    def _rows(self) -> list[Row]:
        return [
            (f.metadata["symbol"] or f.name, value, f.metadata["unit"], f.metadata["meaning"])
            for f in fields(self)  # type: ignore[arg-type]
            if "unit" in f.metadata and (value := getattr(self, f.name)) is not None
        ]

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[Any]], str]:
        return ("Symbol", "Value", "Unit", "Meaning"), self._rows(), self._title()

    def __str__(self) -> str:
        return text_table(*self._table())

    def _repr_html_(self) -> str:
        return html_table(*self._table())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": str(self), "text/html": self._repr_html_()}
