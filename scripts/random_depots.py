"""Seeded random depots that mix every sharing rule, order, taper and supply.

Charges and visits are fixed. Consumption and the lives of parts are fixed, or drawn in ways that every revision of the
engine draws alike. So two engines that are both right give the same numbers, to rounding.
"""
import random
from typing import Any

Keys = dict[str, Any]


class Depot:
    def __init__(self, seed: int, nudge: int = 0) -> None:
        """Each `nudge` gives the same depot, but for the last bits of its amounts."""
        self.random = random.Random(seed)
        self.last_bits = random.Random(nudge)

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def count(self, low: int, high: int) -> int:
        return low + int(self.random.random() * (high - low + 1))

    def pick(self, *options: Any) -> Any:
        return options[self.count(0, len(options) - 1)]

    def amount(self, low: float, high: float, unit: str) -> str:
        return f"{self.random.uniform(low, high) * (1 + 1e-13 * self.last_bits.random())} {unit}"

    def fixed(self, low: float, high: float) -> Keys:
        return {"fixed": self.amount(low, high, "h")}

    def time(self, low: float, high: float) -> Any:
        return self.pick(self.fixed(low, high), self.amount(low, high, "h"))

    def some(self, share: float, **keys: Any) -> Keys:
        """Keeps each key with this chance."""
        return {key: value for key, value in keys.items() if self.chance(share)}

    def part(self) -> Keys:
        return {"failure": self.time(30, 300), "repair": self.time(1, 20), **self.some(0.4, clock="use")}

    def duty(self) -> Keys:
        leave = self.count(0, 24 * 12 - 1) * 5
        back = leave + self.count(12, 12 * 14) * 5
        return {"leave": f"{leave // 60:02}:{leave % 60:02}", "return": f"{back // 60:02}:{back % 60:02}",
                "distance": self.amount(20, 190, "km"), "count": self.pick(1, 1, 1, 2, 3),
                **self.some(0.3, days=self.pick("weekdays", "mon-sat", "weekends"))}

    def buses(self) -> Keys:
        fade = {"calendar": self.amount(5, 90, "%/year"), "cycle": self.amount(0.1, 1, "%"), "replace_at": "80 %"}
        battery = {"capacity": self.amount(220, 420, "kWh"),
                   **self.some(0.35, reserve=self.amount(5, 20, "%"), power=self.amount(30, 120, "kW"), fade=fade)}
        size = self.count(2, 12)
        consumptions = [self.amount(0.9, 1.4, "kWh/km") for _ in range(200)]
        consumption = consumptions[0] if self.chance(0.4) else {"observed": consumptions}
        return {"size": size, "battery": battery, "consumption": consumption, "station": "depot",
                "duties": [self.duty() for _ in range(self.count(1, size))],
                **self.some(0.5, vehicle=self.part(), tolerated_delay=f"{self.count(5, 300)} min", required=size // 2,
                            consumption_by_month=[round(self.random.uniform(0.8, 1.2), 3) for _ in range(12)])}

    def vans(self) -> Keys:
        ladder = {"levels": 4, "lowest": "30 %", "discharge": "2 h", "charge": "20 min"}
        by_time = {"discharge": self.fixed(4, 12), "charge": self.fixed(0.5, 3)}
        cycle = self.pick(by_time, {"battery": {"ladder": ladder}})
        return {"size": self.count(1, 4), "station": "depot", **cycle, **self.some(0.5, vehicle=self.part())}

    def visitors(self) -> Keys:
        visits = [[self.amount(0, 48, "h"), self.pick("0 h", self.amount(0.2, 3, "h")), self.amount(5, 80, "kWh")]
                  for _ in range(self.count(3, 30))]
        return {"arrivals": {"replay": {"visits": visits, "period": "49 h"}}, "patience": self.fixed(0.1, 3),
                **self.some(0.5, waiting_room=self.count(0, 3), start_failure="30 %")}

    def supply(self) -> Keys:
        weather = {"latitude": 10, "irradiation": ["4 kWh/m2/day"] * 12, "wind": "6 m/s", "temperature": "15 °C"}
        diesel = {"power": self.amount(20, 200, "kW"), **self.some(0.5, minimum_load="25 %"),
                  **self.pick({}, {"tank": self.amount(100, 900, "L"), "refill": self.fixed(2, 40)})}
        storage = {"capacity": self.amount(50, 600, "kWh"), "efficiency": "90 %", **self.some(0.5, reserve="20 %")}
        solar = {"solar": {"power": self.amount(20, 400, "kW")}, "weather": weather}
        return {**self.pick({"diesel": diesel}, {"storage": storage}, solar),
                **self.some(0.4, diesel=diesel, storage=storage, grid_limit=self.amount(40, 300, "kW"))}

    def station(self) -> Keys:
        taper = self.pick({"from": self.amount(60, 90, "%"), "to": self.amount(10, 50, "%")},
                          [[self.amount(50, 80, "%"), "55 %"], [self.amount(85, 97, "%"), "21 %"]])
        prices = [{"price": "0.2 /kWh"}, {"from": "23:00", "to": "06:00", "price": "0.1 /kWh"}]
        station = {"chargers": self.count(1, 9), "power": self.amount(40, 160, "kW"),
                   "sharing": self.pick("equal", "in_order"),
                   "order": self.pick("first_come", "earliest_departure", "lowest_charge"),
                   "grid": {"failure": self.time(20, 200), "repair": self.time(1, 12)},
                   **self.some(0.6, site_limit=self.amount(50, 400, "kW"), taper=taper, charger=self.part(),
                               losses=self.amount(2, 10, "%"), cost={"energy": prices})}
        supply = self.supply() if self.chance(0.4) else {}
        visitors = self.visitors() if self.chance(0.3) else {}
        return {**station, **supply, **visitors}

    def scenario(self) -> Keys:
        run = {"horizon": self.amount(300, 900, "h"), "replications": 2, "times": [self.amount(100, 300, "h")],
               "durations": ["1 h", "5 h"], **self.some(0.5, warmup=self.amount(10, 100, "h"))}
        fleets = {"buses": self.buses(), **self.some(0.25, coaches=self.buses(), vans=self.vans())}
        return {"evram": 1, "run": run, "stations": {"depot": self.station()}, "fleets": fleets}
