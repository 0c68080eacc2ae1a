"""Measures whole processes, side by side, and prints the tables of docs/performance.md.

python benchmarks/run.py LARGE.amlx [large] [small] [shapes] [jobs] [others]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

import shapes

XSD = Path(__file__).resolve().parent.parent / "conformance" / "schemas" / "caex-3.0.xsd"
CHECK = [sys.executable, "-m", "caexcheck", "check", "--no-config", "--fail-on", "never"]
FLOOR = "import sys; from lxml import etree; etree.XMLSchema(file=sys.argv[1]).validate(etree.parse(sys.argv[2]))"
XMLSCHEMA = "import sys, xmlschema; list(xmlschema.XMLSchema(sys.argv[1]).iter_errors(sys.argv[2]))"
AMLENGINE = (
    "import sys, amlengine; from Aml.Engine import CAEX, Services; "
    "list(Services.ValidatorService.Register().ValidateAll(CAEX.CAEXDocument.LoadFromFile(sys.argv[1])))"
)


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s | {self.megabytes:.0f} MB"


def measure(*command: object, runs: int = 3) -> Cost:
    """The median time, and the peak of the resident memory of the process and its children together."""
    times, peaks = [], [0]
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
        ended = threading.Event()
        threading.Thread(target=_sample, args=(process.pid, ended, peaks)).start()
        _, status, usage = os.wait4(process.pid, 0)
        times.append(time.perf_counter() - start)
        ended.set()
        peaks.append(usage.ru_maxrss * 1024)
        if status:
            raise SystemExit(f"failed: {command}")
    return Cost(statistics.median(times), max(peaks) / 1e6)


def in_turn(*commands: tuple[object, ...], runs: int) -> list[Cost]:
    """The commands take turns, so that a machine whose speed drifts treats them alike."""
    rounds = [[measure(*command, runs=1) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]


def _sample(pid: int, ended: threading.Event, peaks: list[int]) -> None:
    """The kernel knows the peak of one process. That of several has to be sampled."""
    while not ended.wait(0.5):
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            peaks.append(sum(p.memory_info().rss for p in (process, *process.children())))


def large(folder: Path) -> None:
    with zipfile.ZipFile(sys.argv[1]) as archive:
        [part] = (name for name in archive.namelist() if name.endswith(".aml"))
        path = Path(archive.extract(part, folder))
    size = path.stat().st_size / 1e6
    floor, ours = in_turn((sys.executable, "-c", FLOOR, XSD, path), (*CHECK, path), runs=7)
    for name, cost in (("floor", floor), ("caexcheck", ours)):
        print(f"| {name} | {cost} | {cost.seconds / floor.seconds:.1f} | {cost.megabytes / size:.1f} |")


def small(folder: Path) -> None:
    path = shapes.siblings(folder, 57)
    print(f"| {path.stat().st_size:,} bytes | {measure(*CHECK, path, runs=9)} |")


def growth(folder: Path) -> None:
    for name, (shape, size) in shapes.SHAPES.items():
        tenth, whole = (measure(*CHECK, shape(folder, n), runs=runs) for n, runs in ((size // 10, 3), (size, 1)))
        ratios = f"{whole.seconds / tenth.seconds:.1f} | {whole.megabytes / tenth.megabytes:.1f}"
        print(f"| {size:,} {name} | {whole} | {ratios} |", flush=True)


def jobs(folder: Path) -> None:
    shapes.write(folder / "lib.aml", shapes.library(f'<SystemUnitClass Name="C{k}"/>' for k in range(20)))
    body = shapes.plant(50, lambda k: f'RefBaseSystemUnitPath="L@Lib/C{k % 20}"')
    for number in range(1000):
        shapes.write(folder / f"{number}.aml", ['<ExternalReference Path="lib.aml" Alias="L"/>', *body])
    one, two = in_turn(*((*CHECK, folder, "--jobs", number) for number in (1, 2)), runs=3)
    print(f"| --jobs 1 | {one} |\n| --jobs 2 | {two} | {one.seconds / two.seconds:.2f} times as fast")


def others(folder: Path) -> None:
    for size in (200, 3000, 30_000):
        path = shapes.siblings(folder, size)
        commands: dict[str, tuple[object, ...]] = {
            "floor": (sys.executable, "-c", FLOOR, XSD, path),
            "caexcheck": (*CHECK, path),
            "xmlschema": (sys.executable, "-c", XMLSCHEMA, XSD, path),
        }
        if size == 200:
            commands["pyschematron"] = (*CHECK, path, "--engine", "pyschematron")
        if python := os.environ.get("AMLENGINE_PYTHON"):
            commands["amlengine"] = (python, "-c", AMLENGINE, path)
        for tool, command in commands.items():
            print(f"| {path.stat().st_size:,} bytes | {tool} | {measure(*command, runs=1).seconds:.2f} s |", flush=True)


PARTS: dict[str, Callable[[Path], None]] = {
    "large": large,
    "small": small,
    "shapes": growth,
    "jobs": jobs,
    "others": others,
}

if __name__ == "__main__":
    if len(sys.argv) < 2:
        raise SystemExit(__doc__)
    for part in sys.argv[2:] or PARTS:
        print(f"\n{part}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch))
