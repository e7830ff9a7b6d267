"""Check a case, and hand the result to a terminal, a script or a file."""

import csv
import io
import math
import warnings
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from geonb import __version__, _files, codes
from geonb._checks import InputError, ValidityWarning, choice, require
from geonb._results import text_table
from geonb.codes._actions import COMPONENTS, UNITS
from geonb.report import _document, _footing, _render, _slope
from geonb.report._case import Case
from geonb.report._outcome import Findings, Outcome
from geonb.report._words import LANGUAGES, Words

FORMATS = (".html", ".pdf", ".csv")


@dataclass(frozen=True)
class Report:
    """A checked case. It shows itself in a notebook."""

    case: Case
    outcomes: tuple[Outcome, ...]
    lang: str
    _findings: Findings = field(repr=False)
    _cautions: tuple[str, ...] = field(repr=False)

    @property
    def passes(self) -> bool:
        """Whether every check passes."""
        return all(outcome.passes for outcome in self.outcomes)

    @property
    def warnings(self) -> list[str]:
        """Likely slips of units, and what the calculation warned of."""
        say = Words(self.lang)
        return [*map(say.flag, self.case.flags), *map(say.warning, self._cautions)]

    def as_dict(self) -> dict[str, Any]:
        """Return the summary for JSON. An endless utilisation, with no resistance, is None."""
        names = ("kind", "conditions", "factors", "combination", "Ed", "Rd", "unit", "passes")
        checks = [
            {name: getattr(o, name) for name in names}
            | {"utilisation": o.utilisation if math.isfinite(o.utilisation) else None}
            for o in self.outcomes
        ]
        head = {"geonb": __version__, "title": self.case.data.get("title", "")}
        notes = [Words(self.lang).note(note) for note in self._findings.notes]
        return head | {
            "passes": self.passes,
            "checks": checks,
            "warnings": self.warnings,
            "assumptions": notes,
        }

    def html(self) -> str:
        """Return the report as one self-contained page."""
        return _render.page(self._blocks(), self.lang)

    def write(self, path: str | PathLike[str]) -> None:
        """Write a .html or .pdf report, or a .csv with every combination's utilisation.

        An earlier report is replaced, and only once the new one is whole. Any other file is not.
        """
        path = Path(path)
        require_writable(path)
        if path.suffix.lower() == ".html":
            content = self.html().encode()
        elif path.suffix.lower() == ".pdf":
            content = _render.pdf(self._blocks(), self.lang)
        else:
            content = self._csv().encode("utf-8-sig")
        _files.replace(path, content)

    def _blocks(self) -> list[Any]:
        return _document.blocks(self.case, self._findings, self.warnings, Words(self.lang))

    def _csv(self) -> str:
        def text(name: str) -> str:
            # A spreadsheet would run a name that starts like a formula.
            return f"'{name}" if name.lstrip()[:1] in tuple("=+-@") else name

        say, out = Words(self.lang), io.StringIO()
        writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow([*_CSV_HEAD, *(f"{n} ({UNITS[n]})" for n in COMPONENTS)])
        for o in self.outcomes:
            rows: Any = [(o.combination, o.utilisation)]
            if isinstance(o.result, codes.Check):
                forces = (getattr(o.result.loads, name).tolist() for name in COMPONENTS)
                rows = zip(
                    o.result.loads.names, o.result.utilisations.tolist(), *forces, strict=True
                )
            check = say.check(o)
            writer.writerows((check, o.factors, text(name), *values) for name, *values in rows)
        return out.getvalue()

    def __str__(self) -> str:
        say = Words(self.lang)
        header, rows = _document.summary(self.outcomes, say)
        skipped = [say.note(note) for note in self._findings.notes if note.startswith("no ")]
        lines = [
            self.case.data.get("title", ""),
            text_table(header, [[_render.printable(str(cell)) for cell in row] for row in rows]),
            *skipped,
            *(f"{say('Warning')}: {warning}" for warning in self.warnings),
            say.verdict(self.passes),
        ]
        return "\n".join(_render.printable(line, "\n") for line in lines if line)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": str(self), "text/html": self._repr_html_()}

    def _repr_html_(self) -> str:
        return _render.fragment(self._blocks())


_CSV_HEAD = ("geonb check", "factors", "combination", "utilisation")


def require_writable(path: Path) -> None:
    """Refuse a path of an unknown kind, or one that holds something other than our report."""
    suffix = choice("the report's ending", path.suffix.lower(), FORMATS)
    if path.is_file() and (content := path.read_bytes()):
        mark = _CSV_HEAD[0] if suffix == ".csv" else _render.MARK
        ours = mark.encode() in (content if suffix == ".pdf" else content[:400])
        require(
            ours,
            f"{path} exists and is not a geonb report, so it was left alone; choose another name",
        )


def check(case: Case, *, lang: str = "en") -> Report:
    """Run every check of a case, and return its report in English ("en") or Italian ("it").

    Examples
    --------
    >>> from geonb.report import loads, starter
    >>> check(loads(starter("footing"))).passes
    True
    """
    require(isinstance(case, Case), "case must come from report.load or report.loads")
    choice("lang", lang, LANGUAGES)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        try:
            found = (_footing if case.data["kind"] == "footing" else _slope).run(case)
        except InputError as error:
            raise InputError("\n".join([str(error), *map(Words("en").flag, case.flags)])) from None
    cautions = tuple(dict.fromkeys(str(warning.message) for warning in caught))
    return Report(case, tuple(found.outcomes), lang, found, cautions)
