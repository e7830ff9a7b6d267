"""Name the extra that a command needs."""

from importlib.util import find_spec


class MissingExtraError(ImportError):
    """An optional part of geonb is not installed."""


def need(extra: str, *modules: str) -> None:
    missing = [name for name in modules if find_spec(name) is None]
    if missing:
        raise MissingExtraError(
            f"this needs the '{extra}' extra ({', '.join(missing)} not found). Install geonb again "
            f'with it: pip install ".[{extra}]" in a clone, or add [{extra}] to the wheel\'s name'
        )
