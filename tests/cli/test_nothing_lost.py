"""However a run ends early, earlier results stay whole and --resume reaches the bits of an unbroken run."""
import json
import resource
import signal
import subprocess
import time
import unittest

from program import EVRAM, ProgramTest

LONG = ("run", "city.yaml", "--set", "run.horizon=10 years", "-n", "400", "--no-exact", "--json")


def file_size_limit(size):
    """Writes past it fail, as on a full disk."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class NothingLost(ProgramTest):
    def interrupt(self, how):
        """Sends the signal once a checkpoint holds some work."""
        process = subprocess.Popen([EVRAM, *LONG, "--threads", "1", "--checkpoint-every", "10 ms", "-o", "r.h5"],
                                   cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        checkpoint = self.folder / "r.h5.checkpoint"
        while process.poll() is None and not (checkpoint.exists() and checkpoint.stat().st_size > 60000):
            time.sleep(0.002)
        process.send_signal(how)
        printed, messages = process.communicate()
        return process.returncode, printed, messages

    def test_resume_after_a_signal(self):
        whole = self.evram(*LONG, "-o", "whole.h5").stdout
        for how in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            with self.subTest(how=how):
                (self.folder / "r.h5").write_text("earlier")
                status, printed, messages = self.interrupt(how)
                self.assertEqual((self.folder / "r.h5").read_text(), "earlier")
                self.assertEqual(status, -how if how == signal.SIGKILL else 1)
                if how != signal.SIGKILL:
                    so_far = json.loads(printed)
                    self.assertTrue(so_far["partial"] and so_far["replications"] < 400)
                    self.assertAlmostEqual(so_far["measures"]["fleets/cars/availability"]["mean"], 216 / 230, 2)
                    self.assertIn("--resume", messages)
                resumed = self.evram(*LONG, "-o", "r.h5", "--resume")
                self.assertIn("Resuming", resumed.stderr)
                self.assertEqual(resumed.stdout, whole)
                self.assert_same_file("whole.h5", "r.h5")
                self.assertEqual(self.files(), ["city.yaml", "r.h5", "whole.h5"])

    def test_a_checkpoint_of_another_scenario_is_refused(self):
        self.interrupt(signal.SIGINT)
        self.refused("different scenario", *LONG, "-o", "r.h5", "--resume", "--set", "parameters.life=8 days")
        self.assertIn("r.h5.checkpoint", self.files())

    def test_resume_after_a_full_disk(self):
        self.evram("run", "city.yaml", "-o", "whole.h5")
        size = (self.folder / "whole.h5").stat().st_size
        for limit in (100, 5000, size // 2, size - 1):
            with self.subTest(limit=limit):
                (self.folder / "r.h5").write_text("earlier")
                done = self.evram("run", "city.yaml", "-o", "r.h5", status=1, preexec_fn=file_size_limit(limit))
                self.assertIn("cannot write r.h5", done.stderr)
                self.assertNotIn("HDF5", done.stderr)
                self.assertEqual((self.folder / "r.h5").read_text(), "earlier")
                self.evram("run", "city.yaml", "-o", "r.h5", "--resume")
                self.assert_same_file("whole.h5", "r.h5")
                self.assertEqual(self.files(), ["city.yaml", "r.h5", "whole.h5"])


if __name__ == "__main__":
    unittest.main()
