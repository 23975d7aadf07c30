#!/usr/bin/python3
"""Regenerate the tables and figures of docs/papers.md. Set EVRAM to use a program other than build/evram."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterable, Optional, Sequence

from matplotlib.figure import Figure

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
EVRAM = Path(os.environ.get("EVRAM", ROOT / "build/evram")).resolve()
YEAR = 8760
PERCENT, YEARS = 100, 1 / YEAR  # scales from evram's shares and hours
BLUE, ORANGE, GREEN = "#0072B2", "#D55E00", "#009E73"  # from Okabe and Ito's colour-blind-safe palette
COMPARED = ("Quantity", "Printed", "Exact", "Simulated")
LONG_RUN = "--set 'run.warmup=50 years' --set 'run.horizon=250 years' -n 10000"

# The papers' own figures, digit for digit. Thakur's are the rows 0.1, 0.4 and 1.0 of Tables 1 and 2.
THAKUR = {
    ("alpha", "hybrid"): [("5.44", "0.904"), ("3.78", "0.912"), ("2.50", "0.924")],
    ("alpha", "plug-in"): [("17.72", "0.984"), ("10.51", "0.973"), ("6.46", "0.957")],
    ("beta", "hybrid"): [("5.85", "0.975"), ("3.78", "0.913"), ("2.40", "0.820")],
    ("beta", "plug-in"): [("46.8", "0.982"), ("17.81", "0.973"), ("9.01", "0.960")],
}
GHAEDI = {
    "compound_plug_in": ("1.8503", "600.0633", "0.99692598"),
    "parallel_plug_in": ("1.8503", "600.0630", "0.99692596"),
    "compound_hybrid": ("1.8504", "600.0676", "0.99692578"),
    "parallel_hybrid": ("1.8504", "600.0621", "0.99692575"),
    "series_plug_in": ("1.8770", "605.1715", "0.99690799"),
    "series_hybrid": ("1.8772", "605.1901", "0.99690776"),
    "all_electric": ("1.8777", "605.2503", "0.99690724"),
}


def evram(verb: str, scenario: str, options: str = "") -> Json:
    with tempfile.TemporaryDirectory() as folder:  # for the result files
        command = [str(EVRAM), verb, f"{ROOT}/scenarios/papers/{scenario}.yaml", *shlex.split(options), "--json"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(command)}: exit status {done.returncode}\n{done.stderr}")
    result: Json = json.loads(done.stdout)
    return result


def value(result: Json, path: str, field: str = "exact", at: Optional[int] = None) -> float:
    found = result["measures"][path][field]
    return float(found if at is None else found[at])


def exact(result: Json, path: str, scale: float, digits: int, at: Optional[int] = None) -> str:
    return f"{scale * value(result, path, at=at):.{digits}f}"


def simulated(result: Json, path: str, scale: float, digits: int, at: Optional[int] = None) -> str:
    mean, low, high = (scale * value(result, path, field, at) for field in ("mean", "low", "high"))
    return f"{mean:.{digits}f} ± {(high - low) / 2:.{digits}f}"


def both(result: Json, path: str, scale: float = PERCENT, at: Optional[int] = None) -> tuple[str, str]:
    return exact(result, path, scale, 3, at), simulated(result, path, scale, 2, at)


class Section:
    """A generated stretch of the page: the commands that were run, then the tables made from them."""

    def __init__(self) -> None:
        self.commands: list[str] = []
        self.tables: list[str] = []

    def call(self, verb: str, scenario: str, options: str = "") -> Json:
        self.commands.append(f"build/evram {verb} scenarios/papers/{scenario}.yaml {options}".strip())
        return evram(verb, scenario, options)

    def table(self, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
        self.tables.append("\n".join("| " + " | ".join(cell or "–" for cell in line) + " |" for line in lines))

    def text(self) -> str:
        return "\n\n".join(["\n".join(["```sh", *self.commands, "```"]), *self.tables])


def talukdar_vehicle(page: Section) -> None:
    solved, run = page.call("solve", "talukdar-vehicle"), page.call("run", "talukdar-vehicle")
    reduced = page.call("run", "talukdar-reductions")
    steady = page.call("run", "talukdar-vehicle", f"{LONG_RUN} --all")
    availability = ("85.52", "84.12", "83.96")
    curves = [("Reliability", run, "car/reliability_at", ("67.99", "46.23", "31.43")),
              ("Availability, 64 states,", run, "car/availability_at", availability),
              ("Availability, 4 states,", reduced, "four_states/availability_at", availability),
              ("Availability, 2 states,", reduced, "two_states/availability_at", availability)]
    rows = [(f"{label} at {time / YEAR:g} years (%)", printed[i], *both(result, f"fleets/{path}", at=i))
            for label, result, path, printed in curves for i, time in enumerate(result["times"])]
    for label, path, estimate, scale in [("Long-run availability (%)", "steady_availability", "availability", PERCENT),
                                         ("MTTF (years)", "mttf", "mean_up_time", YEARS),
                                         ("Mean down time (years)", "steady_mean_down_time", "mean_down_time", YEARS)]:
        rows.append((label, "", exact(solved, f"fleets/car/{path}", scale, 6),
                     simulated(steady, f"fleets/car/{estimate}", scale, 2)))
    page.table(COMPARED, rows)


def talukdar_repair(page: Section) -> None:
    path = "fleets/car/availability"
    points = page.call("sweep", "talukdar-vehicle", f"--vary 'parameters.repair_speed=1..2 step 0.25' {LONG_RUN}")
    present = value(points["points"][0], path)
    page.table(("Repair speed", "Printed gain (%)", "Exact gain (%)", "Exact availability (%)", "Simulated (%)"),
               [(f"× {point['values']['parameters.repair_speed']}", printed,
                 f"{PERCENT * (value(point, path) / present - 1):.3f}", *both(point, path))
                for point, printed in zip(points["points"], ("", "3.50", "5.92", "7.69", "9.04"))])


def talukdar_station(page: Section) -> None:
    solved, run = page.call("solve", "talukdar-station"), page.call("run", "talukdar-station")
    steady = page.call("run", "talukdar-station", "--set 'run.warmup=10 years' --set 'run.horizon=110 years' -n 200")
    part = page.call("run", "talukdar-station-as-part")
    page.table(COMPARED, [
        ("ASAI (%)", "90.47", exact(solved, "grids/feeder/steady_availability", PERCENT, 4),
         simulated(steady, "grids/feeder/availability", PERCENT, 3)),
        ("Long-run availability, equation 44 (%)", "83.91",
         exact(solved, "stations/roadside/steady_uptime", PERCENT, 3),
         simulated(steady, "stations/roadside/uptime", PERCENT, 2)),
        ("Reliability at 5 years, equation 46 (%)", "71.78", *both(part, "fleets/equation_46/reliability_at", at=0)),
        ("Reliability at 5 years, equation 43 (%)", "", *both(run, "fleets/equation_43/availability_at", at=0))])


def talukdar_figure_10(page: Section) -> None:
    path = "fleets/equation_46/availability"
    vehicle = PERCENT * value(page.call("solve", "talukdar-vehicle"), "fleets/car/availability_at", at=0)
    points = page.call("sweep", "talukdar-station-as-part", f"--vary 'parameters.asai=100 %,50 %' {LONG_RUN}")["points"]
    page.table(("ASAI", "Station, exact (%)", "Station, simulated (%)", "Vehicle, printed (%)",
                "Station × printed 85.52 %", f"Station × exact {vehicle:.3f} %"),
               [(point["values"]["parameters.asai"], *both(point, path), printed, exact(point, path, 85.52, 2),
                 exact(point, path, vehicle, 2)) for point, printed in zip(points, ("79.33", "73.97"))])


def talukdar_battery(page: Section) -> None:
    apart = page.call("run", "talukdar-independent")
    points = page.call("sweep", "talukdar-coupled", "--vary 'parameters.asai=100 %,90.47 %,50 %,10 %'")["points"]
    states = ("charged, station up", "charged, station down", "empty, station up", "empty, station down")
    page.table(("Model and quantity", "Exact (%)", "Simulated (%)"), [
        *((f"Independent, P{i}: {state}", *both(apart, f"fleets/car/watch/p{i}")) for i, state in enumerate(states, 1)),
        ("Independent, availability at any ASAI: P1 + P2", *both(apart, "fleets/car/availability")),
        *((f"Coupled, availability at ASAI {point['values']['parameters.asai']}",
           *both(point, "fleets/car/availability")) for point in points)])


def thakur(page: Section) -> None:
    up, availability, p2 = "fleets/car/mean_up_time", "fleets/car/availability", "fleets/car/watch/p2"
    rows = []
    for (rate, car), printed in THAKUR.items():
        vary = f"--vary 'parameters.{rate}=0.1 /year,0.4 /year,1.0 /year' --measure {up} --measure {availability}"
        points = page.call("sweep", f"thakur-{car}", vary + (f" --measure {p2}" if car == "hybrid" else ""))["points"]
        for point, (mtsf, share) in zip(points, printed):
            symbol, setting = "α" if rate == "alpha" else "β", point["values"][f"parameters.{rate}"].split()[0]
            rows.append((f"{car.capitalize()}, {symbol} = {setting}",
                         mtsf, exact(point, up, YEARS, 4), simulated(point, up, YEARS, 2),
                         share, exact(point, availability, 1, 4), simulated(point, availability, 1, 4),
                         f"{1 - value(point, p2):.4f}" if car == "hybrid" else ""))
    page.table(("Case", "MTSF, printed", "Exact", "Simulated", "Availability, printed", "Exact", "Simulated", "1 − P2"),
               rows)


def ghaedi(page: Section) -> None:
    solved, run = page.call("solve", "ghaedi-architectures", "--json"), page.call("run", "ghaedi-architectures")
    shares, rates = [], []
    for name, (failure, repair, share) in GHAEDI.items():
        fleet, label = f"fleets/{name}", name.replace("_", " ", 1).replace("_", "-").capitalize()
        shares.append((label, share, exact(solved, f"{fleet}/steady_availability", 1, 9),
                       simulated(run, f"{fleet}/availability", 1, 5)))
        whole = next(block for block in solved["analyses"][fleet]["equivalents"] if block["block"] == name)
        rates.append((label, failure, *(f"{whole[way]['failure']:.5f}" for way in ("reduced", "exact")),
                      repair, *(f"{whole[way]['repair']:.4f}" for way in ("reduced", "exact"))))
    page.table(("Availability", *COMPARED[1:]), shares)
    page.table(("Rates per year", "Failure, printed", "Reduced", "Exact", "Repair, printed", "Reduced", "Exact"), rates)


def yadav(page: Section) -> None:
    solved, run = page.call("solve", "yadav-standby"), page.call("run", "yadav-standby", "--all")
    mtsf, availability = value(solved, "fleets/bike/mttf"), value(solved, "fleets/bike/steady_availability")
    page.table(("Quantity", "Formula", "Exact", "Simulated"), [
        ("MTSF (years)", "(λa + λb + μa) / (λa λb)", exact(solved, "fleets/bike/mttf", YEARS, 3), ""),
        ("Availability A (%)", "(λa + μa) μb / D", *both(run, "fleets/bike/availability")),
        ("Repairer busy B (%)", "1 − μa μb / D", *both(run, "fleets/bike/watch/repairer_busy")),
        ("Profit (per hour)", "K0 A − K1 B", *both(run, "fleets/bike/profit", 1 / YEAR)),
        ("Mean up time (years)", "(λa + μa) / (λa λb)", *both(run, "fleets/bike/mean_up_time", YEARS)),
        ("Mean down time (years)", "1 / μb", exact(run, "fleets/bike/mean_down_time", YEARS, 3),
         simulated(run, "fleets/bike/mean_down_time", YEARS, 3)),
        ("The paper's MTTR (years)", "MTSF (1/A − 1)", f"{YEARS * mtsf * (1 / availability - 1):.3f}", ""),
        ("Repaired within half a year (%)", "1 − exp(−μb t)", *both(run, "fleets/bike/maintainability", at=0)),
        ("The paper's maintainability (%)", "1 − exp(−t / MTTR)", *both(run, "fleets/one_part/maintainability", at=0))])


def sagar(page: Section) -> None:
    run, reduced = page.call("run", "sagar-vehicle", "--all"), page.call("solve", "talukdar-reductions")
    page.table(("Quantity", "By the printed equation (%)", "Exact (%)", "Simulated (%)"), [
        *((f"Reliability at {time / YEAR:g} years, equation 48",
           f"{PERCENT * (1 - value(run, 'fleets/ev/reliability_at', at=i)):.3f}",
           *both(run, "fleets/ev/reliability_at", at=i)) for i, time in enumerate(run["times"])),
        *((f"Repaired within {label}, equation 49", exact(reduced, "fleets/two_states/maintainability", PERCENT, 3, i),
           *both(run, "fleets/ev/maintainability", at=i)) for i, label in enumerate(("1 year", "5 years")))])


def sagar_ladder(page: Section) -> None:
    run = page.call("run", "sagar-ladder")
    fleets = (("cycling", "Discharge, then charge"), ("mixed", "Mixed"), ("all_modes", "All four modes"))
    page.table(("Level (%)", *(label for _, title in fleets for label in (f"{title}: exact (%)", "Simulated"))),
               [(str(level), *(cell for fleet, _ in fleets for cell in both(run, f"fleets/{fleet}/level/{level}")))
                for level in range(100, 20, -10)])


def sagar_ageing(page: Section) -> None:
    solved, run = page.call("solve", "sagar-ageing"), page.call("run", "sagar-ageing")

    def row(label: str, printed: str, fleet: str, name: str, scale: float) -> Sequence[str]:
        return (label, printed, exact(solved, f"fleets/{fleet}/steady_{name}", scale, 3),
                *both(run, f"fleets/{fleet}/{name}", scale))

    shares = ("15.32", "15.99", "16.45", "16.73", "16.78", "16.71", "17.06", "20.72")
    mean_age = sum(age * value(solved, f"fleets/hazards/steady_pack_age/{age}") for age in range(8))
    page.table(("Quantity", "Printed", "Steady state", "Exact, years 40 to 80", "Simulated"), [
        *(row(f"Packs of age {age} (%)", text, "hazards", f"pack_age/{age}", PERCENT)
          for age, text in enumerate(shares)),
        ("Mean age (completed years)", "5", f"{mean_age:.3f}", "", ""),
        row("Mean life (years)", "", "hazards", "pack_life", YEARS),
        row("Table 1 as a cohort: mean life (years)", "", "cohort", "pack_life", YEARS),
        row("Table 1 as a cohort: replaced a year (%)", "", "cohort", "pack_replacements", 1)])


def sagar_replacement(page: Section) -> None:
    points = page.call("sweep", "sagar-ageing", "--solve --vary 'parameters.limit=3 years..8 years' "
                       "--vary parameters.breakdown=0,12000,40000")["points"]
    page.table(("Replaced at (years)", "Replacements a year", "Worn out", "Cost a year, if a failure adds nothing",
                "If it adds 12,000", "If it adds 40,000"),
               [(str(3 + i // 3), *(exact(points[i], f"fleets/hazards/steady_pack_{name}", 1, 2)
                                    for name in ("replacements", "failures")),
                 *(f"{value(point, 'fleets/hazards/steady_cost'):,.0f}" for point in points[i:i + 3]))
                for i in range(0, len(points), 3)])


def sagar_microgrid(page: Section) -> None:
    run = page.call("run", "sagar-microgrid")
    rows = [("CO2 (kg a year)", "co2", 1, 0), ("Fuel (L a year)", "fuel", 1, 0),
            ("Energy delivered (kWh a year)", "energy_delivered", 1, 0), ("Uptime (%)", "uptime", PERCENT, 2),
            ("Net present cost", "net_present_cost", 1, 0), ("Cost a kWh", "cost_per_kwh", 1, 3)]
    page.table(("Quantity", "Diesel", "Diesel and renewables"), [
        ("CO2 as printed (kg a year)", "174874", "76525"),
        *((label, *(simulated(run, f"stations/{station}/{name}", scale, digits) for station in ("diesel", "hybrid")))
          for label, name, scale, digits in rows)])


def ghaedi_converter(page: Section) -> None:
    points = page.call("sweep", "ghaedi-converter", "--vary 'parameters.speed=20 km/h..100 km/h step 20 km/h' "
                       "--vary parameters.air=10,40")["points"]
    page.table(("Speed (km/h)", *(f"{air} °C: {label}" if label[0] == "f" else label for air in (10, 40)
                                  for label in ("failures in 1,000 years", "Exact availability (%)", "Simulated"))),
               [(str(20 + 10 * i), *(cell for point in points[i:i + 2] for cell in (
                   exact(point, "fleets/cars/failures", 1000, 1), exact(point, "fleets/cars/availability", PERCENT, 4),
                   simulated(point, "fleets/cars/availability", PERCENT, 4)))) for i in range(0, len(points), 2)])


def draw_vehicle(figure: Figure) -> None:
    """The curves of Talukdar and Deka's Figures 8 and 9."""
    times = "[" + ", ".join(f"{quarter / 4} years" for quarter in range(1, 61)) + "]"
    points = evram("sweep", "talukdar-vehicle", "--solve --vary parameters.repair_speed=1,1.5,2 "
                   f"--set 'run.times={times}' --set 'run.durations={times}'")["points"]
    years = [time / YEAR for time in points[0]["times"]]
    left, right = figure.subplots(1, 2)

    def draw(axes: Any, point: Json, measure: str, **style: str) -> None:
        axes.plot(years, [PERCENT * share for share in point["measures"][f"fleets/car/{measure}"]["exact"]], **style)

    for measure, speed, point, colour, line in zip(("availability_at", "reliability_at", "maintainability"),
                                                   (1, 1.5, 2), points, (BLUE, ORANGE, GREEN), ("-", "--", "-.")):
        draw(left, points[0], measure, color=colour, linestyle=line, label=measure.removesuffix("_at"))
        draw(right, point, "availability_at", color=colour, linestyle=line, label=f"repair speed × {speed}")
    left.plot([5, 10, 15] * 2, [67.99, 46.23, 31.43, 85.52, 84.12, 83.96], "kx", label="printed")
    right.plot([5, 10, 15], [85.52, 84.12, 83.96], "kx", label="printed")
    left.set(xlabel="Time (years)", ylabel="Probability (%)", ylim=(0, 102))
    right.set(xlabel="Time (years)", ylabel="Availability (%)")


def draw_asai(figure: Figure) -> None:
    path = "fleets/car/availability"
    axes = figure.subplots()
    axes.axhline(PERCENT * value(evram("solve", "talukdar-independent"), path), color=ORANGE, linestyle="--",
                 label="independent, exact")
    for options, field, style in [("1 %..100 % step 1 %' --solve", "exact", {"label": "coupled, exact"}),
                                  ("10 %..100 % step 10 %'", "mean", {"label": "coupled, simulated", "marker": "o",
                                                                      "linestyle": "none"})]:
        points = evram("sweep", "talukdar-coupled", f"--vary 'parameters.asai={options}")["points"]
        axes.plot([float(point["values"]["parameters.asai"].rstrip("%")) for point in points],
                  [PERCENT * value(point, path, field) for point in points], color=BLUE, **style)
    axes.set(xlabel="ASAI (%)", ylabel="Vehicle availability (%)", xlim=(0, 102), ylim=(0, 85))


def save_figure(draw: Callable[[Figure], None], width: float, path: Path) -> None:
    figure = Figure(figsize=(width, 3.4), layout="constrained")
    draw(figure)
    for axes in figure.axes:
        axes.legend(frameon=False)
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100, metadata={"Software": None})


def fill(document: str, build: Callable[[Section], None]) -> str:
    """Replace what stands between the markers that bear the name of `build`."""
    begin, end = f"<!-- begin {build.__name__} -->", f"<!-- end {build.__name__} -->"
    section = Section()
    build(section)
    document, count = re.subn(f"{begin}.*?{end}", lambda _: f"{begin}\n{section.text()}\n{end}", document, flags=re.S)
    if count != 1:
        sys.exit(f"docs/papers.md must have {begin} and {end}, once each")
    return document


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    if not EVRAM.is_file():
        sys.exit(f"{EVRAM} does not exist; build it, or set EVRAM")
    page = ROOT / "docs/papers.md"
    document = page.read_text(encoding="utf-8")
    for build in (talukdar_vehicle, talukdar_repair, talukdar_station, talukdar_figure_10, talukdar_battery,
                  thakur, ghaedi, ghaedi_converter, yadav, sagar, sagar_ladder, sagar_ageing, sagar_replacement,
                  sagar_microgrid):
        document = fill(document, build)
    page.write_text(document, encoding="utf-8")
    save_figure(draw_vehicle, 9, ROOT / "docs/images/papers-vehicle.png")
    save_figure(draw_asai, 5.5, ROOT / "docs/images/papers-asai.png")
    print("Wrote docs/papers.md and docs/images/papers-*.png", file=sys.stderr)


if __name__ == "__main__":
    main()
