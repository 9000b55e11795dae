"""From Python's values to the texts that the commands take."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _core

CaseLike = str | os.PathLike[str] | Mapping[str, Any]
Settings = Mapping[str, Any] | None
Ranges = Mapping[str, str | tuple[float, float, int] | tuple[float, float, int, str]]


def _plain(value: Any) -> Any:
    """The same in types that JSON has."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "__array__"):
        return np.asarray(value).tolist()
    raise ValueError(f"a case cannot hold a {type(value).__name__}")


def json_text(value: Any) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False)
    except ValueError as error:
        if "Out of range float" not in str(error):
            raise
        raise ValueError("every number of a case must be finite, and one is NaN or infinite") from None


def load(case: CaseLike, settings: Settings) -> tuple[_core.Case, list[str]]:
    """The case with its settings applied, and any remarks on them."""
    given = (settings or {}).items()
    texts = [f"{key}={value if isinstance(value, str) else json_text(value)}" for key, value in given]
    if isinstance(case, Mapping):
        return _core.load(json_text(case), True, texts)
    # A Path is never a preset's name.
    return _core.load(os.fsencode(case if isinstance(case, str) else os.path.join(".", case)), False, texts)


def range_texts(vary: Ranges) -> list[str]:
    texts = []
    for key, values in vary.items():
        if not isinstance(values, (str, tuple)):
            raise ValueError(f'vary: {key} must be a tuple (from, to, count) or (from, to, count, "log")')
        texts.append(f"{key}={values if isinstance(values, str) else ':'.join(map(str, values))}")
    return texts


def names(given: str | Iterable[str]) -> list[str]:
    return given.split(",") if isinstance(given, str) else list(given)


def thread_count(threads: int | None) -> int:
    if threads is not None and not 1 <= threads <= 1024:
        raise ValueError(f"--threads: must be a whole number from 1 to 1024, not {threads}")
    return min(threads or 0, os.cpu_count() or 1)
