"""What MixTube raises besides ValueError."""

import xarray as xr


class Breakdown(RuntimeError):
    """The scheme could not go on.

    After `run`, `state` is the last good state, and `snapshots` holds any of the times asked for that were reached.
    A study that cannot do without the failed run has neither.
    """

    def __init__(self, message: str, state: xr.Dataset | None = None, snapshots: xr.Dataset | None = None) -> None:
        super().__init__(message)
        self.state = state
        self.snapshots = snapshots


class RunWarning(UserWarning):
    """A reason to doubt a result. The command prints the same sentence."""
