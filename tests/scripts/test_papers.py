"""The scenarios of scenarios/papers/ against values worked out independently from each paper's inputs."""

import functools
import json
import subprocess
import tempfile
import unittest
from typing import Any, Sequence

from program import EVRAM, ROOT

Json = dict[str, Any]

SCENARIOS = ROOT / "scenarios/papers"
YEAR = 8760


@functools.cache
def evram(verb: str, scenario: str, *options: str) -> Json:
    with tempfile.TemporaryDirectory() as folder:  # for the result files
        done = subprocess.run([EVRAM, verb, f"{SCENARIOS / scenario}.yaml", *options, "--json"],
                              cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(f"evram {verb} {scenario}: exit status {done.returncode}\n{done.stderr}")
    result: Json = json.loads(done.stdout)
    return result


def exact(scenario: str, path: str, *settings: str) -> Any:
    return evram("solve", scenario, *(f"--set={setting}" for setting in settings))["measures"][path]["exact"]


def swept(scenario: str, vary: str, path: str) -> list[float]:
    return [point["measures"][path]["exact"] for point in evram("sweep", scenario, "--solve", "--vary", vary)["points"]]


def equivalent(scenario: str, fleet: str, block: str) -> Any:
    blocks = evram("solve", scenario)["analyses"][f"fleets/{fleet}"]["equivalents"]
    return next(entry for entry in blocks if entry["block"] == block)


class PaperTest(unittest.TestCase):
    def assert_digits(self, values: Sequence[float], expected: str, scale: float = 1) -> None:
        """Each value, scaled and rounded to as many decimals as its counterpart in `expected`, equals it."""
        words = expected.split()
        self.assertEqual(len(values), len(words))
        self.assertEqual([f"{scale * value:.{len(word.partition('.')[2])}f}" for value, word in zip(values, words)],
                         words)


class TalukdarVehicle(PaperTest):
    def test_curves(self) -> None:
        self.assert_digits(exact("talukdar-vehicle", "fleets/car/reliability_at"), "67.99 46.23 31.43", 100)
        self.assert_digits(exact("talukdar-vehicle", "fleets/car/availability_at"), "85.859 84.225 83.961", 100)

    def test_long_run(self) -> None:
        self.assert_digits([exact("talukdar-vehicle", "fleets/car/steady_availability")], "0.8390169")
        times = [exact("talukdar-vehicle", f"fleets/car/{name}") for name in ("mttf", "steady_mean_down_time")]
        self.assert_digits(times, "12.96008 2.486665", 1 / YEAR)

    def test_reductions(self) -> None:
        for fleet, expected in (("four_states", "85.467 84.061 83.918"), ("two_states", "85.367 84.035 83.914")):
            self.assert_digits(exact("talukdar-reductions", f"fleets/{fleet}/availability_at"), expected, 100)
            self.assert_digits(exact("talukdar-reductions", f"fleets/{fleet}/reliability_at"), "67.99 46.23 31.43", 100)
            self.assert_digits([exact("talukdar-reductions", f"fleets/{fleet}/steady_availability")], "0.8390169")

    def test_gain_from_faster_repair(self) -> None:
        present, *faster = swept("talukdar-vehicle", "parameters.repair_speed=1..2 step 0.25",
                                 "fleets/car/steady_availability")
        self.assert_digits([share / present - 1 for share in faster], "3.526 5.958 7.737 9.095", 100)


class TalukdarStation(PaperTest):
    def test_asai_and_availability(self) -> None:
        self.assert_digits([exact("talukdar-station", "grids/feeder/steady_availability")], "90.4744", 100)
        self.assert_digits([exact("talukdar-station", "stations/roadside/steady_uptime")], "83.918", 100)

    def test_the_two_reliabilities(self) -> None:
        self.assert_digits(exact("talukdar-station", "fleets/equation_43/availability_at"), "67.025", 100)
        self.assert_digits(exact("talukdar-station-as-part", "fleets/equation_46/reliability_at"), "71.778", 100)

    def test_figure_10_is_the_printed_vehicle_times_the_station(self) -> None:
        shares = swept("talukdar-station-as-part", "parameters.asai=100 %,50 %",
                       "fleets/equation_46/steady_availability")
        self.assert_digits(shares, "0.92754 0.86486")
        for share, printed in zip(shares, (79.33, 73.97)):
            # Both the vehicle's 85.52 and the product are printed to two decimals.
            self.assertAlmostEqual(85.52 * share, printed, delta=0.005 * share + 0.005)

    def test_independent_model_is_equations_38_to_41(self) -> None:
        charged, station_up = 10 / (10 + 3), 35.189 / (35.189 + 7.596)
        products = [battery * station for battery in (charged, 1 - charged) for station in (station_up, 1 - station_up)]
        for number, product in enumerate(products, 1):
            self.assertAlmostEqual(exact("talukdar-independent", f"fleets/car/steady_watch/p{number}"), product, 12)

    def test_both_models_have_the_same_station(self) -> None:
        station_up = sum(exact("talukdar-independent", f"fleets/car/steady_watch/{state}") for state in ("p1", "p3"))
        self.assertAlmostEqual(station_up, exact("talukdar-coupled", "stations/roadside/steady_uptime"), 4)

    def test_only_the_coupled_vehicle_feels_outages(self) -> None:
        path = "fleets/car/steady_availability"
        for share in swept("talukdar-independent", "parameters.station_down=1 h,100 h", path):
            self.assertAlmostEqual(share, 10 / 13, 12)
        coupled = swept("talukdar-coupled", "parameters.asai=10 %..100 % step 10 %", path)
        self.assertTrue(all(low < high for low, high in zip(coupled, [*coupled[1:], 10 / 13])), coupled)

    def test_coupled_model(self) -> None:
        # A grid that is up for 38 h and down for 4 h.
        share = exact("talukdar-coupled", "fleets/car/steady_availability", f"parameters.asai={38 / 42}")
        self.assert_digits([share], "0.677185")


class Thakur(PaperTest):
    def check(self, scenario: str, rate: str, mtsf: str, availability: str) -> None:
        vary = f"parameters.{rate}=0.1 /year,0.4 /year,1.0 /year"
        self.assert_digits(swept(scenario, vary, "fleets/car/mttf"), mtsf, 1 / YEAR)
        self.assert_digits(swept(scenario, vary, "fleets/car/steady_mean_up_time"), mtsf, 1 / YEAR)
        self.assert_digits(swept(scenario, vary, "fleets/car/steady_availability"), availability)

    def test_table_1(self) -> None:
        self.check("thakur-hybrid", "alpha", "5.4530 3.7778 2.4967", "0.9502 0.9297 0.8973")
        self.check("thakur-plug-in", "alpha", "17.7299 10.5157 6.4601", "0.9841 0.9735 0.9576")

    def test_table_2(self) -> None:
        self.check("thakur-hybrid", "beta", "5.8519 3.7778 2.3951", "0.9534 0.9297 0.8934")
        self.check("thakur-plug-in", "beta", "15.6399 10.5157 6.9534", "0.9821 0.9735 0.9605")


class Ghaedi(PaperTest):
    TABLE_2 = {  # failures and repairs a year, and availability, in the paper's order of merit
        "compound_plug_in": (1.8503, 600.0633, 0.99692598),
        "parallel_plug_in": (1.8503, 600.0630, 0.99692596),
        "compound_hybrid": (1.8504, 600.0676, 0.99692578),
        "parallel_hybrid": (1.8504, 600.0621, 0.99692575),
        "series_plug_in": (1.8770, 605.1715, 0.99690799),
        "series_hybrid": (1.8772, 605.1901, 0.99690776),
        "all_electric": (1.8777, 605.2503, 0.99690724),
    }

    @staticmethod
    def availability(name: str) -> float:
        return float(exact("ghaedi-architectures", f"fleets/{name}/steady_availability"))

    def test_table_2(self) -> None:
        for name, (failure, repair, availability) in self.TABLE_2.items():
            with self.subTest(name):
                reduced = equivalent("ghaedi-architectures", name, name)["reduced"]
                self.assertAlmostEqual(reduced["failure"], failure, delta=2e-4)
                self.assertAlmostEqual(reduced["repair"], repair, delta=0.02)
                self.assertAlmostEqual(self.availability(name), availability, delta=1e-7)

    def test_ranking_holds_but_for_one_tie(self) -> None:
        self.assertAlmostEqual(self.availability("compound_hybrid"), self.availability("parallel_hybrid"), delta=1e-8)
        others = [name for name in self.TABLE_2 if name != "parallel_hybrid"]
        self.assertEqual(sorted(others, key=self.availability, reverse=True), others)


class Yadav(PaperTest):
    def test_closed_forms(self) -> None:
        for la, ma, lb, mb in ((0.5, 2, 0.8, 3), (3, 0.7, 0.1, 11)):
            rates = {"lambda_a": la, "mu_a": ma, "lambda_b": lb, "mu_b": mb}
            settings = [f"parameters.{name}={rate} /year" for name, rate in rates.items()]
            d = la * lb + la * mb + ma * mb
            up, busy = (la + ma) * mb / d, 1 - ma * mb / d
            expected = {"mttf": YEAR * (la + lb + ma) / (la * lb), "steady_availability": up,
                        "steady_watch/repairer_busy": busy, "steady_profit": YEAR * (40 * up - 20 * busy),
                        "steady_mean_up_time": YEAR * (la + ma) / (la * lb), "steady_mean_down_time": YEAR / mb}
            for measure, value in expected.items():
                with self.subTest(measure, **rates):
                    self.assertAlmostEqual(exact("yadav-standby", f"fleets/bike/{measure}", *settings) / value, 1, 10)

    def test_the_papers_mttr_is_not_the_mean_down_time(self) -> None:
        for measure in ("mttf", "steady_availability"):
            bike, part = (exact("yadav-standby", f"fleets/{fleet}/{measure}") for fleet in ("bike", "one_part"))
            self.assertAlmostEqual(part / bike, 1, 10)
        times = [exact("yadav-standby", f"fleets/{fleet}/steady_mean_down_time") for fleet in ("one_part", "bike")]
        self.assert_digits(times, "0.44 0.333", 1 / YEAR)


class Sagar(PaperTest):
    def test_the_vehicle_is_talukdars(self) -> None:
        self.assert_digits(exact("sagar-vehicle", "fleets/ev/reliability_at"), "67.99 46.23 31.43", 100)
        self.assert_digits(exact("sagar-vehicle", "fleets/ev/availability_at"), "85.859 84.225 83.961", 100)


class Simulation(unittest.TestCase):
    def test_every_scenario_agrees_with_its_exact_values(self) -> None:
        scenarios = sorted(SCENARIOS.glob("*.yaml"))
        self.assertTrue(scenarios)
        for scenario in scenarios:
            with self.subTest(scenario.name):
                verdict = evram("run", scenario.stem, "--strict")["verdict"]
                self.assertEqual(verdict["disagreeing"], 0)
                self.assertGreater(verdict["agreeing"], 0)


class ConverterAndMicrogrid(PaperTest):
    def test_heat_and_speed_make_a_converter_fail_sooner(self) -> None:
        for vary in ("parameters.air=0,20,40", "parameters.speed=20 km/h,60 km/h,100 km/h"):
            low, middle, high = swept("ghaedi-converter", vary, "fleets/cars/availability")
            self.assertTrue(low > middle > high, vary)

    def test_renewables_cut_the_stations_co2(self) -> None:
        measures = evram("run", "sagar-microgrid", "-n", "4")["measures"]
        self.assertLess(measures["stations/hybrid/co2"]["high"], measures["stations/diesel/co2"]["low"])


if __name__ == "__main__":
    unittest.main()
