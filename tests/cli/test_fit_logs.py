"""fit life, fit outages and fit charging: their figures, and that their lines make a scenario."""
import datetime
import unittest

from program import ProgramTest

OUTAGES = """\
feeder,start,end,customers
north,2022-03-01 10:00,2022-03-01 12:00,100
north,2022-03-01 11:00,2022-03-01 13:00,50
north,2022-09-01 10:00,2022-09-01 11:00,100
south,2022-03-01 10:00,2022-03-01 16:00,10
south,2024-02-29 09:00,2024-02-29 10:00,10
"""


class FitLogs(ProgramTest):
    def fit(self, kind, text, *arguments):
        (self.folder / "log.csv").write_text(text)
        return self.json("fit", kind, "log.csv", *arguments)

    def solve(self, lines):
        (self.folder / "s.yaml").write_text("evram: 1\nrun: {horizon: 1 year}\n" + lines)
        return self.json("solve", "s.yaml")["measures"]

    def test_a_life_goes_into_a_scenario_with_its_mean(self):
        rows = "miles,status,quantity\n900,1,1\n1000,1,3\n1100,1,2\n1150,0,1\n"
        for unit, hours in (("h", 1), ("mi", 8.76), ("cycles", 8.76)):
            result = self.fit("life", rows.replace("miles", "life"), "--time", "life", "--unit", unit)
            self.assertEqual((result["failures"], result["censored"]), (6, 1))
            self.assertAlmostEqual(result["exponential"]["mean"], 7250 / 6)
            self.assertLess(result["weibull"]["shape_low"], result["weibull"]["shape"])
            mttf = self.solve(result["scenario"] + "fleets: {a: {vehicle: part}}")["fleets/a/mttf"]["exact"]
            self.assertAlmostEqual(mttf / hours / result[result["ranking"][0]]["mean"], 1, 3)
        self.assertAlmostEqual(self.fit("life", rows, "--unit", "km")["exponential"]["mean"], 1.609344 * 7250 / 6)
        self.refused("this column is in miles", "fit", "life", "log.csv", "--unit", "h")

    def test_no_failure_gives_a_bound(self):
        result = self.fit("life", "hours,status\n1000,0\n1996,0\n")
        self.assertEqual((result["ranking"], round(result["least_mean"])), ([], 1000))
        self.assertIn("above 1000.1 hours with 95 %", self.evram("fit", "life", "log.csv").stdout)

    def test_outages_of_a_site_a_mean_site_and_a_customer(self):
        for arguments, saifi, saidi in [((), 3, 480), (("--where", "feeder=north"), 2, 240),
                                        (("--by", "feeder"), 2, 330), (("--served", 1000), 0.27, 28.2)]:
            result = self.fit("outages", OUTAGES, *arguments)
            self.assertEqual(result["period_h"], 2 * 8760)
            self.assertAlmostEqual(result["saifi"], saifi / 2)
            self.assertAlmostEqual(result["saidi_min"], saidi / 2)
        measures = self.solve(self.fit("outages", OUTAGES)["scenario"].replace("# supply", "by_law"))
        self.assertAlmostEqual(measures["grids/supply/saifi"]["exact"], 1.5, 3)
        self.assertAlmostEqual(self.fit("outages", OUTAGES, "--period", "6 years")["saifi"], 0.5)
        self.refused("the log spans 730.0 days", "fit", "outages", "log.csv", "--period", "1 year")
        self.assertIn("supply: {saifi: 1.5 /year, saidi: 240 min}", self.evram("fit", "outages", "log.csv").stdout)

    def test_arrivals_by_hour_and_weekday(self):
        # Eight days from a Monday: one at 8 each day, and another at 8:30 on Sunday.
        days = [datetime.date(2024, 1, day) for day in range(1, 9)]
        rows = [f"{day} 08:00,60,{10 + 2 * i}" for i, day in enumerate(days)] + ["2024-01-07 08:30,150,17"]
        result = self.fit("charging", "arrival,stay (min),energy (kWh)\n" + "\n".join(rows), "--clock-shift", "-1 h")
        self.assertEqual((result["arrivals"], result["rate_per_h"], result["most_at_once"]), (9, 9 / 192, 2))
        self.assertEqual(result["by_hour"], [0] * 7 + [24] + [0] * 16)
        self.assertEqual(result["by_weekday"], [0.875] * 6 + [1.75])
        self.assertAlmostEqual(result["stay"]["mean"], 70 / 60)
        self.assertEqual(result["energy"]["total"], 153)
        self.assertEqual(result["high_power_kw"], 24)
        (self.folder / "s.yaml").write_text("evram: 1\nrun: {horizon: 1 year}\n" + result["scenario"])
        self.evram("check", "s.yaml")
        self.assertIn("by_weekday: [0.875, ", self.evram("fit", "charging", "log.csv").stdout)

    def test_fit_alone_asks_what_to_fit(self):
        self.refused("say what to fit", "fit")


if __name__ == "__main__":
    unittest.main()
