"""Measures the figures of docs/performance.md. Start it through scripts/benchmark."""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

import depots

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build"
SCRATCH = tempfile.TemporaryDirectory()
WORKLOADS = ("depot", "independent", "operations", "general")


@dataclass
class Timing:
    processor: float  # seconds
    wall: float
    mebibytes: float
    printed: Path

    def json(self) -> Any:
        return json.loads(self.printed.read_text())


def timed(*command: object) -> Timing:
    """Of the whole process. What it prints is left on disk, since a child's peak memory counts its parent's."""
    handle, printed = tempfile.mkstemp(dir=SCRATCH.name)
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=handle, stderr=subprocess.PIPE, text=True)
    messages = process.stderr.read() if process.stderr else ""
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    os.close(handle)
    if status != 0:
        sys.exit(f"{command} failed: {messages}")
    return Timing(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024, Path(printed))


def run(scenario: Path, *options: object, exact: bool = False) -> Timing:
    skip = [] if exact else ["--no-exact"]
    return timed(BUILD / "evram", "run", scenario, *options, *skip, "--json", "-o", f"{SCRATCH.name}/result.h5")


def median_ratio(top: Callable[[], Timing], bottom: Callable[[], Timing], clock: str) -> float:
    """Each pair runs back to back, so that both see the same machine."""
    return float(statistics.median(getattr(top(), clock) / getattr(bottom(), clock) for _ in range(3)))


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def race_one(workload: str, scenario: Path, rival: str, command: list[object],
             replications: Optional[int] = None) -> None:
    """A slow rival does fewer replications, and its time is scaled up."""
    ratios, costs = [], []
    for _ in range(3):
        ours = run(scenario, "--threads", 1)
        result = ours.json()
        count = replications or result["replications"]
        theirs = timed(*command, count)
        reference = theirs.json()
        estimate = result["measures"][reference.get("measure", "fleets/buses/availability")]
        their_error = estimate["stderr"] * math.sqrt(result["replications"] / count)
        if abs(estimate["mean"] - reference["mean"]) > 5 * math.hypot(estimate["stderr"], their_error):
            sys.exit(f"{workload}: evram gives {estimate}, but {rival} {reference}")
        ratios.append(theirs.processor * result["replications"] / count / ours.processor)
        costs.append(1e9 * ours.processor / result["events"])
    row(f"`{workload}`", rival, f"{statistics.median(ratios):.1f}", f"{statistics.median(costs):.1f}")


def race() -> None:
    heading("Workload", "Against", "Times as fast", "evram's ns an event")
    for workload in WORKLOADS:
        race_one(workload, HERE / f"{workload}.yaml", "textbook engine", [BUILD / "baseline", workload])
    timetable = depots.timetable(Path(SCRATCH.name))
    race_one("timetable", timetable, "textbook engine", [BUILD / "baseline_power", timetable.with_suffix(".csv")])
    race_one("hub", HERE / "hub.yaml", "textbook engine", [BUILD / "baseline_power", "hub"])
    race_one("depot", HERE / "depot.yaml", "SimPy", [sys.executable, "-B", HERE / "simpy_depot.py"], 3)


def threads() -> None:
    heading("Workload", "Replications", "Two threads over one", "Seconds that the cross-check adds")
    for workload, count in zip(WORKLOADS, (8192, 24576, 4096, 640)):
        file = HERE / f"{workload}.yaml"
        gain = median_ratio(lambda: run(file, "-n", count, "--threads", 1),
                            lambda: run(file, "-n", count, "--threads", 2), "wall")
        extra = run(file, "-n", 2, "--threads", 1, exact=True).wall - run(file, "-n", 2, "--threads", 1).wall
        row(f"`{workload}`", count, f"{gain:.2f}", f"{max(extra, 0):.2f}")


def network(general: bool, stations: int = 5000, vehicles: int = 200, days: int = 30, replications: int = 1) -> Path:
    """Stations under 50 grids, each with its own fleet and workshop."""
    def part(life: int, repair: int) -> str:
        if not general:
            return f"{{failure: {life} h, repair: {repair} h}}"
        return (f"{{failure: {{weibull: {{shape: 1.5, scale: {life} h}}}}, "
                f"repair: {{lognormal: {{mean: {repair} h, sd: {repair / 2} h}}}}}}")

    cycle = ("discharge: {weibull: {shape: 3, scale: 9 h}}, charge: {lognormal: {mean: 90 min, sd: 30 min}}"
             if general else "discharge: 8 h, charge: 90 min")
    lines = ["evram: 1", f"run: {{horizon: {days} days, replications: {replications}}}", "blocks:",
             f"  bus: {{series: [{part(20000, 72)}, {part(10000, 36)}, {part(2500, 8)}]}}",
             f"  port: {part(1500, 48)}",
             "grids:", *(f"  g{i}: {part(100, 4)}" for i in range(50)),
             "workshops:", *(f"  w{i}: {{crews: {vehicles // 25}}}" for i in range(stations)),
             "stations:", *(f"  s{i}: {{chargers: {vehicles // 5}, charger: port, grid: g{i % 50}}}"
                            for i in range(stations)),
             "fleets:", *(f"  f{i}: {{size: {vehicles}, vehicle: bus, {cycle}, station: s{i}, workshop: w{i}}}"
                          for i in range(stations))]
    file = Path(SCRATCH.name) / f"{general}-{stations}-{vehicles}-{days}-{replications}.yaml"
    file.write_text("\n".join(lines))
    return file


def million() -> None:
    heading("Times", "Events", "Seconds", "Cores busy", "MiB")
    timings = {general: run(network(general), exact=True) for general in (False, True)}
    for general, timing in timings.items():
        row("general" if general else "exponential", f"{timing.json()['events']:,}", f"{timing.wall:.1f}",
            f"{timing.processor / timing.wall:.2f}", f"{timing.mebibytes:.0f}")


def scaling() -> None:
    heading("Ten times the", "Exponential", "General")
    for key in ("vehicles", "stations", "days", "replications"):
        ratios = []
        for general in (False, True):
            base = {"stations": 100, "vehicles": 200, "days": 30 if general else 300, "replications": 4}
            small, large = network(general, **base), network(general, **{**base, key: 10 * base[key]})
            ratios.append(f"{median_ratio(lambda: run(large), lambda: run(small), 'processor'):.1f}")
        row("horizon" if key == "days" else key, *ratios)


def power() -> None:
    """How the operations path grows with a site whose limit binds."""
    def growth(files: list[Path], replications: int, settings: tuple[str, ...]) -> list[str]:
        options = ["-n", replications, "--threads", 1, *(word for setting in settings for word in ("--set", setting))]
        ratios = (median_ratio(lambda: run(large, *options), lambda: run(small, *options), "processor")
                  for small, large in zip(files, files[1:]))
        return [f"{ratio:.1f}" for ratio in ratios]

    folder = Path(SCRATCH.name)
    timetables = [depots.timetable(folder, buses) for buses in (50, 500, 5000)]
    hubs = [depots.hub(folder, ports) for ports in (16, 160, 1600)]
    heading("Buses", "50 to 500", "500 to 5,000")
    for title, *settings in (("`timetable`",), ("sharing in order", "stations.depot.sharing=in_order"),
                             ("lowest charge first", "stations.depot.order=lowest_charge"),
                             ("packs that fade", "fleets.buses.battery.fade={calendar: 2 %/year, replace_at: 70 %}"),
                             ("too few buses full, and a tolerated delay", "stations.depot.power=30 kW",
                              "fleets.buses.tolerated_delay=1 h")):
        row(title, *growth(timetables, 8, tuple(settings)))
    heading("Ports", "16 to 160", "160 to 1,600")
    row("`hub`", *growth(hubs, 4, ()))
    row("each visitor with its own power", *growth(hubs, 4, ("stations.hub.charge=25 min",)))
    heading("One replication", "Seconds", "MiB")
    timing = run(depots.timetable(folder, 1000), "-n", 1, exact=True)
    row("A year of 1,000 buses", f"{timing.wall:.2f}", f"{timing.mebibytes:.0f}")


def solver() -> None:
    heading("Depot", "States", "Seconds", "Cores busy", "MiB", "Residual")
    port, drive = "charger: {failure: 1500 h, repair: 48 h}", "vehicle: {failure: 2000 h, repair: 30 h}"
    for title, station, fleet in (
            ("5,000 vehicles; 100 chargers that fail", f"chargers: 100, {port}", "size: 5000"),
            ("2,000 vehicles; 250 chargers that fail", f"chargers: 250, {port}", "size: 2000"),
            ("142 vehicles that fail; 30 chargers", "chargers: 30", f"size: 142, {drive}"),
            ("50 vehicles and 20 chargers that fail", f"chargers: 20, {port}", f"size: 50, {drive}")):
        file = Path(SCRATCH.name) / "chain.yaml"
        file.write_text("evram: 1\nrun: {horizon: 1 year}\n"
                        f"stations: {{s: {{{station}, grid: {{failure: 100 h, repair: 4 h}}}}}}\n"
                        f"fleets: {{f: {{{fleet}, discharge: 8 h, charge: 90 min, station: s}}}}\n")
        timing = timed(BUILD / "evram", "solve", file, "--json")
        chain = max(timing.json()["chains"], key=lambda chain: int(chain["states"]))
        row(title, f"{chain['states']:,}", f"{timing.wall:.1f}", f"{timing.processor / timing.wall:.2f}",
            f"{timing.mebibytes:.0f}", f"{chain['residual']:.0e}")


def main() -> None:
    sections = {section.__name__: section for section in (race, threads, solver, scaling, million, power)}
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; all by default")
    names = parser.parse_args().sections or list(sections)
    if unknown := set(names) - set(sections):
        parser.error(f"no section {unknown.pop()}; use {', '.join(sections)}")
    for name in names:
        sections[name]()


if __name__ == "__main__":
    main()
