"""From the arrays and tables of the core to datasets with units."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from . import _core

_PLACES = {"x": ("x", "m"), "y": ("y", "m"), "t": ("Time", "s")}
_GAUGE_UNITS = {"_p_peak": "Pa", "_arrival": "s", "_impulse": "Pa s"}
_LENGTHS = ("x", "y", "left", "right", "bottom", "top", "until", "radius", "length")
_TEXT_COLUMNS = ("status", "limit")


def _labels(key: str) -> dict[str, str]:
    name, unit = _PLACES.get(key) or _core.fields[key]
    return {"long_name": name, "units": unit or "1"}


def _column_labels(key: str) -> dict[str, str]:
    """A column of a study that has a field's name is the mean error of that field."""
    if key in _core.fields:
        return {"long_name": f"Mean error of {key}", "units": _labels(key)["units"]}
    if key in _TEXT_COLUMNS:
        return {}
    return {"units": next((unit for ending, unit in _GAUGE_UNITS.items() if key.endswith(ending)), "1")}


def _key_labels(key: str) -> dict[str, str]:
    """A varied key has a unit if it ends with the name of a field or of a length, or is gravity or the final time."""
    parent, _, last = key.rpartition(".")
    if parent == "gravity":
        return {"units": "m/s²"}
    if key == "t_final" or (parent and last in _LENGTHS):
        return {"units": "m" if parent else "s"}
    return {"units": _labels(last)["units"]} if parent and last in _core.fields else {}


def of_profile(arrays: "_core.Arrays", attrs: dict[str, Any], times: Sequence[float] = ()) -> xr.Dataset:
    """With `times`, each field has a first axis for them."""
    places = [key for key in ("y", "x") if key in arrays]
    dimensions = (["t"] if times else []) + places
    variables = {
        key: xr.Variable([key] if key in places else dimensions, values, _labels(key)) for key, values in arrays.items()
    }
    if times:
        variables["t"] = xr.Variable(["t"], np.array(times), _labels("t"))
    return xr.Dataset(variables, attrs=attrs)


def of_series(frames: "list[_core.Arrays]", times: Sequence[float], attrs: dict[str, Any]) -> xr.Dataset:
    arrays = {
        key: first if key in _PLACES else np.stack([frame[key] for frame in frames]) for key, first in frames[0].items()
    }
    return of_profile(arrays, attrs, times[:len(frames)])


def of_table(table: "_core.Table", grid: Sequence[tuple[str, Sequence[Any]]], attrs: dict[str, Any]) -> xr.Dataset:
    """The rows run through the grid, with its last key changing fastest. An empty cell is NaN, or an empty text."""
    header, rows = table
    keys = [key for key, _ in grid]
    variables = {key: xr.Variable([key], np.array(values), _key_labels(key)) for key, values in grid}
    for place, key in enumerate(header):
        if key in keys:
            continue
        cells = [row[place] for row in rows]
        if key in _TEXT_COLUMNS:
            values: Any = np.array([cell or "" for cell in cells])
        else:
            values = np.array(cells, dtype=int if key == "steps" else float)
        variables[key] = xr.Variable(keys, values.reshape([len(each) for _, each in grid]), _column_labels(key))
    return xr.Dataset(variables, attrs=attrs)
