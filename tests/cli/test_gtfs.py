"""`evram import gtfs`, and scenarios that name a feed."""
import csv
import shutil
import struct
import unittest
import zipfile

from program import ROOT, ProgramTest

IMPORT = ("import", "gtfs")
DATE = ("--date", "2025-03-12")


class Gtfs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.feed = self.folder / "eastmere"
        shutil.copytree(ROOT / "scenarios/gtfs", self.folder, dirs_exist_ok=True)

    def pack(self, *folders):
        with zipfile.ZipFile(self.folder / "feed.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for folder in folders:
                for table in sorted(self.feed.iterdir()):
                    archive.write(table, folder + table.name)

    def state_size(self, table, size):
        """Changes what the zip's directory says that a table unpacks to."""
        data = bytearray((self.folder / "feed.zip").read_bytes())
        struct.pack_into("<I", data, data.rindex(table.encode()) - 46 + 24, size)
        (self.folder / "feed.zip").write_bytes(data)

    def replace(self, table, old, new):
        file = self.feed / table
        file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")

    def test_the_days_are_as_counted_by_hand(self):
        days = self.json(*IMPORT, "eastmere", *DATE)["days"]
        self.assertEqual(list(days), [f"2025-03-{day}" for day in range(10, 17)])
        # Route 1 has 96 trips of 6.672 km, on 3 chained buses. Route 20 has the rest, of 39.576 km.
        for date, coaches, blocks, peak in (("2025-03-12", 12, 5, 5), ("2025-03-15", 10, 5, 4)):
            day = days[date]
            self.assertEqual([day[key] for key in ("trips", "blocks", "peak", "chained")],
                             [96 + coaches, blocks, peak, 3])
            self.assertAlmostEqual(day["km"], 96 * 6.672 + coaches * 39.576, delta=0.1)

    def test_a_zip_is_read_like_its_folder(self):
        days = self.json(*IMPORT, "eastmere", *DATE)["days"]
        for folder in ("", "export/gtfs/"):
            self.pack(folder)
            self.assertEqual(self.json(*IMPORT, "feed.zip", *DATE)["days"], days)
        self.pack("bus/", "rail/")
        self.refused('there are feeds in both "bus/" and "rail/"', *IMPORT, "feed.zip", *DATE)

    def test_what_is_printed_runs_anywhere_with_the_same_options(self):
        options = ("--depot", "44.98,-30", "--route", "20", "--route", "1", "--split-gap", "9 h", "--detour", "2",
                   "--deadhead-speed", "20 mi/h", "--layover", "6 min", "--agency", "town", "--agency", "county")
        done = self.evram(*IMPORT, *options, "eastmere", *DATE, "-o", "duties.csv")
        self.assertIn("chained", done.stderr)
        self.assertRegex(done.stdout, r"# wed 2025-03-12 +108 +1,115 ")
        (self.folder / "elsewhere").mkdir()
        (self.folder / "elsewhere/depot.yaml").write_text(done.stdout, encoding="utf-8")
        run = ("run", "elsewhere/depot.yaml", "-n", 3)
        from_feed = self.json(*run)
        self.assertGreater(from_feed["measures"]["fleets/buses/energy_used"]["mean"], 1.2 * 365 * 957)
        self.assertEqual(self.json(*run, "--set", "fleets.buses.duties=../duties.csv"), from_feed)

    def test_a_result_stands_without_its_feed(self):
        sweep = self.json("sweep", "eastmere.yaml", "-n", 3, "--vary", "fleets.buses.duties.route=1,20",
                          "--set", "fleets.buses.duties.detour=1")
        town, county = (point["measures"]["fleets/buses/energy_used"]["mean"] for point in sweep["points"])
        self.assertAlmostEqual(town / (1.2 * 365 * (96 * 6.672 + 6 * 2.224)), 1, delta=0.02)
        self.assertLess(county, town)
        shutil.rmtree(self.feed)
        self.assertEqual(len(self.json("show", "eastmere-sweep.h5")["points"]), 2)

    def test_names_stay_text_and_come_back(self):
        for old, new in ((",101,", ',"=SUM(1,2)",'), (",102,", ",Total,"), (",103,", ",nuit\x1b[0m é,")):
            self.replace("trips.txt", old, new)
        self.evram(*IMPORT, "eastmere", *DATE, "--agency", "county", "-o", "duties.csv")
        with open(self.folder / "duties.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["name"] for row in rows], ["'=SUM(1,2)", "Total", "Total", "nuit?[0m é"])
        self.assertEqual(rows[1]["trips"], "20-0700 | 20-0810")
        said = self.evram("check", "eastmere.yaml", "--set", "fleets.buses.duties=duties.csv",
                          "--set", "fleets.buses.battery.capacity=50 kWh").stderr
        self.assertIn('they are "=SUM(1,2)", "Total", "nuit?[0m é"\n', said)

    def test_no_input_is_overwritten(self):
        self.pack("")
        for feed, output in (("feed.zip", "./feed.zip"), ("eastmere", "eastmere/trips.txt")):
            before = (self.folder / output).read_bytes()
            self.refused("would overwrite this input", *IMPORT, feed, *DATE, "-o", output)
            self.refused("would overwrite this input", "run", "eastmere.yaml", "--report", output,
                         "--set", f"fleets.buses.duties.gtfs={feed}")
            self.assertEqual((self.folder / output).read_bytes(), before)
        self.refused("NAME.csv", *IMPORT, "eastmere", *DATE, "-o", "eastmere.yaml")

    def test_a_feed_past_the_limit_is_refused_whatever_its_zip_says(self):
        for size, message in ((3 << 30, "passes the limit of 2 GiB"), (100, "larger than its zip says")):
            self.pack("")
            self.state_size("stop_times.txt", size)
            self.refused(message, *IMPORT, "feed.zip", *DATE)

    def test_mistakes_say_where_and_what_to_do(self):
        self.refused("covers 2025-01-06 to 2025-12-28, so try 2025-01-06", *IMPORT, "eastmere")
        self.refused('--split-gap: "2" has no unit', *IMPORT, "eastmere", *DATE, "--split-gap", "2")
        self.refused('--depot: eastmere has no stop "yrd"', *IMPORT, "eastmere", *DATE, "--depot", "yrd")
        self.refused("name a whole GTFS zip", *IMPORT, "eastmere.yaml", *DATE)
        self.refused("there is no GTFS table here", *IMPORT, ".", *DATE)
        self.refused("say what to import", "import")
        self.replace("stops.txt", "market", "square")
        self.pack("gtfs/")
        self.refused('feed.zip/gtfs/stop_times.txt:3:4: stop_id "market" is not in stops.txt',
                     *IMPORT, "feed.zip", *DATE)


if __name__ == "__main__":
    unittest.main()
