"""How far a long call has got."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Progress = bool | Callable[[float], None]

_SECONDS_BEFORE_SHOWING = 0.5


class _NotebookBar:
    """It appears only once a call has taken a while."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._handle: Any = None

    def __call__(self, part: float) -> None:
        if time.monotonic() - self._start < _SECONDS_BEFORE_SHOWING:
            return
        from IPython.display import display

        bar = {"text/html": f'<progress value="{part:.3f}"></progress> {part:.0%}', "text/plain": f"{part:.0%}"}
        if self._handle is None:
            self._handle = display(bar, raw=True, display_id=True)
        else:
            self._handle.update(bar, raw=True)

    def clear(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def reporting(progress: Progress) -> Iterator[Callable[[float], None] | None]:
    """Gives the function to call with the progress: the caller's own, or in a notebook a bar."""
    if callable(progress):
        yield progress
        progress(1.0)
    elif progress and _is_in_notebook():
        bar = _NotebookBar()
        try:
            yield bar
        finally:
            bar.clear()
    else:
        yield None
