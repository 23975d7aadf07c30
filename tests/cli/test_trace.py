"""`evram trace`, and the examples that ship."""
import csv
import io
import unittest

import h5py
from program import ROOT, ProgramTest


class Trace(ProgramTest):
    def rows(self, *arguments):
        return list(csv.DictReader(io.StringIO(self.evram("trace", *arguments).stdout)))

    def test_a_trace_explains_its_replication(self):
        self.evram("run", "city.yaml", "--no-exact", "--set", "run.fast_paths=false")
        rows = self.rows("city.yaml", "--replication", 7)
        times = [float(row["time_h"]) for row in rows]
        self.assertEqual(times, sorted(times))
        with h5py.File(self.folder / "city.h5") as file:
            for fleet, name, size in ((0, "buses", 10), (1, "vans", 9), (2, "cars", 30)):
                for measure, event in (("charges", "charged"), ("failures", "down"))[name == "cars":]:
                    seen = sum(row["subject"] == f"fleets/{name}" and row["event"] == event for row in rows)
                    self.assertAlmostEqual(file[f"fleets/{measure}"][fleet, 7] * size * 20 / 365, seen)

    def test_it_says_when_a_run_would_differ(self):
        self.assertIn("run.fast_paths=false", self.evram("trace", "city.yaml").stderr)

    def test_filters_and_clock(self):
        rows = self.rows(ROOT / "scenarios/rural-shedding.yaml", "--subject", "grids/district", "--from", "1 day",
                         "--to", "2 days")
        self.assertEqual({(row["subject"], row["weekday"]) for row in rows}, {("grids/district", "Tue")})
        self.assertIn(("18:00:00", "shed"), [(row["clock"], row["detail"]) for row in rows])
        self.refused('did you mean "fleets/buses"', "trace", "city.yaml", "--subject", "fleets/bus")

    def test_names_stay_text(self):
        rows = self.rows("city.yaml", "--set", "blocks.pump.transitions=[[ok, '=1', 1 h], ['=1', out, 1 h]]")
        self.assertIn("'=1", {row["detail"] for row in rows})

    def test_the_duties_that_are_missed_most_are_named(self):
        (self.folder / "one.yaml").write_text("""\
evram: 1
run: {horizon: 7 days, replications: 2}
fleets:
  bus:
    battery: {capacity: 300 kWh, power: 100 kW}
    consumption: 1 kWh/km
    duties:
      - {name: day, leave: "06:00", return: "18:00", distance: 100 km, days: weekdays}
      - {name: "=school", leave: "07:00", return: "08:00", distance: 10 km}
      - {name: "<b>noon\\e", leave: "12:00", return: "13:00", distance: 10 km, days: [fri, sat]}
""")
        done = self.evram("trace", "one.yaml")
        missed = [row["duty"] for row in csv.DictReader(io.StringIO(done.stdout)) if row["event"] == "duty missed"]
        self.assertEqual(missed, ["'=school"] * 5 + ["<b>noon?"])
        self.assertIn("missed most often here: =school (5), <b>noon? (1).", done.stderr)
        summary = " ".join(self.evram("run", "one.yaml", "--report", "one.html").stdout.split())
        self.assertIn("own departures: =school (71.4 %), <b>noon? (50.0 %).", summary)
        self.assertIn("&#60;b&#62;noon?</text>", (self.folder / "one.html").read_text())
        self.assertNotIn("duty", self.rows("city.yaml")[0])


class Examples(ProgramTest):
    def test_each_runs_without_a_warning_and_agrees_with_its_exact_values(self):
        for file in sorted(ROOT.glob("scenarios/*.yaml")):
            with self.subTest(file.name):
                self.assertNotIn("warning", self.evram("run", file, "-n", 30, "--strict").stderr)


if __name__ == "__main__":
    unittest.main()
