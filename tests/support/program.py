"""Runs the built program in a folder that lasts as long as one test."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EVRAM = os.path.abspath(os.environ.get("EVRAM", ROOT / "build/evram"))

# An island on each of the counted, tracked and independent paths.
CITY = """\
evram: 1
name: Three fleets
parameters: {life: 9 days}
run: {horizon: 20 days, replications: 50, times: [1 day, 20 days]}
blocks:
  drive: {failure: life, repair: 14 h}
  pump: {start: ok, down: out, watch: {busy: [out]}, transitions: [[ok, out, 30 days], [out, ok, 1 day]]}
grids: {town: {failure: 40 h, repair: 3 h}}
workshops: {garage: {crews: 1}}
stations: {north: {chargers: 3, grid: town}, süd: {chargers: 2, charger: drive, grid: town, workshop: garage}}
fleets:
  buses: {size: 10, discharge: 8 h, charge: 1 h, station: north, required: 8}
  vans: {size: 9, vehicle: {series: [drive, pump]}, discharge: {uniform: [4 h, 9 h]}, charge: 1 h, station: süd}
  cars: {size: 30, vehicle: drive}
"""


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "city.yaml").write_text(CITY, encoding="utf-8")

    def command(self, *words, status=0, **options):
        done = subprocess.run([str(word) for word in words], cwd=self.folder, capture_output=True, encoding="utf-8",
                              timeout=900, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def evram(self, *arguments, **options):
        return self.command(EVRAM, *arguments, **options)

    def json(self, *arguments):
        return json.loads(self.evram(*arguments, "--json").stdout)

    def refused(self, message, *arguments):
        done = self.evram(*arguments, status=2)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def assert_same_file(self, one, other):
        self.assertTrue((self.folder / one).read_bytes() == (self.folder / other).read_bytes(), f"{one}, {other}")
