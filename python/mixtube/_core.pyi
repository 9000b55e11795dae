from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

Arrays = dict[str, NDArray[np.float64]]
Table = tuple[list[str], list[list[float | str | None]]]

version: str
fields: dict[str, tuple[str, str]]
presets: dict[str, str]


class StudyBreakdown(RuntimeError):
    ...


class Case:
    def to_json(self) -> str: ...


class Call:
    def __init__(self, threads: int, on_progress: Callable[[float], None] | None, /) -> None: ...


def load(source: str | bytes, is_text: bool, settings: Sequence[str], /) -> tuple[Case, list[str]]: ...


def run(
    case: Case, times: str, snapshots: int | None, fields: Sequence[str], call: Call, /
) -> tuple[Arrays, list[float], list[Arrays], str]: ...


def exact(case: Case, /) -> tuple[Arrays, str, list[str]]: ...
def grid(case: Case, ranges: Sequence[str], /) -> list[tuple[str, list[float]]]: ...


def sweep(
    case: Case, ranges: Sequence[str], probes: bool, first: int, end: int, call: Call, /
) -> tuple[Table, str]: ...


def joined_references(first: str, second: str, /) -> str: ...
def stability(case: Case, ranges: Sequence[str], call: Call, /) -> tuple[Table, str]: ...
def converge(case: Case, meshes: str, reference: str, call: Call, /) -> tuple[Table, str]: ...
def tune(case: Case, sharpness: float, only: Sequence[str] | None, call: Call, /) -> tuple[Table, str, str]: ...
