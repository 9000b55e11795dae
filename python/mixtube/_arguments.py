"""From Python's values to the texts that the commands take."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import xarray as xr

from . import _core

CaseLike = str | os.PathLike[str] | Mapping[str, Any]
Settings = Mapping[str, Any] | None
Ranges = Mapping[str, str | tuple[float, float, int] | tuple[float, float, int, str]]


def _plain(value: Any) -> Any:
    """The same in types that JSON has."""
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, xr.DataArray) and set(value.dims) == {"x", "y"}:
        value = value.transpose("y", "x")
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
    if not isinstance(settings or {}, Mapping):
        raise ValueError('set must be a dict, such as {"N": 100}')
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


def times_text(times: str | float | Iterable[float | str] | None) -> str:
    if times is None:
        return ""
    given = [times] if isinstance(times, (str, int, float)) else list(times)
    if not given:
        raise ValueError("--times: must list at least one time")
    return ",".join(time if isinstance(time, str) else repr(float(time)) for time in given)


def whole_number(option: str, value: int | None) -> int | None:
    if value is not None and not (isinstance(value, (int, np.integer)) and abs(value) < 2**63):
        raise ValueError(f"{option}: must be a whole number, not {value!r}")
    return None if value is None else int(value)


def thread_count(threads: int | None) -> int:
    """The core takes 0 for one thread on each core."""
    count = whole_number("--threads", threads)
    if count is not None and count < 1:
        raise ValueError(f"--threads: must be 1 or more, not {count}")
    return 0 if count is None else min(count, os.cpu_count() or 1)
