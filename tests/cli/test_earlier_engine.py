"""Shards and a checkpoint that revision 1 of the engine made, with named duties, which it did not count."""
import json
import shutil
import unittest

import h5py
from program import ROOT, ProgramTest

STORED = ROOT / "tests/data/revision-1"
MEANS = json.loads((STORED / "means.json").read_text())
RESUME = ("run", "depot.yaml", "--no-exact", "-o", "cut.h5", "--resume", "--json")


class EarlierEngine(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(STORED, self.folder, dirs_exist_ok=True)

    def test_its_shards_merge_to_their_own_numbers(self):
        done = self.evram("merge", "shard-1.h5", "shard-2.h5", "-o", "all.h5", "--json")
        measures = json.loads(done.stdout)["measures"]
        self.assertEqual({path: measures[path]["mean"] for path in MEANS["merged"]}, MEANS["merged"])
        self.assertIsNone(measures["fleets/vans/missed_by_duty/post"]["mean"])
        self.assertNotIn("bits differ", done.stderr)

    def test_a_lost_shard_can_be_run_again_today(self):
        self.evram("run", "depot.yaml", "--shard", "2/2", "-o", "new.h5")
        done = self.evram("merge", "shard-1.h5", "new.h5", "-o", "all.h5", "--json")
        self.assertIn("bits differ", done.stderr)
        result = json.loads(done.stdout)
        self.assertEqual(result["replications"], 40)
        self.assertGreater(result["measures"]["fleets/buses/missed_by_duty/late, {long}"]["mean"], 0)

    def test_its_checkpoint_resumes_with_the_finished_work(self):
        done = self.evram(*RESUME)
        self.assertIn("bits differ from an unbroken run's", done.stderr)
        self.assertEqual(json.loads(done.stdout)["replications"], 40)
        with h5py.File(self.folder / "cut.h5") as file:
            finished = file["fleets/availability"][0, :MEANS["checkpoint"]["replications"]]
        self.assertAlmostEqual(finished.mean(), MEANS["checkpoint"]["availability"], places=12)
        self.assertNotIn("cut.h5.checkpoint", self.files())

    def test_its_checkpoint_is_refused_for_other_work(self):
        self.refused("different scenario", *RESUME, "--seed", 2)

    def test_a_shard_from_a_later_engine_is_refused(self):
        with h5py.File(self.folder / "shard-2.h5", "r+") as file:
            file["shard"].attrs.modify("engine_revision", 99)
        self.refused("whose engine is newer", "merge", "shard-1.h5", "shard-2.h5", "-o", "all.h5")


if __name__ == "__main__":
    unittest.main()
