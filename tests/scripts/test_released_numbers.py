"""Seeded random depots against the numbers that evram 0.1.0 gave for them, as scripts/compare_engines.py recorded."""
import json
import sys
import unittest

from program import EVRAM, ROOT

sys.path.insert(0, str(ROOT / "scripts"))
from compare_engines import differences, means  # noqa: E402


class ReleasedNumbers(unittest.TestCase):
    def test_every_depot_gives_the_released_numbers(self):
        depots = (ROOT / "tests/data/revision-1/depots.jsonl").read_text().splitlines()
        self.assertGreaterEqual(len(depots), 100)
        for seed, released in map(json.loads, depots):
            with self.subTest(depot=seed):
                self.assertEqual(differences(means(EVRAM, seed), released), [])


if __name__ == "__main__":
    unittest.main()
