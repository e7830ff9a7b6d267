"""Write a file whole or not at all."""

import os
from pathlib import Path

from geonb._checks import InputError


def replace(path: Path, content: bytes) -> None:
    """Write beside `path` and rename, so that a failure leaves the old file as it was."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        temporary.write_bytes(content)
        temporary.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        if temporary.exists():
            temporary.unlink()


def create(path: Path, content: bytes, *, overwrite: bool = False) -> None:
    """Write a file, and refuse to replace one unless asked."""
    if path.exists() and not overwrite:
        raise InputError(f"{path} already exists and was left as it is; choose another name")
    replace(path, content)
