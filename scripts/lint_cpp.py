#!/usr/bin/env python3
"""Runs clang-tidy and plain_writing.query on the units of build-lint. Usage: lint_cpp.py [FILE or FOLDER...]"""
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build-lint"
CLANG = ["-p", str(BUILD), "--extra-arg=-Wno-unknown-warning-option", "--extra-arg=-fno-caret-diagnostics"]


def sources_in(unit: Path) -> list[Path]:
    """A unit is one source, or a generated file that includes those of one folder."""
    if BUILD not in unit.parents:
        return [unit]
    return [Path(name) for name in re.findall(r'#include "(.+\.cpp)"', unit.read_text())]


def units_with(paths: list[Path]) -> list[Path]:
    units = [Path(entry["file"]) for entry in json.loads((BUILD / "compile_commands.json").read_text())]
    return [unit for unit in units if any(source.is_relative_to(path) for source in sources_in(unit) for path in paths)]


def faults_in(unit: Path) -> list[str]:
    tidy = subprocess.run(["clang-tidy", "--quiet", *CLANG, unit], capture_output=True, text=True)
    query = subprocess.run(["clang-query", "-f", ROOT / "scripts/plain_writing.query", *CLANG, unit],
                           capture_output=True, text=True)
    faults = re.findall(r"^/.*: (?:error|warning): .*", tidy.stdout, re.MULTILINE)
    faults += [f"{place}: error: {advice}" for place, advice in re.findall(r'(/.*): note: "(.*)" binds', query.stdout)]
    if not faults:
        faults = [f"{unit}: {run.stdout}{run.stderr}" for run in (tidy, query) if run.returncode != 0]
    return faults


def main() -> int:
    paths = [Path(name).resolve() for name in sys.argv[1:]] or [ROOT]
    units = units_with(paths)
    if not units:
        sys.exit("lint: no C++ source is there; for a header, name its folder")
    with ThreadPoolExecutor(int(os.environ.get("JOBS", os.cpu_count() or 1))) as pool:
        faults = sorted({fault for found in pool.map(faults_in, units) for fault in found})
    for fault in faults:
        print(fault.removeprefix(f"{ROOT}/"))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
