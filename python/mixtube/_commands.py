"""The commands, as functions.

In each, `case` is a preset's name, a path, or a dict with the keys of a case file. `set` changes it as `--set` does.
`threads` is the most to use. `progress` is a function to call with the part that is done, or False for no bar in a
notebook.
"""

import json
import math
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any, Literal

import xarray as xr

from . import _arguments, _core, _datasets, _executor
from ._arguments import CaseLike, Ranges, Settings
from ._errors import Breakdown, RunWarning
from ._progress import Progress, reporting


def _load(case: CaseLike, settings: Settings) -> _core.Case:
    loaded, remarks = _arguments.load(case, settings)
    for remark in remarks:
        warnings.warn(remark, RunWarning, stacklevel=3)
    return loaded


@contextmanager
def _calling(threads: int | None, progress: Progress) -> Iterator[_core.Call]:
    with reporting(progress) as on_progress:
        try:
            yield _core.Call(_arguments.thread_count(threads), on_progress)
        except _core.StudyBreakdown as error:
            raise Breakdown(str(error)) from None


def presets() -> dict[str, str]:
    """The title of each preset, by its name."""
    return dict(_core.presets)


def case(case: CaseLike, *, set: Settings = None) -> dict[str, Any]:
    """A case as a dict, to change and pass to the other functions."""
    return dict(json.loads(_load(case, set).to_json()))


def run(
    case: CaseLike,
    *,
    set: Settings = None,
    times: str | float | Iterable[float | str] | None = None,
    snapshots: int | None = None,
    fields: str | Iterable[str] = (),
    threads: int | None = None,
    progress: Progress = True,
) -> xr.Dataset:
    """Solves a case, and gives its profile at t_final, with the summary in `attrs`.

    With `times`, or so many evenly spaced `snapshots`, the dataset has a dimension t. `fields` names any that are
    wanted besides the usual ones. Raises Breakdown if the scheme breaks down.
    """
    listed = _arguments.times_text(times)
    count = _arguments.whole_number("--snapshots", snapshots)
    loaded = _load(case, set)
    with _calling(threads, progress) as call:
        last, wanted, frames, text = _core.run(loaded, listed, count, _arguments.names(fields), call)
    summary = json.loads(text)
    for warning in summary["warnings"]:
        warnings.warn(warning, RunWarning, stacklevel=2)
    series = _datasets.of_series(frames, wanted, summary) if frames else None
    if "breakdown" in summary:
        message = "{explanation} {message}".format(**summary["breakdown"])
        raise Breakdown(message, _datasets.of_profile(last, summary), series)
    return series if series is not None else _datasets.of_profile(last, summary)


def exact(case: CaseLike, *, set: Settings = None) -> xr.Dataset:
    """The exact solution at t_final on the case's mesh, or a duct's steady theory, with the summary in `attrs`."""
    arrays, summary, remarks = _core.exact(_load(case, set))
    for remark in remarks:
        warnings.warn(remark, RunWarning, stacklevel=2)
    return _datasets.of_profile(arrays, json.loads(summary))


def sweep(
    case: CaseLike,
    vary: Ranges,
    *,
    set: Settings = None,
    probes: bool = False,
    executor: Executor | None = None,
    threads: int | None = None,
    progress: Progress = True,
) -> xr.Dataset:
    """Solves a case over a grid, such as `vary={"a": (0.1, 2, 9), "beta": (0.01, 1, 5, "log")}`.

    Each varied key is a dimension. `probes` adds the peak, the arrival and the impulse at each gauge. With an
    `executor`, its workers do the runs, each on one thread; the result is the same.
    """
    if not isinstance(executor, Executor | None):
        raise ValueError("executor must be a concurrent.futures.Executor; a Dask client gives one by get_executor()")
    loaded = _load(case, set)
    ranges = _arguments.range_texts(vary)
    grid = _core.grid(loaded, ranges)
    runs = math.prod(len(values) for _, values in grid)
    with _calling(threads, progress if executor is None else False) as call:
        if executor is None:
            table, reference = _core.sweep(loaded, ranges, probes, 0, runs, call)
        else:
            with reporting(progress) as on_progress:
                table, reference = _executor.sweep_on(executor, loaded, ranges, probes, runs, on_progress)
    return _datasets.of_table(table, grid, {"reference": reference})


def stability(
    case: CaseLike,
    vary: Ranges | None = None,
    *,
    set: Settings = None,
    threads: int | None = None,
    progress: Progress = True,
) -> xr.Dataset:
    """A linear estimate of the largest stable beta, or cfl: of the case itself, or over a grid as for `sweep`."""
    loaded = _load(case, set)
    ranges = _arguments.range_texts(vary or {})
    with _calling(threads, progress) as call:
        table, description = _core.stability(loaded, ranges, call)
    return _datasets.of_table(table, _core.grid(loaded, ranges), {"description": description})


def converge(
    case: CaseLike,
    meshes: Iterable[int],
    *,
    reference: Literal["exact"] | int | None = None,
    set: Settings = None,
    threads: int | None = None,
    progress: Progress = True,
) -> xr.Dataset:
    """The errors and the orders of convergence along a dimension N, against the exact solution or a finer mesh."""
    loaded = _load(case, set)
    with _calling(threads, progress) as call:
        table, name = _core.converge(loaded, ",".join(map(str, meshes)), str(reference or ""), call)
    return _datasets.of_table(table, [("N", [int(row[0] or 0) for row in table[1]])], {"reference": name})


def tune(
    case: CaseLike,
    *,
    only: str | Iterable[str] | None = None,
    sharpness: float = 0.5,
    set: Settings = None,
    threads: int | None = None,
    progress: Progress = True,
) -> xr.Dataset:
    """Runs auto-tune. The dimension `stage` is "before" or "after", and `attrs["case"]` is the tuned case."""
    loaded = _load(case, set)
    with _calling(threads, progress) as call:
        table, tuned, objective = _core.tune(loaded, sharpness, None if only is None else _arguments.names(only), call)
    attrs = {"case": json.loads(tuned), "objective": objective}
    return _datasets.of_table(table, [("stage", ["before", "after"])], attrs)
