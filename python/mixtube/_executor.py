"""A sweep in parts, on the workers of an executor."""

from collections.abc import Callable
from concurrent.futures import Executor, as_completed

from . import _core

# More parts would balance the workers better, but each solves its reference again.
_MOST_PARTS = 64


def _sweep_part(case_text: str, ranges: list[str], probes: bool, first: int, end: int) -> "tuple[_core.Table, str]":
    """It takes and gives only plain values, so that any executor can send them."""
    case, _ = _core.load(case_text, True, [])
    return _core.sweep(case, ranges, probes, first, end, _core.Call(1, None))


def sweep_on(
    executor: Executor,
    case: _core.Case,
    ranges: list[str],
    probes: bool,
    runs: int,
    on_progress: Callable[[float], None] | None,
) -> "tuple[_core.Table, str]":
    size = -(-runs // _MOST_PARTS)
    text = case.to_json()
    firsts = range(0, runs, size)
    futures = [executor.submit(_sweep_part, text, ranges, probes, first, first + size) for first in firsts]
    try:
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            if on_progress is not None:
                on_progress(done / len(futures))
    except BaseException:
        for future in futures:
            future.cancel()
        raise

    header: list[str] = []
    rows: list[list[float | str | None]] = []
    reference = ""
    for future in futures:
        (header, part), its_reference = future.result()
        rows += part
        reference = _core.joined_references(reference, its_reference)
    return (header, rows), reference
