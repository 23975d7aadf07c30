#!/usr/bin/python3
"""Opens a result with xarray and plots one fleet. Usage: scripts/plot.py city-depot.h5 [--fleet NAME] [-o plot.png]"""
import argparse
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import xarray

BLUE, ORANGE = "#0072b2", "#d55e00"


def plot_spread(axes: Any, fleet: Any) -> None:
    """Each replication is one possible history, so their spread is that between good and bad periods."""
    axes.hist(100 * fleet["availability"].values, bins=30, color=BLUE)
    axes.set(title="Availability, by replication", xlabel="share of time in service (%)", ylabel="replications")


def plot_curve(axes: Any, fleet: Any, name: str, title: str) -> None:
    days = fleet["time"].values / 24
    mean, low, high, exact = (100 * fleet[f"{name}_{part}"].values for part in ("mean", "low", "high", "exact"))
    axes.errorbar(days, mean, yerr=[mean - low, high - mean], fmt="o", color=BLUE, label="estimate, 95 % interval")
    if fleet[f"{name}_exact"].notnull().any():
        axes.plot(days, exact, "x--", color=ORANGE, label="exact", zorder=3)
    axes.set(title=title, xlabel="time (days)", ylabel="share of vehicles (%)")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=2, frameon=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("result", type=Path, help="the file of a run")
    parser.add_argument("--fleet", help="the first by default")
    parser.add_argument("-o", "--output", type=Path, help="the result's name with .png by default")
    arguments = parser.parse_args()

    try:
        fleets = xarray.open_dataset(arguments.result, group="fleets")
    except (OSError, ValueError) as error:
        parser.error(f"cannot open {arguments.result} as a result of evram: {error}")
    if "availability" not in fleets:
        parser.error(f"{arguments.result} has no fleet's replications; give the result of `evram run`")
    names = [str(name) for name in fleets["fleet"].values]
    name = arguments.fleet or names[0]
    if name not in names:
        parser.error(f"no fleet {name}; use one of: {', '.join(names)}")
    fleet = fleets.sel(fleet=name)

    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(13, 4), layout="constrained")
    figure.suptitle(name, parse_math=False)
    plot_spread(left, fleet)
    plot_curve(middle, fleet, "availability_at", "In service")
    plot_curve(right, fleet, "reliability_at", "Never yet broken")
    output = arguments.output or arguments.result.with_suffix(".png")
    figure.savefig(output, dpi=100)
    print(f"Wrote {output}")


if __name__ == "__main__":
    main()
