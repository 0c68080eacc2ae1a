"""Measures whole processes, side by side, and prints the tables of docs/performance.md."""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

import httpx

import shapes
import shortcuts
from measuring import in_turn, measure, resident

XSD = Path(__file__).resolve().parent.parent / "conformance" / "schemas" / "caex-3.0.xsd"
CHECK = [sys.executable, "-m", "caexcheck", "check", "--no-config", "--fail-on", "never"]
FLOOR = "import sys; from lxml import etree; etree.XMLSchema(file=sys.argv[1]).validate(etree.parse(sys.argv[2]))"
XMLSCHEMA = "import sys, xmlschema; list(xmlschema.XMLSchema(sys.argv[1]).iter_errors(sys.argv[2]))"
AMLENGINE = (
    "import sys, amlengine; from Aml.Engine import CAEX, Services; "
    "list(Services.ValidatorService.Register().ValidateAll(CAEX.CAEXDocument.LoadFromFile(sys.argv[1])))"
)


def large(folder: Path) -> None:
    with zipfile.ZipFile(GIVEN.export) as archive:
        [part] = (name for name in archive.namelist() if name.endswith(".aml"))
        path = Path(archive.extract(part, folder))
    commands = {"floor": (sys.executable, "-c", FLOOR, XSD, path), "caexcheck": (*CHECK, path)}
    commands |= {"released": (GIVEN.released, *CHECK[1:], path)} if GIVEN.released else {}
    costs = in_turn(*commands.values(), runs=5)
    for name, cost in zip(commands, costs, strict=True):
        print(f"| {name} | {cost} | {cost.seconds / costs[0].seconds:.1f} |")


def released(folder: Path) -> None:
    work: dict[str, tuple[Callable[[], Path], int]] = {
        "5,000 PCE requests": (lambda: shapes.requests(folder, 5_000), 3),
        "400 aliases": (lambda: shapes.aliases(folder, 400), 1),
        "2,000 links in the form of 2.15": (lambda: shapes.old_links(folder, 2_000), 1),
        "numbers of 100,000 digits": (lambda: shapes.long_number(folder, 100_000), 1),
        "a 10 kB file": (lambda: shapes.siblings(folder, 57), 7),
    }
    for name, path, runs in chain(
        ((n, write(), runs) for n, (write, runs) in work.items()), ((p.name, p, 7) for p in GIVEN.real)
    ):
        old, new = in_turn((GIVEN.released, *CHECK[1:], path), (*CHECK, path), runs=runs)
        print(f"| {name} | {old} | {new} | {new.seconds / old.seconds:.2f} |", flush=True)


def watching(folder: Path) -> None:
    """From a save to the line that counts what is new."""
    for given in GIVEN.real or [shapes.siblings(folder, 5_000)]:
        (path := folder / f"watched{given.suffix}").write_bytes(data := given.read_bytes())
        waits = []
        with subprocess.Popen([*CHECK, path, "--watch"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            next(line for line in process.stdout if b"watching for changes" in line)
            for _ in range(7):
                time.sleep(0.3)
                start = time.perf_counter()
                path.write_bytes(data)
                next(line for line in process.stdout if b"still open" in line)
                waits.append(time.perf_counter() - start)
            process.terminate()
        cold, warm = measure(*CHECK, path, runs=7).seconds, statistics.median(waits)
        print(f"| {given.name} | {cold:.2f} s | {warm:.2f} s | {warm / cold:.2f} |", flush=True)


def upgrading(folder: Path) -> None:
    path = shapes.in_2_15(shapes.pumps(folder, 10_000))
    check, upgrade = in_turn((*CHECK, path), (*CHECK[:3], "upgrade", *CHECK[4:], path), runs=3)
    print(f"| check | {check} |\n| upgrade | {upgrade} | {upgrade.seconds / check.seconds:.1f} times as long")


def repair(folder: Path) -> None:
    path = shapes.booleans(folder, 100_000)
    check, fix = in_turn((*CHECK, path), (*CHECK[:3], "fix", *CHECK[4:], path), runs=3)
    print(f"| check | {check} |\n| fix | {fix} | {fix.seconds / check.seconds:.1f} times as long")


def required(folder: Path) -> None:
    given, costs = ("--requirements", shapes.requirements(folder)), []
    for size in (2_000, 20_000):
        path = shapes.pumps(folder, size)
        without, with_them = in_turn((*CHECK, path), (*CHECK, path, *given), runs=3)
        costs.append(with_them.seconds)
        print(f"| {size:,} | {without} | {with_them} | {with_them.seconds / without.seconds:.2f} |", flush=True)
    print(f"Ten times the elements take {costs[1] / costs[0]:.1f} times as long.")


def server(folder: Path) -> None:
    path = shapes.siblings(folder, 57)
    words = [*CHECK[:3], "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process, httpx.Client(timeout=60) as client:
        address = re.search(r"http://\S+/", process.stdout.readline())[0] + "api/check"

        def ask(_: int) -> float:
            start = time.perf_counter()
            client.post(address, files={"files": (path.name, path.read_bytes())}).raise_for_status()
            return time.perf_counter() - start

        try:
            with ThreadPoolExecutor(8) as clients:
                for number in range(1, 11):
                    list(clients.map(ask, range(200)))
                    print(f"| after {200 * number} requests | {resident(process.pid) / 1e6:.0f} MB |")
            warm, command = statistics.median(map(ask, range(51))), measure(*CHECK, path, runs=9).seconds
        finally:
            process.terminate()
    print(f"| command | {command:.3f} s |\n| request | {warm:.3f} s | {command / warm:.0f} times as fast")


def growth(folder: Path) -> None:
    for name, (shape, size) in shapes.SHAPES.items():
        tenth, whole = (measure(*CHECK, shape(folder, n), runs=runs) for n, runs in ((size // 10, 3), (size, 1)))
        ratios = f"{whole.seconds / tenth.seconds:.1f} | {whole.megabytes / tenth.megabytes:.1f}"
        print(f"| {size:,} {name} | {whole} | {ratios} |", flush=True)


def savings(folder: Path) -> None:
    paths = [shapes.assets(folder, 1000), *([GIVEN.export] if GIVEN.export else [])]
    for name in shortcuts.names():
        print(f"| {name} | {' | '.join(shortcuts.savings(name, paths, runs=3))} |", flush=True)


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
    "released": released,
    "watch": watching,
    "fix": repair,
    "upgrade": upgrading,
    "requirements": required,
    "serve": server,
    "shapes": growth,
    "shortcuts": savings,
    "jobs": jobs,
    "others": others,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; default: all that can run")
    parser.add_argument("--export", type=Path, help="a container with one large document, for the part large")
    parser.add_argument("--real", type=Path, action="append", default=[], help="a real file, for released and watch")
    parser.add_argument("--released", metavar="PYTHON", help="a Python with an earlier release, for the part released")
    GIVEN = parser.parse_args()
    possible = [part for part in PARTS if {"large": GIVEN.export, "released": GIVEN.released}.get(part, True)]
    for part in GIVEN.parts or possible:
        if part not in possible:
            parser.error(f"{part} is no part, or lacks its option")
        print(f"\n{part}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch))
