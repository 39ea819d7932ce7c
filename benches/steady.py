"""Qsurf, its last release and the peer, in turns. Each run is between two yardsticks."""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

import library
import measure
import numpy as np
from library import ROOT, Array
from measure import PEER, Case, seconds_of
from report import REGIONS, Timer, heading, in_turns, octave, region, row, spread

RELEASE = "53f462e"


def released_library() -> str:
    """Builds the last release, unless QSURF_OTHER_LIBRARY names another build."""
    if other := os.environ.get("QSURF_OTHER_LIBRARY"):
        return other
    folder = ROOT / "build" / RELEASE
    folder.mkdir(exist_ok=True)
    files = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=files, cwd=folder, check=True)
    features = (ROOT / "build" / "cargo-features").read_text().split()
    build = ["cargo", "build", "--release", "--locked", "--quiet", "--target-dir=target", *features]
    subprocess.run(build, cwd=folder, check=True)
    return str(folder / "target" / "release" / "libqsurf.so")


def compare(title: str, timers: list[Timer], turns: int) -> None:
    """Prints a row. `timers` are one thread, two threads, the release and the peer, or the first few."""
    seconds, units = in_turns(timers, turns)
    cells = [*map(spread, seconds / units), "", "", ""][:4]
    gains = [spread(seconds[k] / seconds[1]) if len(timers) > max(k, 1) else "" for k in (0, 3)]
    row(title, *cells, *gains, f"{np.median(units):.2f} s")


def peer_seconds(case: Case) -> float:
    outcome = measure.run(case)
    if isinstance(outcome, str):
        sys.exit(f"{PEER}: {outcome}")
    return outcome.seconds


def steady() -> None:
    builds = [("", 1), ("", 2), (released_library(), 1)]

    def timers(make: Callable[..., Callable[[], None]], points: Array, degree: int) -> list[Timer]:
        return [partial(seconds_of, make(points, degree, *build)) for build in builds]

    def on_region(name: str, degree: int) -> list[Timer]:
        return timers(library.bare_compression, region(name), degree)

    columns = ["one thread", "two", "the release, on one", f"{PEER}, on two"]
    heading("case", *columns, "one over two", "the peer over two", "yardstick")
    for name, title in REGIONS.items():
        for degree in 3, 9:
            peer = partial(peer_seconds, Case(region(name), degree, PEER))
            compare(f"{title}, degree {degree}", [*on_region(name, degree), peer], 3)
        compare(f"{title}, degree 15", on_region(name, 15), 9)
    for name in "sphere", "torus":
        compare(f"{name}, degree 30", on_region(name, 30), 3)
    compare("sphere, degree 60", on_region("sphere", 60)[:1], 3)

    clouds = np.random.default_rng(0).random((10_000, 200, 2))
    compare("10,000 small clouds, from C", timers(library.bare_batch, clouds, 4), 9)
    for title, call in {
        "the same from Octave": "time_batch(10000, 200, 'threads', 1)",
        "a million faces, degree 10": "time_rule('large mesh', 10, 'exact', true, 'threads', 1)",
    }.items():
        compare(title, [lambda: octave(call)[0]], 3)

    with ExitStack() as rivals:
        for cores in "one core", "two cores":
            rivals.callback(subprocess.Popen([sys.executable, "-c", "while True: pass"]).kill)
            title = f"Franke A, degree 15, with a busy loop on {cores}"
            compare(title, on_region("franke_a", 15)[:2], 15)
