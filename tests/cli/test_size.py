"""size: the least value, the cheapest design and the trade-offs, against answers worked by hand."""
import itertools
import json
import math
import unittest

from program import ProgramTest

# Each car is up 9/10 of the time, whatever the others do; the warm-up is 50 times what that takes to settle.
SPARES = """\
evram: 1
parameters: {repair: 10 h}
run: {horizon: 200 days, warmup: 20 days, replications: 300, times: [1 day]}
fleets:
  cars: {size: 5, required: 4, vehicle: {failure: 90 h, repair: repair}, cost: {repair: 1 /h}}
"""
SIZE = ("size", "spares.yaml", "--vary", "fleets.cars.size=4..12")
GOAL = ("--goal", "fleets/cars/enough>=99 %")
REPAIR = ("--vary", "parameters.repair=2 h,5 h,10 h")


def enough(size, repair=10):
    up = 90 / (90 + repair)
    return sum(math.comb(size, k) * up**k * (1 - up)**(size - k) for k in range(4, size + 1))


class Size(ProgramTest):
    """A simulated answer here lies over 10 standard errors from changing, so chance will not fail these."""

    def setUp(self):
        super().setUp()
        (self.folder / "spares.yaml").write_text(SPARES)

    def test_the_exact_side_finds_the_least_value(self):
        result = self.json(*SIZE, *GOAL)
        self.assertTrue(enough(6) < 0.99 < enough(7))
        self.assertEqual((result["value"], result["method"], result["confidence"]), (7, "exact", 1))
        self.assertAlmostEqual(result["best"]["measures"]["fleets/cars/enough"]["exact"], enough(7), 9)
        self.assertLess(len(result["designs"]), 6)
        self.assertEqual(self.files(), ["city.yaml", "spares.yaml"])

    def test_the_largest_value_that_will_do(self):
        result = self.json("size", "spares.yaml", "--vary", "parameters.repair=1 h..12 h", *GOAL, "--largest")
        self.assertTrue(enough(5, 4) < 0.99 < enough(5, 3))
        self.assertEqual(result["value"], "3 h")
        said = self.evram("size", "spares.yaml", "--vary", "parameters.repair=1 h,2 h", *GOAL, "--largest").stdout
        self.assertIn("is the end of the range", said)

    def test_one_miss_rules_out_always(self):
        done = self.evram("size", "spares.yaml", "--vary", "fleets.cars.size=8", "--goal", "fleets/cars/enough>=1",
                          "--no-exact", "--json", status=1)
        self.assertTrue(json.loads(done.stdout)["designs"][0]["clear"])

    def test_simulation_finds_it_too_and_works_hardest_at_the_boundary(self):
        result = self.json(*SIZE, *GOAL, "--no-exact", "--threads", 1)
        self.assertEqual((result["value"], result["method"], result["confidence"]), (7, "simulation", 0.95))
        self.assertEqual(self.json(*SIZE, *GOAL, "--no-exact", "--threads", 3), result)
        close = self.json(*SIZE, "--goal", f"fleets/cars/enough>={enough(5)}", "--no-exact")
        spent = {design["values"]["fleets.cars.size"]: design["replications"] for design in close["designs"]}
        self.assertGreater(spent[5], spent[7])  # a false alarm in under 1 run of 250

    def test_it_owns_up_when_the_replications_cannot_tell(self):
        text = self.evram(*SIZE, *GOAL, "--no-exact", "-n", 1).stdout
        self.assertIn("A larger -n", text)
        self.assertNotIn("at least 95 %", text)

    def test_a_failure_never_seen_does_not_prove_a_tight_goal(self):
        result = self.json("size", "spares.yaml", "--vary", "fleets.cars.size=20,30", "--no-exact", "-n", 20,
                           "--goal", "fleets/cars/enough>=0.999999")
        self.assertFalse(result["best"]["clear"])

    def test_it_says_when_nothing_is_enough(self):
        command = ("size", "spares.yaml", "--vary", "fleets.cars.size=4..6", *GOAL)
        text = self.evram(*command, status=1).stdout
        self.assertIn("No value in the range is enough", text)
        self.assertIn("The closest is fleets.cars.size = 6", text)
        self.assertIsNone(json.loads(self.evram(*command, "--json", status=1).stdout)["value"])

    def test_goals_that_pull_apart_are_met_in_the_middle(self):
        self.assertEqual(self.json(*SIZE, *GOAL, "--goal", "fleets/cars/cost<=7500 /year")["value"], 7)

    def test_prices_choose_among_several_keys(self):
        prices = ("--price", "fleets.cars.size=100", "--price", "parameters.repair=-1 /min")
        designs = itertools.product(range(4, 13), (2, 5, 10))
        cost, size, repair = min((100 * s - 60 * r, s, r) for s, r in designs if enough(s, r) >= 0.99)
        for how in ((), ("--no-exact",)):
            result = self.json(*SIZE, *REPAIR, *GOAL, *prices, *how)
            self.assertEqual(result["value"], {"fleets.cars.size": size, "parameters.repair": f"{repair} h"})
            self.assertAlmostEqual(result["best"]["cost"]["exact"], cost)

    def test_a_measure_can_be_the_cost(self):
        for how in ((), ("--no-exact",)):
            result = self.json(*SIZE, *REPAIR, *GOAL, "--cost", "fleets/cars/cost", *how)
            self.assertEqual(result["value"], {"fleets.cars.size": 5, "parameters.repair": "2 h"})

    def test_the_trade_offs_are_the_designs_that_no_other_beats(self):
        result = self.json("size", "spares.yaml", "--vary", "fleets.cars.size=4..7", *REPAIR, *GOAL, "--price",
                           "fleets.cars.size=100", "--price", "parameters.repair=-17", "--trade-off",
                           "fleets/cars/enough")
        designs = {(s, f"{r} h"): (100 * s - 17 * r, -enough(s, r)) for s in range(4, 8) for r in (2, 5, 10)}
        unbeaten = {key for key, own in designs.items()
                    if not any(it != own and it[0] <= own[0] and it[1] <= own[1] for it in designs.values())}
        self.assertEqual({tuple(result["designs"][i]["values"].values()) for i in result["front"]}, unbeaten)
        self.assertLess(len(unbeaten), len(designs))

    def test_a_goal_may_be_a_point_of_a_curve_or_a_long_run_value(self):
        vary = ("size", "spares.yaml", "--vary", "fleets.cars.vehicle.failure=100 h..300 h step 10 h", "--goal")
        self.assertEqual(self.json(*vary, "fleets/cars/reliability_at@1 day>=0.9")["value"], "230 h")
        self.assertEqual(self.json(*vary, "fleets/cars/mttf>=1 week")["value"], "170 h")

    def test_islands_that_no_goal_lies_on_are_not_simulated(self):
        endless = ("--set", "fleets.swarm={size: 1000000, discharge: 1 s, charge: 1 s}")
        self.assertEqual(self.json(*SIZE, *GOAL, "--no-exact", *endless), self.json(*SIZE, *GOAL, "--no-exact"))

    def test_mistakes(self):
        self.refused('did you mean "fleets/cars/enough"', *SIZE, "--goal", "fleets/cars/enuogh>=0.9")
        self.refused("PATH>=LEVEL", *SIZE, "--goal", "fleets/cars/enough")
        self.refused("is a share", *SIZE, "--goal", "fleets/cars/enough>=99")
        self.refused("wrong unit", *SIZE, "--goal", "fleets/cars/mean_down_time<=3 kW")
        self.refused("is a curve", *SIZE, "--goal", "fleets/cars/reliability_at>=0.9")
        self.refused("add it to run.times", *SIZE, "--goal", "fleets/cars/reliability_at@2 days>=0.9")
        self.refused("needs a cost", *SIZE, *REPAIR, *GOAL)
        self.refused("no --vary has the key", *SIZE, *GOAL, "--price", "fleets.cars.sise=1")
        self.refused("required", "size", "spares.yaml", "--vary", "fleets.cars.size=3..9", *GOAL)
        self.refused("use mpirun", *SIZE, *GOAL, "--shard", "1/2")
        self.refused("would overwrite this input", *SIZE, *GOAL, "--report", "spares.yaml")


if __name__ == "__main__":
    unittest.main()
