"""Check a case, and hand the result to a terminal, a script or a file."""

import csv
import io
import math
import warnings
from dataclasses import asdict, dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from geonb import __version__, _files, codes
from geonb._checks import InputError, ValidityWarning, choice, require
from geonb._results import text_table
from geonb.codes._actions import COMPONENTS, UNITS
from geonb.design import _code
from geonb.design._bracket import Bracket
from geonb.design._building import Checked
from geonb.design._verdict import Outcome, Verdict
from geonb.files._case import Case, under_each_ton
from geonb.report import _bounds, _document, _render, _seal, _summary
from geonb.report._judge import Job, judged
from geonb.report._summary import Omission
from geonb.report._words import LANGUAGES, Words
from geonb.rock import _NOT_ROCK

FORMATS = (".html", ".pdf", ".docx", ".csv")


@dataclass(frozen=True)
class Report:
    """A checked case. It shows itself in a notebook.

    Every limit state of the case is in `outcomes`, `not_checked` or `not_applicable`.
    """

    case: Case
    outcomes: tuple[Outcome, ...]
    lang: str
    _job: Job = field(repr=False)
    _verdict: Verdict = field(repr=False)
    _cautions: tuple[str, ...] = field(repr=False)

    @property
    def passes(self) -> bool:
        """Whether every check that was made passes. `not_checked` has the rest."""
        return all(outcome.passes for outcome in self.outcomes)

    @property
    def not_checked(self) -> tuple[Omission, ...]:
        """What the code requires and this report does not show."""
        return tuple(_summary.omission(x, Words(self.lang)) for x in self._verdict.not_checked)

    @property
    def not_applicable(self) -> tuple[Omission, ...]:
        """The limit states that this case cannot reach."""
        return tuple(_summary.omission(x, Words(self.lang)) for x in self._verdict.not_applicable)

    @property
    def warnings(self) -> list[str]:
        """Likely slips of units, inputs that had to be assumed, and the calculation's doubts."""
        say = Words(self.lang)
        return [
            *(text for o in self.outcomes for text in _bounds.warnings(o, say)),
            *map(say.flag, self.case.flags),
            *(say.note("ton").format(say.place(ton.place), *ton[1:]) for ton in self.case._tons),
            *map(say.remark, self._verdict.cautions),
            *map(say.warning, self._cautions),
        ]

    def as_dict(self) -> dict[str, Any]:
        """Return the summary for JSON. An endless figure, where there is no resistance, is None."""
        say = Words(self.lang)

        def finite(value: float) -> float | None:
            return float(value) if math.isfinite(value) else None

        def listed(omissions: tuple[Omission, ...]) -> list[dict[str, str]]:
            return [{"kind": each.kind, "reason": str(each)} for each in omissions]

        checks: list[dict[str, object]] = [
            {
                "kind": o.kind, "conditions": o.conditions, "factors": o.factors,
                "combination": o.combination, "Ed": finite(o.Ed), "Rd": finite(o.Rd),
                "unit": o.unit, "passes": o.passes, "utilisation": finite(o.utilisation),
                "remarks": [say.remark(remark) for remark in o.remarks], **o.facts,
            }
            for o in self.outcomes
        ]  # fmt: skip
        for entry, o in zip(checks, self.outcomes, strict=True):
            if o.bounds is not None:
                entry["bounds"] = _bounds.as_dict(o.bounds, say)
        return {
            "geonb": __version__,
            "title": self._job.case.title,
            "passes": self.passes,
            "verdict": _summary.closing(self._verdict, say),
            "checks": checks,
            "not_checked": listed(self.not_checked),
            "not_applicable": listed(self.not_applicable),
            "changed_factors": [
                asdict(change) | {"less_safe": change.less_safe}
                for change in _code.changes(self._job.case)
            ],
            "warnings": self.warnings,
            "assumptions": [say.remark(each) for each in self._verdict.assumptions],
        }

    def html(self) -> str:
        """Return the report as one self-contained page."""
        return _render.page(self._blocks(), self.lang)

    def write(self, path: str | PathLike[str]) -> None:
        """Write a .html, .pdf or .docx report, or a .csv with every combination's utilisation.

        An earlier report is replaced, and only once the new one is whole. Any other file is not,
        nor is a .docx that has been edited.
        """
        path = Path(path)
        require_writable(path)
        if path.suffix.lower() == ".html":
            content = self.html().encode()
        elif path.suffix.lower() == ".pdf":
            content = _render.pdf(self._blocks(), self.lang)
        elif path.suffix.lower() == ".docx":
            content = _render.docx(self._blocks(), self.lang)
        else:
            content = self._csv().encode("utf-8-sig")
        _files.replace(path, content)

    def _blocks(self) -> list[_render.Block]:
        say = Words(self.lang)
        return _document.blocks(self.case, self._job, self._verdict, self.warnings, say)

    def _csv(self) -> str:
        def text(name: str) -> str:
            name = say.name(name)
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
            check, factors = say.check(o), say.factors(o.factors)
            writer.writerows((check, factors, text(name), *values) for name, *values in rows)
            if isinstance(o.bounds, Bracket) and o.bounds.position == "above":
                on_bound = f"{check}, {say('Lower bound').lower()}"
                writer.writerow((on_bound, factors, text(o.combination), o.bounds.on_lower))
        writer.writerows((each.name, "", say("NOT CHECKED")) for each in self.not_checked)
        return out.getvalue()

    def __str__(self) -> str:
        say = Words(self.lang)
        header, rows = _summary.table(self._verdict, say)
        cells = [[_render.printable(cell) for cell in row] for row in rows]
        lines = [_render.printable(self._job.case.title), text_table(header, cells)]
        for heading, items in _summary.lists(self._verdict, say).items():
            lines += [f"{heading}:", *(f"  {_render.printable(item)}" for item in items)]
        lines += [f"{say('Warning')}: {_render.printable(text)}" for text in self.warnings]
        lines.append(_summary.closing(self._verdict, say))
        return "\n".join(line for line in lines if line)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": str(self), "text/html": self._repr_html_()}

    def _repr_html_(self) -> str:
        return _render.fragment(self._blocks())


# Scripts read these, so they are English in every language.
_CSV_HEAD = ("geonb check", "factors", "combination", "utilisation")


def require_writable(path: Path) -> None:
    """Refuse a path of an unknown kind, or one that holds something other than our report."""
    suffix = choice("the report's ending", path.suffix.lower(), FORMATS)
    if not path.is_file() or not (content := path.read_bytes()):
        return
    if suffix == ".docx":
        require(
            _seal.is_intact(content),
            f"{path} has been edited or is not a geonb report, so it was left alone; "
            "choose another name",
        )
    else:
        mark = _CSV_HEAD[0] if suffix == ".csv" else _render.MARK
        start = content if suffix == ".pdf" else content[:400]
        require(
            mark.encode() in start,
            f"{path} exists and is not a geonb report, so it was left alone; choose another name",
        )


def check(case: Case, *, lang: str = "en", bounds: bool = False) -> Report:
    """Run every check of a case, and return its report in English ("en") or Italian ("it").

    `bounds` adds limit analysis to a strip's bearing and a slope's stability, and logs its progress
    to "geonb.report". A formula above the upper bound warns, and its check then passes only if it
    does on the lower bound.

    Examples
    --------
    >>> from geonb.report import loads, starter
    >>> check(loads(starter("footing"))).passes
    True
    """
    require(isinstance(case, Case), "case must come from report.load or report.loads")
    choice("lang", lang, LANGUAGES)
    choice("bounds", bounds, (True, False))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        try:
            job, verdict = judged(case)
        except InputError as error:
            raise InputError("\n".join([str(error), *map(Words("en").flag, case.flags)])) from None
    cautions = tuple(dict.fromkeys(str(warning.message) for warning in caught))
    if any(place.endswith(".sigma_ci") for place, _, _ in case.flags):
        # The flag says the same, and names the soil.
        cautions = tuple(text for text in cautions if not text.endswith(_NOT_ROCK))
    if bounds:
        verdict = _bracketed(job, verdict, lang)
    checked = Report(case, verdict.outcomes, lang, job, verdict, cautions)
    if isinstance(job, Checked):
        from geonb.report._building import BuildingReport  # which extends Report

        every = tuple(o for footing in job.footings for o in footing.verdict.outcomes)
        checked = BuildingReport(case, every, lang, job, verdict, cautions)
    if checked.passes:
        _require_any_ton(case, lang, bounds)
    return checked


def _bracketed(job: Job, verdict: Verdict, lang: str) -> Verdict:
    from geonb.design._bounds import bracketed  # limit analysis loads only when asked for

    if isinstance(job, Checked):
        raise InputError("bounds are for strips and slopes, not for a building")
    return bracketed(job, verdict, partial(_bounds.progress, Words(lang)))


def _require_any_ton(case: Case, lang: str, bounds: bool) -> None:
    """Refuse a pass that rests on one meaning of "ton"."""
    for meaning, other in under_each_ton(case).items():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ValidityWarning)
            job, verdict = judged(other)
        if bounds and verdict.passes:
            verdict = _bracketed(job, verdict, lang)
        first = other._tons[0]
        require(
            all(outcome.passes for outcome in verdict.outcomes),
            f"{first.place} = {first.written!r} is ambiguous, and the case fails if a ton is a "
            f"{meaning}. Write t or tf for the tonne, or short_ton or long_ton",
        )
