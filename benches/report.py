"""What all sections of the benchmark share: the regions, the yardstick, and Markdown tables."""

import subprocess
from collections.abc import Callable
from functools import cache

import library
import numpy as np
from library import ROOT, Array
from measure import seconds_of

Timer = Callable[[], float]
DATA = ROOT / "build" / "bench"
YARDSTICK_ORDER = 2000
# The product's multiplications and additions.
YARDSTICK_FLOPS = 2 * YARDSTICK_ORDER**3
DEGREES = range(3, 16, 3)
REGIONS = {"africa": "Africa", "torus": "torus", "franke_a": "Franke A", "franke_b": "Franke B"}


def octave(call: str) -> list[float]:
    """Runs a function of this folder, and returns the numbers that it prints."""
    folders = [ROOT / "matlab", ROOT / "benches", ROOT / "tests" / "octave" / "support"]
    command = ["octave", "--no-gui", "--no-window-system", "--norc", "--no-history", "--quiet"]
    command += [*(f"--path={folder}" for folder in folders), "--eval", call]
    output = subprocess.run(command, cwd=DATA, check=True, stdout=subprocess.PIPE).stdout
    return [float(word) for word in output.split()]


@cache
def region(name: str, multiple: int = 1) -> Array:
    file = name if multiple == 1 else f"{name}_{multiple}"
    octave(f"write_region('{name}', {multiple}, '{file}')")
    return np.fromfile(DATA / file).reshape(3, -1).T


@cache
def operands() -> tuple[Array, Array]:
    """The yardstick's factor, and room for its square."""
    factor = np.random.default_rng(0).random((YARDSTICK_ORDER, YARDSTICK_ORDER))
    return factor, factor.copy()


def yardstick() -> float:
    """The time of one product, now, on one thread of the OpenBLAS that Qsurf links."""
    library.SYSTEM_BLAS.openblas_set_num_threads(1)
    factor, product = operands()
    return seconds_of(lambda: library.system_dgemm(factor, product))


def in_turns(timers: list[Timer], turns: int) -> tuple[Array, Array]:
    """The seconds of each run, and the mean of the yardsticks on its two sides. A row per timer."""
    seconds, units = np.empty((2, len(timers), turns))
    before = yardstick()
    for turn in range(turns):
        for k, timer in enumerate(timers):
            seconds[k, turn], after = timer(), yardstick()
            units[k, turn], before = (before + after) / 2, after
    return seconds, units


def spread(samples: Array) -> str:
    """Their median and their range."""
    return f"{np.median(samples):.3g} ({samples.min():.3g} to {samples.max():.3g})"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def with_unit(seconds: float) -> str:
    return f"{seconds:.3g} s"
