"""depot.yaml in SimPy, with a process for each bus. Usage: simpy_depot.py REPLICATIONS"""
import json
import random
import statistics
import sys
from typing import Any, Generator

import simpy

HORIZON, BUSES, CHARGERS = 8760, 200, 40
Process = Generator[Any, Any, None]


class Depot:
    def __init__(self, generator: random.Random) -> None:
        self.generator = generator
        self.world = simpy.Environment()
        self.chargers = simpy.Resource(self.world, CHARGERS)
        self.power_back: Any = None  # an event, during an outage
        self.charging: dict[Any, None] = {}  # in order, so that runs repeat
        self.hours_in_service = 0.0

    def draw(self, mean: float) -> float:
        return self.generator.expovariate(1 / mean)

    def grid(self) -> Process:
        while True:
            yield self.world.timeout(self.draw(100))
            self.power_back = self.world.timeout(self.draw(4))
            for bus in self.charging:
                bus.interrupt()
            yield self.power_back
            self.power_back = None

    def bus(self) -> Process:
        while True:
            hours = self.draw(8)
            self.hours_in_service += min(hours, HORIZON - self.world.now)
            yield self.world.timeout(hours)
            with self.chargers.request() as turn:
                yield turn
                yield from self.charge(self.draw(1.5))

    def charge(self, left: float) -> Process:
        bus = self.world.active_process
        while left > 0:
            if self.power_back is not None:
                yield self.power_back
            due, self.charging[bus] = self.world.now + left, None
            try:
                yield self.world.timeout(left)
            except simpy.Interrupt:
                pass
            left = due - self.world.now
            del self.charging[bus]

    def availability(self) -> float:
        self.world.process(self.grid())
        for _ in range(BUSES):
            self.world.process(self.bus())
        self.world.run(HORIZON)
        return self.hours_in_service / BUSES / HORIZON


def main() -> None:
    generator = random.Random(1)
    shares = [Depot(generator).availability() for _ in range(int(sys.argv[1]))]
    print(json.dumps({"mean": statistics.mean(shares), "stderr": statistics.stdev(shares) / len(shares) ** 0.5}))


if __name__ == "__main__":
    main()
