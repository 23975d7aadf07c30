"""--until, compare, rank and uncertainty, against closed forms."""
import json
import math
import signal
import subprocess
import time
import unittest

from program import EVRAM, ProgramTest

# Up life / (life + repair) of the time; the warm-up is over 40 times what that takes to settle.
CARS = """\
evram: 1
parameters: {life: 90 h}
run: {horizon: 120 days, warmup: 20 days, replications: 200, times: [1 day]}
blocks: {unused: {failure: 5 h}}
grids: {town: {failure: 40 h, repair: 3 h}}
fleets:
  cars: {size: 4, vehicle: {failure: life, repair: 10 h}}
  rocks: {vehicle: {failure: 1e9 years}}
"""
UP = "fleets/cars/availability"


class Cars(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "cars.yaml").write_text(CARS)

    def assert_near(self, estimate, truth):
        """Chance fails this once in 100,000."""
        self.assertLess(abs(estimate["mean"] - truth), 4.5 * estimate["stderr"])


class Until(Cars):
    def test_it_stops_once_precise_and_equals_a_run_of_that_length(self):
        result = self.json("run", "cars.yaml", "--until", f"{UP}=0.0005", "--threads", 1, "-o", "one.h5")
        measure, (target,) = result["measures"][UP], result["until"]
        self.assertEqual((target["half_width"], target["met"]), ((measure["high"] - measure["low"]) / 2, True))
        self.assertTrue(0.00025 < target["half_width"] <= 0.0005)
        self.assertEqual(self.json("run", "cars.yaml", "--until", f"{UP}=0.0005", "--threads", 3), result)
        self.evram("run", "cars.yaml", "-n", result["replications"], "-o", "plain.h5")
        self.assert_same_file("one.h5", "plain.h5")

    def test_a_percentage_is_of_the_estimate(self):
        broken = self.json("run", "cars.yaml", "--until", "fleets/cars/broken=1%")["measures"]["fleets/cars/broken"]
        self.assertTrue(0.005 < (broken["high"] - broken["low"]) / 2 / broken["mean"] <= 0.01)

    def test_the_minimum_holds(self):
        loose = ("run", "cars.yaml", "--until", f"{UP}=0.5")
        self.assertEqual(self.json(*loose)["replications"], 100)
        self.assertEqual(self.json(*loose, "--min-replications", 250)["replications"], 250)

    def test_what_was_never_seen_has_not_converged(self):
        done = self.evram("run", "cars.yaml", "-n", 900, "--until", "fleets/rocks/broken=0.5", "--until", f"{UP}=0.1",
                          "--json", status=1)
        result = json.loads(done.stdout)
        self.assertEqual((result["replications"], [target["met"] for target in result["until"]]), (900, [False, True]))
        self.assertIn("fleets/rocks/broken did NOT reach", done.stderr)
        self.assertEqual(self.files(), ["cars.h5", "cars.yaml", "city.yaml"])

    def test_every_point_of_a_sweep_gets_there(self):
        for point in self.json("sweep", "cars.yaml", "--vary", "parameters.life=30 h,900 h", "--until",
                               f"{UP}=0.001")["points"]:
            self.assertLessEqual(point["measures"][UP]["high"] - point["measures"][UP]["low"], 0.002)

    def test_it_goes_on_past_the_batch_limit(self):
        (self.folder / "one.yaml").write_text("evram: 1\nrun: {horizon: 1 h, times: [1 h]}\n"
                                              "fleets: {car: {vehicle: {failure: 1 h}}}")
        result = self.json("run", "one.yaml", "--until", "fleets/car/availability=0.0015", "-n", 10**7, "-o", "a.h5")
        self.assertGreater(result["replications"], 100000)
        self.evram("run", "one.yaml", "-n", result["replications"], "-o", "b.h5")
        self.assert_same_file("a.h5", "b.h5")

    def test_mistakes(self):
        self.refused("did you mean", "run", "cars.yaml", "--until", "fleets/cars/availabilty=0.1")
        self.refused("PATH=HALF-WIDTH", "run", "cars.yaml", "--until", UP)
        self.refused("above 0", "run", "cars.yaml", "--until", f"{UP}=0")
        self.refused("use mpirun", "run", "cars.yaml", "--until", f"{UP}=0.1", "--shard", "1/2")


class Resume(ProgramTest):
    def kill_when(self, ready, *arguments):
        process = subprocess.Popen([EVRAM, *arguments, "--threads", "1", "--checkpoint-every", "5 ms"], cwd=self.folder,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None and not ready():
            time.sleep(0.002)
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)

    def test_until_stops_at_the_same_place(self):
        command = ("run", "city.yaml", "--set", "run.horizon=1 year", "--no-exact", "--min-replications", "30",
                   "--until", "fleets/vans/availability=0.0003")
        whole = self.evram(*command, "-o", "whole.h5").stdout
        checkpoint = self.folder / "city.h5.checkpoint"
        self.kill_when(lambda: checkpoint.exists() and b" after 30\n" in checkpoint.read_bytes()[:300], *command)
        self.refused("precision", *command[:-1], "fleets/vans/availability=0.0004", "--resume")
        resumed = self.evram(*command, "--resume")
        self.assertIn("Resuming", resumed.stderr)
        self.assertEqual(resumed.stdout, whole)
        self.assert_same_file("whole.h5", "city.h5")
        self.assertEqual(self.files(), ["city.h5", "city.yaml", "whole.h5"])

    def test_a_search_gives_the_same_answer(self):
        command = ("size", "city.yaml", "--set", "run.horizon=30 years", "--no-exact", "--json", "-n", "16", "--vary",
                   "stations.süd.chargers=1..9", "--goal", "fleets/vans/availability>=0.7")
        whole = self.evram(*command).stdout
        self.kill_when((self.folder / "city-size.checkpoint/step-2-rank-1-of-1").exists, *command, "--resume")
        self.assertEqual(self.evram(*command, "--resume").stdout, whole)
        self.assertEqual(self.files(), ["city.yaml"])


class Compare(Cars):
    def test_the_difference_is_that_of_two_runs_with_a_narrower_interval(self):
        change = ("--set", "stations.süd.chargers=3")
        path = "fleets/vans/availability"
        result = self.json("compare", "city.yaml", *change)
        a, b = (self.json("run", "city.yaml", *words)["measures"][path] for words in ((), change))
        vans = result["measures"][path]
        self.assertEqual((vans["a"]["mean"], vans["b"]["mean"]), (a["mean"], b["mean"]))
        self.assertAlmostEqual(vans["difference"]["mean"], b["mean"] - a["mean"], 12)
        self.assertLess(vans["difference"]["stderr"], 0.7 * math.hypot(a["stderr"], b["stderr"]))
        self.assertEqual((vans["finding"], result["distinct"]), ("higher", True))
        self.assertEqual(result["measures"]["grids/town/outages"]["finding"], "same")

    def test_two_files_share_the_first_one_s_seed(self):
        (self.folder / "b.yaml").write_text(CARS.replace("90 h", "40 h").replace("200,", "7, seed: 5,"))
        result = self.json("compare", "cars.yaml", "b.yaml")
        self.assertEqual(result["measures"], self.json("compare", "cars.yaml", "--set", "parameters.life=40 h",
                                                       "--threads", 3)["measures"])
        self.assertAlmostEqual(result["measures"][UP]["difference"]["exact"], -0.1, 9)
        self.assert_near(result["measures"][UP]["difference"], -0.1)

    def test_it_says_when_they_cannot_be_told_apart(self):
        text = self.evram("compare", "cars.yaml", "--set", "fleets.rocks.vehicle.failure=2e9 years", "--no-exact",
                          "--measure", "fleets/rocks/broken", "--measure", UP).stdout
        self.assertIn("A and B cannot be told apart", text)
        self.assertIn("Over all the measures together, the two cannot be told apart", text)

    def test_mistakes(self):
        (self.folder / "other.yaml").write_text("evram: 1\nrun: {horizon: 1 h}\nfleets: {x: {}}")
        self.refused("nothing to compare", "compare", "cars.yaml")
        self.refused("no measure in common", "compare", "cars.yaml", "other.yaml")
        self.refused("only B has", "compare", "city.yaml", "--set", "fleets.cars.required=9",
                     "--measure", "fleets/cars/enough")
        self.refused("use --seed", "compare", "cars.yaml", "--set", "run.seed=2")


class Rank(Cars):
    def inputs(self, *arguments):
        return {each["key"]: each for each in self.json("rank", *arguments)["measures"][UP]["inputs"]}

    def test_effects_match_the_formula_exactly_and_by_simulation(self):
        exact, simulated = self.inputs("cars.yaml"), self.inputs("cars.yaml", "--no-exact")
        self.assertEqual(list(exact)[:2], ["parameters.life", "fleets.cars.vehicle.repair"])
        for key, side, truth in (("parameters.life", "down", 81 / 91), ("parameters.life", "up", 99 / 109),
                                 ("fleets.cars.vehicle.repair", "up", 90 / 101)):
            self.assertAlmostEqual(exact[key][side]["change"]["exact"], truth - 0.9, 9)
            self.assert_near(simulated[key][side]["change"], truth - 0.9)
        self.assertEqual([simulated[key]["size"] for key in ("blocks.unused.failure", "grids.town.repair")], [0, 0])

    def test_whole_numbers_move_by_whole_steps_and_stay_valid(self):
        inputs = self.inputs("cars.yaml", "--set", "fleets.cars.required=4", "--input", "fleets.cars")
        self.assertEqual(set(inputs), {"fleets.cars.size", "fleets.cars.required", "fleets.cars.vehicle.repair"})
        self.assertEqual((inputs["fleets.cars.size"]["up"]["value"], "down" in inputs["fleets.cars.size"]), (5, False))

    def test_states_named_by_numbers_are_not_inputs(self):
        machine = "{start: 1, down: [2], transitions: [[1, 2, 9 h], [2, 1, 1 h], [2, 3, 5 h], [3, 1, 1 h]]}"
        inputs = self.inputs("cars.yaml", "--set", f"fleets.cars.vehicle={machine}", "--input", "fleets.cars.vehicle")
        self.assertEqual(set(inputs), {f"fleets.cars.vehicle.transitions.{i}.2" for i in range(4)})

    def test_a_temperature_is_not_an_input(self):
        station = "stations.s={power: 1 kW, weather: {latitude: 0, irradiation: 4 kWh/m2/day, temperature: 77 F}}"
        inputs = self.inputs("cars.yaml", "--set", station, "--input", "stations.s.weather", "--measure", UP)
        self.assertEqual(set(inputs), {"stations.s.weather.irradiation"})

    def test_an_unknown_input_is_refused(self):
        self.refused('did you mean "parameters.life"', "rank", "cars.yaml", "--input", "parameters.lifr")


class Uncertainty(Cars):
    def spread(self, distribution, *arguments, measure="fleets/cars/mttf"):
        return self.json("uncertainty", "cars.yaml", "--set", f"parameters.life={distribution}", "--measure", measure,
                         *arguments)["measures"][measure]

    def test_each_distribution_has_its_percentiles(self):
        """The mean life is the parameter itself, and a hypercube puts each percentile within a slice of the truth."""
        for distribution, quantile in (
                ("{uniform: [1 day, 124 h]}", lambda p: 24 + 100 * p),
                ("{triangular: [10 h, 10 h, 110 h]}", lambda p: 110 - 100 * math.sqrt(1 - p)),
                ("{gamma: {mean: 50 h, sd: 50 h}}", lambda p: -50 * math.log(1 - p))):
            spread = self.spread(distribution)
            for name, share in (("p5", 0.05), ("p50", 0.5), ("p95", 0.95)):
                self.assertTrue(quantile(share - 0.01) < spread[name] < quantile(share + 0.01), (distribution, name))
            self.assertEqual(spread["noise"], 0)
        by_factor = self.spread("{lognormal: {median: 100 h, error_factor: 3}}")
        self.assertTrue(100 * 3**(1.555 / 1.645) < by_factor["p95"] < 100 * 3**(1.751 / 1.645))  # z at 94 and 96 %

    def test_noise_is_kept_apart_from_the_parameters(self):
        wide = ("{uniform: [78 h, 102 h]}", "--draws", 1400)
        exact = self.spread(*wide, measure=UP)
        noisy = self.spread(*wide, "--no-exact", "-n", 6, "--set", "run.horizon=90 days", measure=UP)
        self.assertGreater(noisy["noise"], 0.7 * exact["sd"])  # left in, it would add over 22 %
        self.assertAlmostEqual(noisy["sd"] / exact["sd"], 1, delta=0.14)  # 4.5 standard errors: 1 in 100,000
        self.assertAlmostEqual(exact["correlations"]["life"], 1)

    def test_other_commands_take_the_mean_and_say_so(self):
        done = self.evram("solve", "cars.yaml", "--set", "parameters.life={triangular: [1 h, 2 h, 9 h]}", "--json")
        self.assertAlmostEqual(json.loads(done.stdout)["measures"]["fleets/cars/mttf"]["exact"], 4)
        self.assertIn("evram uncertainty", done.stderr)

    def test_mistakes(self):
        self.refused("no parameter has a distribution", "uncertainty", "cars.yaml")
        for message, distribution in (("must rise", "{uniform: [2 h, 1 h]}"), ("one unit", "{uniform: [1, 2 h]}"),
                                      ('did you mean "gamma"', "{gama: {mean: 1 h}}"),
                                      ("`sd` is missing", "{lognormal: {mean: 1 h}}"),
                                      ("above 1", "{lognormal: {median: 1 h, error_factor: 1}}")):
            self.refused(message, "check", "cars.yaml", "--set", f"parameters.life={distribution}")


if __name__ == "__main__":
    unittest.main()
