"""Holds this build's engine to another build's, measure by measure, on seeded random depots.

Usage: python3 scripts/compare_engines.py OTHER_EVRAM [--depots N] [--record FILE]
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from random_depots import Depot

Means = dict[str, list[float]]


def means(program: str, seed: int, nudge: int = 0) -> Means:
    """By measure. A single number is a list of one, and one that is undefined is left out."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "depot.yaml")
        file.write_text(json.dumps(Depot(seed, nudge).scenario(), ensure_ascii=False), encoding="utf-8")
        done = subprocess.run([program, "run", str(file), "--no-exact", "--json", "--threads", "1", "-o", "/dev/null"],
                              capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise RuntimeError(f"depot {seed}: {done.stderr}")
    found = {path: measure["mean"] for path, measure in json.loads(done.stdout)["measures"].items()}
    lists = {path: mean if isinstance(mean, list) else [mean] for path, mean in found.items()}
    return {path: values for path, values in lists.items() if None not in values}


def differences(ours: Means, theirs: Means) -> list[str]:
    def agree(path: str) -> bool:
        return path in ours and all(math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-7)
                                    for one, other in zip(ours[path], theirs[path], strict=True))

    return [f"{path}: {ours.get(path)}, not {theirs[path]}" for path in theirs if not agree(path)]


def hangs_on_rounding(program: str, seed: int) -> bool:
    """Whether the program disagrees with itself when the inputs change in their last bits. That happens where two
    events or charges are equal on paper, so that rounding decides which comes first."""
    first = means(program, seed)
    return any(differences(means(program, seed, nudge), first) for nudge in range(1, 41))


def record(program: str, depots: int, file: str) -> None:
    """One line for each depot that does not hang on rounding. Zeros and months are left out, to keep the file small."""
    with open(file, "w") as out:
        for seed in range(depots):
            if hangs_on_rounding(program, seed):
                continue
            brief = {path: [float(f"{value:.9g}") for value in values]
                     for path, values in means(program, seed).items() if any(values) and "_by_month" not in path}
            print(json.dumps([seed, brief], separators=(",", ":")), file=out)


def compare(ours: str, other: str, depots: int) -> int:
    """Gives the number of depots that differ without excuse."""
    numbers = ties = differing = 0
    for seed in range(depots):
        reference = means(other, seed)
        wrong = differences(means(ours, seed), reference)
        if not wrong:
            numbers += sum(len(values) for values in reference.values())
        elif hangs_on_rounding(other, seed):
            ties += 1
        else:
            differing += 1
            print(f"depot {seed}: {len(wrong)} differ, such as {wrong[0]}")
    print(f"{depots - ties - differing} depots agree, in {numbers:,} numbers; {differing} differ; "
          f"and in {ties} the other build disagrees with itself")
    return differing


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the other build's program")
    parser.add_argument("--depots", type=int, default=1000)
    parser.add_argument("--record", help="only write the other build's numbers to this file, for the tests")
    options = parser.parse_args()
    if options.record:
        record(options.other, options.depots, options.record)
        return 0
    ours = str(Path(__file__).resolve().parents[1] / "build/evram")
    return int(compare(ours, options.other, options.depots) > 0)


if __name__ == "__main__":
    sys.exit(main())
