"""Times large files and outlines, each in a process of its own, so that its memory can be seen."""

import json
import multiprocessing
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import atlas
import numpy as np
import regions


def read_to_rule(path: Path) -> None:
    region = regions.read(path)
    regions.exact_moments(region, 10)
    regions.LIBRARY.qsurf_region_free(region)


def make_polygon(path: Path) -> None:
    regions.polygon([np.load(path)])


def peak_megabytes() -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1e3


def timed(task: Callable[[Path], object], path: Path) -> tuple[float, float]:
    before, start = peak_megabytes(), time.perf_counter()
    task(path)
    return time.perf_counter() - start, peak_megabytes() - before


def report(name: str, task: Callable[[Path], object], path: Path) -> None:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        seconds, megabytes = pool.submit(timed, task, path).result()
    print(f"| {name} | {seconds:.2f} | {megabytes:.0f} |", flush=True)


def write_stl(path: Path, count: int) -> None:
    """A wavy sheet of `count` faces."""
    x, y = np.divmod(np.arange(count // 2), 1000)
    steps = np.array([[0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]])
    flat = (np.c_[x, y][:, None] + steps).reshape(count, 3, 2)
    faces = np.zeros(count, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    faces["corners"] = np.dstack([flat, 20 * np.sin(flat.sum(axis=2) / 50)])
    path.write_bytes(bytes(80) + count.to_bytes(4, "little") + faces.tobytes())


def star(count: int, spikes: float) -> atlas.Array:
    angles = 2 * np.pi * np.arange(count) / count
    radii = 30 + 3 * np.sin(40 * angles) - spikes * (np.arange(count) % 2)
    return np.array([np.degrees(angles), 90 - radii]).T


def write_features(path: Path, outlines: list[tuple[str, list[atlas.Polygon]]]) -> None:
    def feature(name: str, polygons: list[atlas.Polygon]) -> dict[str, Any]:
        rings = [[ring.tolist() for ring in polygon] for polygon in polygons]
        geometry = {"type": "MultiPolygon", "coordinates": rings}
        return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}

    features = [feature(*outline) for outline in outlines]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def report_in_octave(name: str, call: str, path: Path) -> None:
    """The median time of a `call` on `file`, also in units of a 2000 x 2000 matrix product."""
    script = f"""
        file = '{path}'; A = rand(2000); product = median_time(@() A * A);
        seconds = median_time(@() {call}); product = min(product, median_time(@() A * A));
        printf('%.2f | %.1f', seconds, seconds / product);"""
    folders = [f"--path={regions.ROOT / folder}" for folder in ("matlab", "benches")]
    command = ["octave", "--no-gui", "--norc", "--no-history", "--quiet"]
    command += [*folders, "--eval", script]
    print(f"| {name} | {subprocess.check_output(command, text=True)} |", flush=True)


def maps(folder: Path, scratch: Path) -> None:
    print("| task, in Octave | seconds | matrix products |\n|---|---|---|")
    cell = np.array([[0, 0], [0.5, 0], [0.5, 0.5], [0, 0.5], [0, 0]])
    cells = [(f"cell {k}", [[cell + 0.5 * np.array(divmod(k, 100))]]) for k in range(20_000)]
    write_features(scratch, cells)
    split = "qsurf.read(file, 'split', true)"
    pick = "qsurf.read(file, 'where', {'name', 'cell 12345'})"
    report_in_octave("one feature of 20,000", pick, scratch)
    report_in_octave("all 20,000, split", split, scratch)
    write_features(scratch, list(atlas.outlines(folder / "countries-50m.json")))
    report_in_octave("1:50m countries, split", split, scratch)
    rules = f"qsurf.rule({split}, 6, 'exact', true)"
    report_in_octave("the same, to an exact rule of degree 6 for each", rules, scratch)


def main(folder: Path, scratch: Path) -> None:
    print("| task | seconds | MB |\n|---|---|---|")
    for scale in ("50m", "10m"):
        _, land = next(atlas.outlines(folder / f"land-{scale}.json"))
        atlas.write_geojson(scratch, land)
        name = f"1:{scale} land, {sum(len(ring) for rings in land for ring in rings):,} vertices"
        report(f"{name}: GeoJSON to a region", regions.read, scratch)
        report(f"{name}: GeoJSON to an exact rule of degree 10", read_to_rule, scratch)
    for count in (100_000, 1_000_000):
        write_stl(scratch, count)
        report(f"binary STL, {count:,} faces: to a region", regions.read, scratch)
    for name, spikes in (("wavy", 0), ("spiky", 25)):
        for count in (500_000, 5_000_000):
            np.save(scratch, star(count, spikes))
            report(f"{name} ring, {count:,} vertices: to a region", make_polygon, scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        maps(Path(sys.argv[1]), Path(place) / "input.geojson")
        print()
        main(Path(sys.argv[1]), Path(place) / "input.npy")
