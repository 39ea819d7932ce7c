"""Integrals to a tolerance, beside Octave's integral2 and SciPy's cubature."""

from collections.abc import Callable

import numpy as np
from library import Array
from report import heading, octave, row, with_unit
from scipy.integrate import cubature

DRAWS = 15
FAMILIES = ["oscillatory", "product peak", "corner peak", "Gaussian", "kinks", "jumps"]


def genz(family: int, seed: int) -> Callable[[Array], Array]:
    """The function of tests/octave/support/genz_case.m."""
    draws = (6 * seed + family) * np.sqrt([2, 3, 5, 7]) % 1
    a = [9, 7.25, 1.85, 7.03, 20.4, 4.3][family - 1] * (0.1 + draws[:2]) / sum(0.1 + draws[:2])
    w = draws[2:]
    functions: list[Callable[[Array], Array]] = [
        lambda p: np.cos(2 * np.pi * w[0] + p @ a),
        lambda p: 1 / np.prod(a**-2 + (p - w) ** 2, axis=1),
        lambda p: (1 + p @ a) ** -3,
        lambda p: np.exp(-((p - w) ** 2) @ a**2),
        lambda p: np.exp(-np.abs(p - w) @ a),
        lambda p: np.exp(p @ a) * np.all(p <= w, axis=1),
    ]
    return functions[family - 1]


def scipy_calls(g: Callable[[Array], Array]) -> int:
    counts = []

    def counted(points: Array) -> Array:
        counts.append(len(points))
        return g(points)

    cubature(counted, [0, 0], [1, 1], rtol=1e-6, atol=1e-10, max_subdivisions=500)
    return sum(counts)


def integrals() -> None:
    heading("integral", "time", "calls", "true error")
    for name in ["torus", "peak"]:
        seconds, calls, error = octave(f"time_integral('{name}')")
        row(name, with_unit(seconds), f"{calls:,.0f}", f"{error:.0e}")
    peers = ["calls", "integral2", "its silent misses", "SciPy's cubature"]
    heading("family", "cases", "met", "warned", "silent misses", *peers)
    for family, name in enumerate(FAMILIES, 1):
        figures = octave(f"genz_battery({family}, {DRAWS})")
        calls = float(np.median([scipy_calls(genz(family, k + 1)) for k in range(DRAWS)]))
        row(name, *(f"{figure:,.0f}" for figure in [*figures, calls]))
