"""Shock waves in mixtures of two stiffened gases. Each function gives the numbers of the command of its name."""

from ._commands import case, converge, exact, presets, run, stability, sweep, tune
from ._core import version as __version__
from ._errors import Breakdown, RunWarning

__all__ = [
    "Breakdown", "RunWarning", "__version__",
    "case", "converge", "exact", "presets", "run", "stability", "sweep", "tune",
]
