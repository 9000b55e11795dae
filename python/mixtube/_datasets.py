"""From the arrays and tables of the core to datasets with units."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from . import _core

_Variables = dict[str, tuple[list[str], Any, dict[str, str]]]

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


@functools.lru_cache(maxsize=4)
def _blank_profile(coordinates: tuple[tuple[str, bytes], ...], fields: tuple[str, ...]) -> xr.Dataset:
    """Its fields take no memory. A copy is quicker to make than a dataset, which matters in a loop of short runs."""
    variables: _Variables = {key: ([key], np.frombuffer(values), _labels(key)) for key, values in coordinates}
    dimensions = list(variables)
    blank = np.broadcast_to(np.nan, [len(values) for _, values, _ in variables.values()])
    variables.update({key: (dimensions, blank, _labels(key)) for key in fields})
    return xr.Dataset(variables)


def of_profile(arrays: "_core.Arrays", attrs: dict[str, Any], times: Sequence[float] = ()) -> xr.Dataset:
    """With `times`, each field has a first axis for them."""
    places = {"t": np.array(times, dtype=float), **arrays} if times else arrays
    fields = {key: values for key, values in arrays.items() if key not in _PLACES}
    coordinates = tuple((key, places[key].tobytes()) for key in ("t", "y", "x") if key in places)
    profile = _blank_profile(coordinates, tuple(fields)).copy(data=fields)
    profile.attrs = attrs
    return profile


def of_series(frames: "list[_core.Arrays]", times: Sequence[float], attrs: dict[str, Any]) -> xr.Dataset:
    arrays = {
        key: first if key in _PLACES else np.stack([frame[key] for frame in frames]) for key, first in frames[0].items()
    }
    return of_profile(arrays, attrs, times[:len(frames)])


def of_table(table: "_core.Table", grid: Sequence[tuple[str, Sequence[Any]]], attrs: dict[str, Any]) -> xr.Dataset:
    """The rows run through the grid, with its last key changing fastest. An empty cell is NaN, or an empty text."""
    header, rows = table
    keys = [key for key, _ in grid]
    variables: _Variables = {key: ([key], np.array(values), _key_labels(key)) for key, values in grid}
    for place, key in enumerate(header):
        if key in keys:
            continue
        cells = [row[place] for row in rows]
        if key in _TEXT_COLUMNS:
            values: Any = np.array([cell or "" for cell in cells])
        else:
            values = np.array(cells, dtype=int if key == "steps" else float)
        variables[key] = (keys, values.reshape([len(each) for _, each in grid]), _column_labels(key))
    return xr.Dataset(variables, attrs=attrs)
