"""The report's wording, in English and Italian. The phrases are in phrases.toml."""

import math
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from geonb.report._outcome import Outcome

LANGUAGES = ("en", "it")


@cache
def _book() -> dict[str, Any]:
    return tomllib.loads((files("geonb.report") / "phrases.toml").read_text("utf-8"))


class Words:
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def __call__(self, english: str) -> str:
        # Looked up in either language, so that a missing translation cannot go unnoticed.
        entry = _book()["labels"][english]
        both = entry if isinstance(entry, list) else [english, entry]
        return both[LANGUAGES.index(self.lang)]

    def note(self, key: str) -> str:
        return _book()["notes"][key][LANGUAGES.index(self.lang)]

    def check(self, outcome: Outcome) -> str:
        return ", ".join(map(self, (outcome.kind, *outcome.conditions)))

    def verdict(self, passes: bool) -> str:
        return self("Every check passes." if passes else "At least one check FAILS.")

    def flag(self, flag: tuple[str, float, str]) -> str:
        place, value, unit = flag
        words = self("{0} = {1} is unusual, and looks like a slip of units.")
        return words.format(place, f"{self.number(value)} {unit}".replace(" °", "°").strip())

    def warning(self, text: str) -> str:
        for english, italian in _book()["warnings"].items() if self.lang == "it" else ():
            text = text.replace(english, italian)
        return text

    def fixed(self, value: float, places: int) -> str:
        text = f"{value:z.{places}f}" if math.isfinite(value) else "∞"
        return text.replace(".", "," if self.lang == "it" else ".")

    def number(self, value: float, figures: int = 4) -> str:
        if not value or not math.isfinite(value):
            return self.fixed(value, 0)
        places = min(max(figures - 1 - math.floor(math.log10(abs(value))), 0), 12)
        text = self.fixed(value, places)
        return text.rstrip("0").rstrip(".,") if places else text

    def utilisation(self, value: float) -> str:
        """A failure never rounds down to 1.000."""
        return self.fixed(max(value, 1.001) if value > 1 else value, 3)
