"""Exact and shrunk rules, made through Octave."""

import os

import numpy as np
import voronotalt
from measure import median_time
from report import DATA, REGIONS, heading, octave, row, with_unit

SHRUNK = "'exact', true, 'shrink', true"


def time_rule(name: str, degree: int, options: str) -> tuple[float, int, int]:
    """The seconds, the nodes and the dimension N."""
    seconds, nodes, rank = octave(f"time_rule('{name}', {degree}, {options})")
    return seconds, int(nodes), int(rank)


def exact() -> None:
    heading("degree 15", "exact", "nodes", "a million candidates", "nodes")
    for name, title in REGIONS.items():
        runs = [time_rule(name, 15, options) for options in ["'exact', true", "'candidates', 1e6"]]
        row(title, *(cell for seconds, nodes, _ in runs for cell in (with_unit(seconds), nodes)))

    seconds, area = octave("time_balls('balls')")
    balls = [voronotalt.Ball(*ball) for ball in np.fromfile(DATA / "balls").reshape(-1, 4)]
    theirs, cells = median_time(lambda: voronotalt.RadicalTessellation(balls, probe=0.0), 3)
    heading("the area of 3,000 balls", "time", "area")
    row("Qsurf", with_unit(seconds), f"{area:.9f}")
    row("Voronota-LT", with_unit(theirs), f"{sum(cell.sas_area for cell in cells.cells):.9f}")


def shrink() -> None:
    cases = [(name, degree) for name in REGIONS for degree in (6, 9, 12, 15)]
    cases += [
        (name, n) for name in ("triangle", "square", "sphere", "hexagon") for n in (10, 15, 20)
    ]
    heading("region", "degree", "N", "nodes", "share", "time", "time down to 0.5 N")
    for name, degree in [*cases, ("mesh", 8), ("100 balls", 8)]:
        seconds, nodes, rank = time_rule(name, degree, SHRUNK)
        half = with_unit(time_rule(name, degree, f"{SHRUNK}, 'nodes', {rank // 2}")[0])
        row(
            REGIONS.get(name, name),
            degree,
            rank,
            nodes,
            f"{nodes / rank:.3f}",
            with_unit(seconds),
            half,
        )


def survey() -> None:
    families = ["caps", "tilted squares", "nrbtestsrf", "Coons patch", "gentle patch"]
    cases = [(name, degree) for name in families for degree in (6, 10, 14)]
    if "QSURF_PAPER_DATA" in os.environ:
        cases += [("CAD faces", 6), ("CAD faces", 10)]
    heading("regions", "degree", "within 0.42 N", "largest share", "median seconds")
    for name, degree in cases:
        count, good, share, seconds = octave(f"shrink_survey('{name}', {degree})")
        row(name, degree, f"{good:.0f} of {count:.0f}", f"{share:.2f}", f"{seconds:.2g}")
