"""A line of the report, and the tools for measuring one."""

import platform
import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

import psutil

T = TypeVar("T")
SEEDS = (1, 2, 3)


@dataclass(frozen=True)
class Row:
    work: str
    result: str

    def __str__(self) -> str:
        return f"| {self.work} | {self.result} |"


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def seconds(times: Sequence[float]) -> str:
    """The median, and the slowest."""
    return f"{statistics.median(times):.3g} s (at most {max(times):.3g})"


def require(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"Wrong result: {what}")


def machine() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text(encoding="utf-8").splitlines() if details.exists() else []
    name = next(
        (line.partition(": ")[2] for line in lines if "model name" in line), platform.processor()
    )
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{name}, {psutil.cpu_count()} cores, {memory:.0f} GB; {platform.system()}, "
        f"Python {platform.python_version()}, HiGHS {version('highspy')}"
    )
