"""run, solve, sweep and check: what they print, and how they exit."""
import csv
import math
import os
import pty
import signal
import subprocess
import unittest

from program import EVRAM, ROOT, ProgramTest


class Run(ProgramTest):
    def test_json_has_estimates_exact_values_and_reasons(self):
        result = self.json("run", "city.yaml", "-n", 200, "--seed", 7, "--strict")
        self.assertEqual((result["evram"], result["seed"], result["replications"]), (1, 7, 200))
        self.assertEqual(result["times"], [24, 480])
        measures = result["measures"]
        buses = measures["fleets/buses/availability"]
        self.assertEqual((buses["unit"], buses["agreement"]), ("1", "agrees"))
        self.assertAlmostEqual((buses["high"] - buses["low"]) / buses["stderr"], 2 * 1.972, 2)
        shares = [measures[f"fleets/vans/{name}"]["mean"] for name in ("availability", "broken", "waiting", "charging")]
        self.assertAlmostEqual(sum(shares), 1, 12)
        self.assertEqual(len(measures["fleets/cars/reliability_at"]["exact"]), 2)
        self.assertNotIn("exact", measures["fleets/vans/availability"])
        self.assertIn("uniform", measures["fleets/vans/availability"]["no_exact"])

    def test_threads_change_nothing_and_the_seed_does(self):
        one = self.json("run", "city.yaml", "--threads", 1, "-o", "one.h5")
        self.assertEqual(self.json("run", "city.yaml", "--threads", 5, "-o", "five.h5"), one)
        self.assert_same_file("one.h5", "five.h5")
        self.assertNotEqual(self.json("run", "city.yaml", "--seed", 2)["events"], one["events"])

    def test_the_small_example_has_every_exact_value(self):
        measures = self.json("run", ROOT / "scenarios/small-depot.yaml", "--strict")["measures"]
        self.assertEqual([path for path, measure in measures.items() if "exact" not in measure], [])

    def test_the_city_example_says_where_the_time_goes(self):
        done = self.evram("run", ROOT / "scenarios/city-depot.yaml", "-n", 40, "--strict")
        self.assertIn("Time lost by buses", done.stdout)
        self.assertEqual(done.stderr, "Wrote city-depot.h5\n")

    def test_a_terminal_gets_a_progress_bar(self):
        ours, theirs = pty.openpty()
        process = subprocess.Popen([EVRAM, "run", "city.yaml", "--set", "run.horizon=1e7 years", "-n", "1"],
                                   cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs)
        os.close(theirs)
        shown = b""
        while b"left" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 1)
        os.close(ours)
        self.assertRegex(shown.decode(), r"\[#* *\] +\d+ %")

    def test_mistakes_exit_with_2(self):
        (self.folder / "bad.yaml").write_text("evram: 1\nrun: {horizon: 5}\n")
        for command in ("run", "solve", "check"):
            self.refused('bad.yaml:2:16: run.horizon: "5" has no unit', command, "bad.yaml")
        self.refused("none.yaml: cannot read it", "run", "none.yaml")
        self.refused("--replications", "run", "city.yaml", "-n", "0")
        self.refused("--fast", "run", "city.yaml", "--fast")
        self.refused("--shard", "run", "city.yaml", "--shard", "0/4")
        self.refused("Usage")

    def test_an_unwritable_result_is_refused_before_the_run(self):
        endless = ("run", "city.yaml", "--set", "run.horizon=1e9 years", "-o")
        self.refused("its folder does not exist", *endless, "nowhere/r.h5")
        self.refused("it names a folder", *endless, ".")
        self.refused("would overwrite this input", *endless, "city.yaml")
        self.assertEqual(self.files(), ["city.yaml"])

    def test_a_file_is_not_written_under_another_format_s_name(self):
        self.refused("a result is HDF5", "run", "city.yaml", "-o", "out.csv")
        self.refused("a report is a web page", "run", "city.yaml", "--report", "out.pdf")

    def test_dev_null_saves_nothing(self):
        self.evram("run", "city.yaml", "-o", "/dev/null")
        self.assertEqual(self.files(), ["city.yaml"])


class SolveAndCheck(ProgramTest):
    def test_solve_gives_long_run_values_and_writes_nothing(self):
        result = self.json("solve", "city.yaml", "--set", "parameters.life=86 h")
        self.assertAlmostEqual(result["measures"]["fleets/cars/steady_availability"]["exact"], 0.86, 12)
        self.assertAlmostEqual(result["measures"]["fleets/cars/mttf"]["exact"], 86, 9)
        self.assertAlmostEqual(sum(part["down_share"] for part in result["analyses"]["fleets/vans"]["importance"]), 1)
        self.assertIn("Which parts matter in fleets/vans", self.evram("solve", "city.yaml").stdout)
        self.assertEqual(self.files(), ["city.yaml"])

    def test_solve_says_when_it_has_nothing(self):
        (self.folder / "d.yaml").write_text(self.evram("example", "off-grid-station").stdout, encoding="utf-8")
        self.assertIn("simulate it with `evram run`", self.evram("solve", "d.yaml", status=1).stderr)

    def test_check_says_what_it_understood(self):
        text = self.evram("check", "city.yaml").stdout
        self.assertIn("series(drive, pump)", text)
        self.assertIn("drive: fails: exponential, mean 9 days", text)


class Sweep(ProgramTest):
    VARY = ("--vary", "parameters.life=6 h,86 h", "--vary", "stations.north.chargers=1..3")

    def test_each_point_is_the_run_with_those_settings(self):
        points = self.json("sweep", "city.yaml", *self.VARY)["points"]
        self.assertEqual(len(points), 6)
        self.assertEqual(points[4]["values"], {"parameters.life": "86 h", "stations.north.chargers": 2})
        run = self.json("run", "city.yaml", "--set", "parameters.life=86 h", "--set", "stations.north.chargers=2")
        self.assertEqual(points[4]["measures"], run["measures"])
        self.assertEqual(len({point["measures"]["grids/town/outages"]["mean"] for point in points}), 1)

    def test_solving_writes_a_table_and_csv(self):
        done = self.evram("sweep", "city.yaml", *self.VARY, "--solve", "--measure", "fleets/cars/steady_availability")
        self.assertRegex(done.stdout, r"86 h +3 +86\.00000 %")
        with open(self.folder / "city-sweep.csv", encoding="utf-8-sig") as file:
            rows = [row for row in csv.DictReader(file) if row["measure"] == "fleets/cars/steady_availability"]
        self.assertEqual([row["parameters.life (h)"] for row in rows], ["6"] * 3 + ["86"] * 3)
        self.assertAlmostEqual(float(rows[0]["exact"]), 0.3)

    def test_every_point_is_checked_first(self):
        self.refused("stations.north.chargers=0", "sweep", "city.yaml", "--vary", "stations.north.chargers=2,0")
        self.refused('did you mean "life"?', "sweep", "city.yaml", "--vary", "parameters.lifr=1 h")
        self.refused("did you mean", "sweep", "city.yaml", *self.VARY, "--measure", "fleets/cars/brokn")
        self.assertEqual(self.files(), ["city.yaml"])

    def test_a_sweep_shows_a_total_or_one_point_of_a_curve(self):
        shown = self.evram("sweep", "city.yaml", "--vary", "parameters.life=9 days", "--measure", "fleets/availability",
                           "--measure", "fleets/cars/reliability_at@1 day").stdout
        self.assertIn("cars/reliability_at@24 h", shown)
        self.assertIn(f"{100 * math.exp(-1 / 9):.3f} %", shown)
        self.assertNotIn("@20 days", shown)

    def test_a_measure_may_be_missing_at_some_points(self):
        shown = self.evram("sweep", "city.yaml", "--vary", "fleets.cars.required=null,29", "--vary",
                           "run.times=[1 day],[2 days]", "--measure", "fleets/cars/enough",
                           "--measure", "fleets/cars/reliability_at").stdout
        self.assertRegex(shown, r"cars/enough .*reliability_at@24 h .*reliability_at@2 days")
        self.assertIn("fleets/availability,", (self.folder / "city-sweep.csv").read_text(encoding="utf-8"))

    def test_a_setting_reaches_into_each_varied_table(self):
        for name, hours in (("a", 30), ("b", 90)):
            (self.folder / f"{name}.csv").write_text(f"name,failure,repair\nmotor,{hours} h,1 h\n")
        (self.folder / "t.yaml").write_text("evram: 1\nrun: {horizon: 1 h}\ntables: {blocks: a.csv}\n"
                                            "fleets: {f: {vehicle: motor}}")
        points = self.json("sweep", "t.yaml", "--solve", "--set", "blocks.motor.repair=10 h",
                           "--vary", "tables.blocks=a.csv,b.csv")["points"]
        self.assertEqual([round(point["measures"]["fleets/f/steady_availability"]["exact"], 9) for point in points],
                         [0.75, 0.9])

    def test_no_option_is_dropped_silently(self):
        self.refused('would undo --set "grids.town.repair=1 h"', "sweep", "city.yaml",
                     "--vary", "grids.town={failure: 9 h, repair: 2 h}", "--set", "grids.town.repair=1 h")
        self.evram("run", "city.yaml")
        self.refused("what a sweep shows", "show", "city.h5", "--measure", "fleets/cars/availability")

    def test_missed_duties_lead_where_there_is_a_timetable(self):
        (self.folder / "d.yaml").write_text(self.evram("example", "overnight-depot").stdout, encoding="utf-8")
        short = ("d.yaml", "-n", 2, "--set", "run={horizon: 9 days}")
        self.assertIn("buses/missed_duties", self.evram("sweep", *short, "--vary", "fleets.buses.size=43").stdout)
        ranked = self.json("rank", *short, "--input", "fleets.buses.size")
        self.assertEqual(list(ranked["measures"]), ["fleets/buses/missed_duties"])


if __name__ == "__main__":
    unittest.main()
