"""Exact rules on CAD parts and molecules, and how their times grow."""

import os
import time
from ctypes import byref, c_size_t, c_ssize_t, c_void_p
from pathlib import Path

import library
import numpy as np
from library import LIBRARY
from report import heading, octave, row, with_unit

# The title, and the name, count and degree for time_trims.m.
CASES = [
    ("a plate with 36 holes", "holes", 36, 6),
    ("with 360", "holes", 360, 6),
    ("with 3,600", "holes", 3600, 6),
    ("nist_ftc_11, 6 faces", "nist_ftc_11", 1, 6),
    ("nist_ctc_01, 139 faces", "nist_ctc_01", 1, 6),
    ("ten of it", "nist_ctc_01", 10, 6),
    ("ubiquitin, 602 atoms", "ubiquitin", 602, 10),
    ("300 balls", "balls", 300, 6),
    ("3,000 balls", "balls", 3000, 6),
    ("30,000 balls", "balls", 30000, 6),
    ("10,000 balls of radius 0.3 in the unit cube", "heap", 10000, 6),
]


def longest_wait_to_cancel() -> float:
    """The longest time between two reports of progress, for the last of the cases."""
    centres, radii = np.random.default_rng(0).random((10000, 3)), np.full(10000, 0.3)
    reports = [time.perf_counter()]
    options = library.options_for(
        "recombination", listen=lambda: reports.append(time.perf_counter())
    )
    region, rule = c_void_p(), c_void_p()
    rows = [library.pointer(centres), c_size_t(len(centres)), c_ssize_t(3), c_ssize_t(1)]
    library.check(LIBRARY.qsurf_region_balls(*rows, library.pointer(radii), None, byref(region)))
    reports[0] = time.perf_counter()
    library.check(LIBRARY.qsurf_region_exact_rule(region, c_size_t(6), byref(options), byref(rule)))
    reports.append(time.perf_counter())
    LIBRARY.qsurf_rule_free(rule)
    LIBRARY.qsurf_region_free(region)
    return float(np.diff(reports).max())


def trims() -> None:
    has_parts = (Path(os.environ.get("QSURF_PAPER_DATA", "")) / "cad").is_dir()
    heading("region", "degree", "making the region", "its exact rule", "error of the area")
    for title, name, count, degree in CASES:
        if has_parts or name != "nist_ctc_01":
            making, seconds, error = octave(f"time_trims('{name}', {count}, {degree})")
            row(title, degree, f"{making:.2g} s", with_unit(seconds), f"{error:.0e}")
    print(f"\nThe longest wait to cancel the last: {longest_wait_to_cancel():.2f} s")
