"""Shards and MPI ranks give the very bits of a single run."""
import os
import unittest

from program import EVRAM, ROOT, ProgramTest

MPIRUN = os.environ.get("EVRAM_MPIRUN")
SWEEP = ("sweep", "city.yaml", "--vary", "parameters.life=2..4 days")


class Shards(ProgramTest):
    def shards(self, count, *command):
        for number in range(1, count + 1):
            self.evram(*command, "--shard", f"{number}/{count}", "-o", f"{number}.h5")
        return [f"{number}.h5" for number in range(count, 0, -1)]

    def test_they_merge_in_any_order(self):
        for count, command in ((3, ("run", "city.yaml")), (7, ("run", "city.yaml", "-n", 1)), (2, SWEEP)):
            with self.subTest(count=count):
                whole = self.json(*command, "-o", "whole.h5")
                self.assertEqual(self.json("merge", *self.shards(count, *command), "-o", "all.h5"), whole)
                self.assert_same_file("whole.h5", "all.h5")

    def test_a_wrong_shard_is_named(self):
        self.shards(3, "run", "city.yaml")
        self.evram("run", "city.yaml", "--shard", "2/3", "--seed", 5, "-o", "other.h5")
        self.evram("run", "city.yaml", "--shard", "2/4", "-o", "quarter.h5")
        self.evram("run", "city.yaml", "-o", "whole.h5")
        (self.folder / "cut.h5").write_bytes((self.folder / "2.h5").read_bytes()[:-500])
        merge = ("merge", "-o", "all.h5")
        self.refused("missing shard 2/3", *merge, "1.h5", "3.h5")
        self.refused("3.h5: shard 3/3 is repeated", *merge, "1.h5", "2.h5", "3.h5", "3.h5")
        self.refused("other.h5: this shard is from another scenario", *merge, "other.h5", "1.h5", "3.h5")
        self.refused("quarter.h5: this is one of 4 shards", *merge, "1.h5", "quarter.h5", "3.h5")
        self.refused("whole.h5: this is a whole result", *merge, "whole.h5")
        self.refused("cut.h5: this is not a shard from evram, or it is damaged", *merge, "1.h5", "cut.h5", "3.h5")
        self.refused("would overwrite this input", "merge", "1.h5", "2.h5", "3.h5", "-o", "1.h5")
        self.assertNotIn("all.h5", self.files())

    def test_the_slurm_example_runs_under_a_stand_in_for_sbatch(self):
        sbatch = self.folder / "sbatch"
        sbatch.write_text('#!/bin/bash\nscript=$(cat); tasks=1\n'
                          'for word; do [[ $word == --array=1-* ]] && tasks=${word#*1-}; done\n'
                          'for i in $(seq $tasks); do SLURM_ARRAY_TASK_ID=$i bash -c "$script" >&2 || exit; done\n'
                          'echo 42\n')
        sbatch.chmod(0o755)
        environment = {**os.environ, "EVRAM": EVRAM, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        self.command(ROOT / "scripts/slurm-array.sh", 3, "city.yaml", "--set", "parameters.life=2 days",
                     env=environment)
        self.evram("run", "city.yaml", "--set", "parameters.life=2 days", "-o", "whole.h5")
        self.assert_same_file("whole.h5", "city.h5")


@unittest.skipUnless(MPIRUN, "evram was built without MPI")
class Ranks(ProgramTest):
    def mpirun(self, ranks, *arguments, **options):
        environment = {**os.environ, "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                       "OMPI_MCA_btl": "self,vader", "OMPI_MCA_plm_rsh_agent": "",  # one machine, with no network
                       "ASAN_OPTIONS": "detect_leaks=0"}  # Open MPI keeps memory until it exits
        return self.command(MPIRUN, "--oversubscribe", "-n", ranks, EVRAM, *arguments, env=environment, **options)

    def test_they_share_a_run_or_a_sweep_and_write_one_file(self):
        for ranks, command in ((3, ("run", "city.yaml")), (2, SWEEP), (2, (*SWEEP, "--solve"))):
            with self.subTest(command=command):
                whole = self.evram(*command, "-o", "whole.h5").stdout
                self.assertEqual(self.mpirun(ranks, *command, "-o", "ranks.h5").stdout, whole)
                self.assert_same_file("whole.h5", "ranks.h5")

    def test_they_stop_where_one_process_would(self):
        command = ("run", "city.yaml", "--until", "fleets/vans/availability=0.001")
        whole = self.evram(*command, "-o", "whole.h5").stdout
        self.assertEqual(self.mpirun(3, *command, "-o", "ranks.h5").stdout, whole)
        self.assert_same_file("whole.h5", "ranks.h5")

    def test_they_share_a_search(self):
        command = ("size", "city.yaml", "--json", "--vary", "stations.süd.chargers=1..9", "--goal",
                   "fleets/vans/availability>=0.7")
        self.assertEqual(self.mpirun(3, *command).stdout, self.evram(*command).stdout)

    def test_they_share_a_shard(self):
        self.evram("run", "city.yaml", "--shard", "2/2", "-o", "alone.h5")
        self.mpirun(3, "run", "city.yaml", "--shard", "2/2", "-o", "ranks.h5")
        self.assert_same_file("alone.h5", "ranks.h5")

    def test_a_warning_is_given_once(self):
        said = self.mpirun(3, "run", "city.yaml", "--set", "workshops.idle={crews: 1}").stderr
        self.assertEqual(said.count("nothing is repaired here"), 1)

    def test_a_mistake_still_exits_with_2(self):
        self.assertIn("none.yaml: cannot read it", self.mpirun(2, "run", "none.yaml", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
