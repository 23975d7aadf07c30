"""The HDF5 file, as h5py, xarray and h5dump see it."""
import sys
import unittest

import h5py
import numpy
import xarray

from program import ROOT, ProgramTest


class ResultFile(ProgramTest):
    def group(self, name, file="city.h5"):
        return xarray.load_dataset(self.folder / file, group=name)

    def test_it_holds_what_was_printed(self):
        measures = self.json("run", "city.yaml")["measures"]
        fleets = self.group("fleets")
        self.assertEqual(fleets["availability"].dims, ("fleet", "replication"))
        self.assertEqual(fleets["availability_at"].dims, ("fleet", "time", "replication"))
        self.assertEqual(list(fleets["fleet"].values), ["buses", "vans", "cars"])
        self.assertEqual(list(self.group("stations")["station"].values), ["north", "süd"])
        self.assertEqual(fleets["failures"].attrs["units"], "1/year")
        buses, vans = fleets.sel(fleet="buses"), fleets.sel(fleet="vans")
        self.assertEqual(buses["availability_mean"], measures["fleets/buses/availability"]["mean"])
        self.assertEqual(buses["availability_exact"], measures["fleets/buses/availability"]["exact"])
        self.assertEqual(vans["broken_by_mean"].sel(part="pump"), measures["fleets/vans/broken_by/pump"]["mean"])
        self.assertEqual(vans["watch_mean"].sel(label="busy"), measures["fleets/vans/watch/busy"]["mean"])
        self.assertTrue(numpy.isnan(vans["availability_exact"]) and numpy.isnan(vans["enough_mean"]))

    def test_replications_give_the_mean_and_error_even_of_a_ratio(self):
        self.evram("run", "city.yaml")
        vans = self.group("fleets").sel(fleet="vans")
        for name in ("availability", "mean_down_time", "reliability_at", "broken_by"):
            numpy.testing.assert_allclose(vans[name].mean("replication"), vans[f"{name}_mean"], rtol=1e-12)
            numpy.testing.assert_allclose(vans[name].std("replication", ddof=1) / 50**0.5, vans[f"{name}_stderr"])

    def test_its_scenario_gives_the_same_file_again(self):
        self.evram("run", "city.yaml", "--seed", 9, "--set", "parameters.life=3 days")
        with h5py.File(self.folder / "city.h5") as file:
            self.assertEqual((file.attrs["format_version"], file.attrs["seed"]), (1, 9))
            self.assertEqual(file["fleets/availability"].dims[0][0].name, "/fleets/fleet")
            (self.folder / "again.yaml").write_text(file.attrs["scenario"], encoding="utf-8")
        self.evram("run", "again.yaml")
        self.assert_same_file("city.h5", "again.h5")
        self.assertIn("availability_mean", self.command("h5dump", "-H", "city.h5").stdout)

    def test_many_replications_are_held_as_equal_batches(self):
        (self.folder / "one.yaml").write_text("evram: 1\nrun: {horizon: 1 h, times: [1 h]}\n"
                                              "fleets: {car: {vehicle: {failure: 1 h}}}")
        self.evram("run", "one.yaml", "-n", 300000)
        car = self.group("fleets", "one.h5")
        self.assertEqual(car.sizes["replication"], 100000)
        self.assertEqual(set(self.group("/", "one.h5")["batch_size"].values), {3})
        self.assertAlmostEqual(float(car["availability"].mean()), float(car["availability_mean"]), 12)

    def test_a_sweep_has_its_keys_as_dimensions(self):
        points = self.json("sweep", "city.yaml", "--vary", "parameters.life=2 days,72 h",
                           "--vary", "fleets.cars.vehicle=drive,pump")["points"]
        mean = self.group("fleets", "city-sweep.h5")["availability_mean"]
        self.assertEqual(mean.dims, ("parameters.life", "fleets.cars.vehicle", "fleet"))
        self.assertEqual(mean.sel({"parameters.life": 3, "fleets.cars.vehicle": "drive", "fleet": "cars"}),
                         points[2]["measures"]["fleets/cars/availability"]["mean"])

    def test_the_python_example_plots_it(self):
        self.evram("run", "city.yaml")
        self.command(sys.executable, ROOT / "scripts/plot.py", "city.h5", "--fleet", "cars")
        self.assertEqual((self.folder / "city.png").read_bytes()[1:4], b"PNG")


if __name__ == "__main__":
    unittest.main()
