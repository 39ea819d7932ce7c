"""Prints the tables of docs/performance.md: those of the sections named, or all."""

import subprocess
import sys
from collections.abc import Callable

import integrals
import library
import measure
import numpy as np
import oracle
import plot
import rules
import scipy
import steady
import trims
from library import METHODS, ROOT
from measure import PEER, Case, median_time, seconds_of
from report import (
    DATA,
    DEGREES,
    REGIONS,
    YARDSTICK_FLOPS,
    heading,
    in_turns,
    octave,
    region,
    row,
    spread,
    with_unit,
    yardstick,
)


def describe(outcome: measure.Outcome | str, checker: oracle.Checker) -> list[str]:
    """Seconds, megabytes, nodes and residual."""
    if isinstance(outcome, str):
        return [outcome]
    figures = [with_unit(outcome.seconds), f"{outcome.megabytes:.0f} MB", len(outcome.rule.weights)]
    return [*map(str, figures), f"{checker.residual(outcome.rule):.0e}"]


def methods() -> None:
    """Every method on each region at degree 15, and on Franke A at every degree beside the peer."""
    heading("region", "degree", *METHODS, PEER)
    seconds: dict[str, dict[int, float]] = {method: {} for method in [*METHODS, PEER]}
    for name, title in REGIONS.items():
        is_plotted = name == "franke_a"
        for degree in DEGREES if is_plotted else [15]:
            checker, cells = oracle.Checker(region(name), None, degree), []
            for method in seconds if is_plotted else METHODS:
                outcome = measure.run(Case(region(name), degree, method))
                cells.append(", ".join(describe(outcome, checker)))
                if is_plotted and not isinstance(outcome, str):
                    seconds[method][degree] = outcome.seconds
            row(title, degree, *cells)
    plot.save(seconds, f"Franke A: {len(region('franke_a')):,} points", DATA / "speed.png")


def backends() -> None:
    build = ["cargo", "build", "--release", "--locked", "--quiet", "--no-default-features"]
    subprocess.run([*build, "--features=faer", "--target-dir=build/faer"], cwd=ROOT, check=True)
    paths = [ROOT / "build/lib/libqsurf.so", ROOT / "build/faer/release/libqsurf.so"]
    heading("region", "degree", "this build, ms", "faer, ms", "ratio")
    for name, title in REGIONS.items():
        for degree in DEGREES:
            calls = [library.bare_compression(region(name), degree, str(path)) for path in paths]
            times = np.median([[seconds_of(call) for call in calls] for _ in range(9)], axis=0)
            row(title, degree, *(f"{1e3 * s:.1f}" for s in times), f"{times[1] / times[0]:.2f}")


def kernel() -> None:
    points, out = region("franke_a"), np.empty(816)
    box, options = oracle.box_of(points), library.options_for("recombination", 1)
    seconds, units = in_turns(
        [lambda: seconds_of(lambda: library.moments(points, 15, box, out, options))], 9
    )
    rates = 2 * len(points) * len(out) / seconds
    shares = rates * units / YARDSTICK_FLOPS
    heading("moment kernel, degree 15", "ms", "GFLOP/s", "share of dgemm's rate")
    row("one thread", spread(1e3 * seconds), spread(rates / 1e9), spread(shares))


def nnls() -> None:
    heading("NNLS, 450 x 3600", "LHDM", "Lawson-Hanson", "scipy.optimize.nnls", "lsqnonneg")
    for name, degree in [("torus", 15), ("franke_a", 12)]:
        # A stage of bottom-up: the 450 leading polynomials, made orthonormal.
        points, box = region(name), oracle.box_of(region(name))
        values = oracle.vandermonde(points[:3600], box, degree)
        q, r, order = scipy.linalg.qr(values, mode="economic", pivoting=True)
        moments = oracle.moments(points, np.ones(len(points)), box, degree)[order[:450]]
        a = np.asfortranarray(q[:, :450].T)
        b = scipy.linalg.solve_triangular(r[:450, :450], moments / len(points), trans="T")
        runs = [median_time(lambda: library.nnls(a, b, solver)) for solver in (0, 1)]
        runs.append(median_time(lambda: scipy.optimize.nnls(a, b)[0]))
        figures = [(seconds, float(np.linalg.norm(a @ x - b))) for seconds, x in runs]
        np.column_stack([a, b]).T.tofile(DATA / "nnls")
        seconds, misfit = octave("time_lsqnonneg('nnls', 450)")
        cells = [f"{s:.3g} s, {e:.0e}" for s, e in [*figures, (seconds, misfit)]]
        row(f"{REGIONS[name]}, degree {degree}", *cells)


def overhead() -> None:
    heading("Franke A", "C call, ms", "cqmc_v2 in Octave, ms")
    options, shape = library.options_for("recombination"), region("franke_a").T.shape
    # NumPy asks for huge pages for its own arrays, and Octave does not.
    points = np.frombuffer(region("franke_a").T.tobytes()).reshape(shape).T
    for count, degree in [(2000, 4), *((len(points), degree) for degree in DEGREES)]:
        direct = median_time(lambda: library.compress(points[:count], None, degree, options), 2)[0]
        (wrapped,) = octave(f"time_cqmc('franke_a', {count}, {degree})")
        row(f"{count:,} points, degree {degree}", f"{1e3 * direct:.2f}", f"{1e3 * wrapped:.2f}")


def large() -> None:
    random, franke, more = np.random.default_rng(0), region("franke_a"), region("franke_a", 10)
    cases = {
        "Franke A, degree 3": Case(franke, 3),
        "with 10x the points, degree 3": Case(more, 3),
        "with 10x the points, degree 15": Case(more, 15),
        "the same, 1% of them weightless": Case(
            more, 15, weights=(more[:, 0] > 0.01).astype(float)
        ),
        "Franke A sorted by z, degree 15": Case(franke[np.argsort(franke[:, 2])], 15),
        "the same by bottom-up": Case(franke[np.argsort(franke[:, 2])], 15, "bottom-up LHDM"),
        "sphere, degree 30": Case(region("sphere"), 30),
        "cut torus, degree 30": Case(region("torus"), 30),
        "sphere, degree 60": Case(region("sphere"), 60),
        "Franke A, degree 25": Case(franke, 25),
        "bottom-up, degree 25": Case(franke, 25, "bottom-up LHDM"),
        "square, degree 60": Case(random.random((1_000_000, 2)), 60),
        "cube, degree 30": Case(random.random((100_000, 3)), 30),
        "100-D cube, degree 2": Case(random.random((20_000, 100)), 2),
    }
    heading("case", "points", "time", "memory", "nodes", "residual", "longest wait to cancel")
    for title, case in cases.items():
        case.watch = True
        outcome = measure.run(case)
        cells = describe(outcome, oracle.Checker(case.points, case.weights, case.degree))
        wait = "" if isinstance(outcome, str) else f"{outcome.longest_silence:.2f} s"
        row(title, f"{len(case.points):,}", *cells, wait)


def sampling() -> None:
    for part in ["regions", "stream"]:
        print(flush=True)
        features = (ROOT / "build" / "cargo-features").read_text().split()
        command = ["cargo", "bench", "--locked", "--quiet", *features, "--bench", "sampling"]
        subprocess.run([*command, "--", part], cwd=ROOT, check=True)


if __name__ == "__main__":
    runs: list[Callable[[], None]] = [
        steady.steady,
        methods,
        backends,
        kernel,
        nnls,
        overhead,
        large,
    ]
    runs += [rules.exact, trims.trims, rules.shrink, rules.survey, integrals.integrals, sampling]
    sections = {run.__name__: run for run in runs}
    if unknown := set(sys.argv[1:]) - set(sections):
        sys.exit(f"No section {', '.join(unknown)}; there are {', '.join(sections)}")
    DATA.mkdir(parents=True, exist_ok=True)
    for chosen in sys.argv[1:] or sections:
        before = yardstick()
        sections[chosen]()
        print(f"\nThe yardstick took {before:.2f} s before this, and {yardstick():.2f} s after.")
