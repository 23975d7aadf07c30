// With fixed times there is no chance, so each rule of the model can be worked by hand.
#include "tests/support/worked.hpp"

TEST_CASE("a repair leaves the other parts' clocks alone, and parts age while the vehicle is down") {
  // a is down 30-40 and 70-80; b is down 35-45 and 80-90.
  const Worked run(
      "blocks: {a: {failure: <30>, repair: <10>}, b: {failure: <35>, repair: <10>}}\nfleets: {f: {vehicle: {series: "
      "[a, b]}}}");
  run.expect("fleets/f/broken", 0.35);
  run.expect("fleets/f/repair_hours", 40 * 87.6);
}

TEST_CASE("down time is blamed on the part that took the vehicle down") {
  const Worked run(
      "blocks: {a: {failure: <60>, repair: <10>}, b: {failure: <65>, repair: <20>}}\nfleets: {f: {vehicle: {series: "
      "[a, b]}}}");
  run.expect("fleets/f/broken_by/a", 0.25);
  run.expect("fleets/f/broken_by/b", 0);
  run.expect("fleets/f/failures", 87.6);
}

TEST_CASE("a charge cut by an outage resumes with what it had left") {
  // Service 0-50, charge 50-55, outage 55-75, charge 75-80.
  const Worked run(
      "stations: {s: {grid: {failure: <55>, repair: <20>}}}\nfleets: {f: {discharge: <50>, charge: <10>, station: s}}");
  run.expect("fleets/f/availability", 0.7);
  run.expect("fleets/f/waiting_in_outage", 0.2);
  run.expect("fleets/f/mean_wait", 20);
  run.expect("stations/s/queue_length", 0);  // it keeps its charger
  run.expect("stations/s/uptime", 0.8);
}

TEST_CASE("discharge pauses while a vehicle is broken") {
  // Service 0-55, broken 55-85, service 85-90, charge 90-100.
  const Worked run("fleets: {f: {vehicle: {failure: <55>, repair: <30>}, discharge: <60>, charge: <20>}}");
  run.expect("fleets/f/availability", 0.6);
  run.expect("fleets/f/charging", 0.1);
}

TEST_CASE("a broken vehicle gives up its charger, and later joins the back of the queue") {
  // a charges 50-55 and is broken 55-57; b charges 55-65; c 65-75; a again 75-80.
  const Worked run(R"(
stations: {s: }
fleets:
  a: {discharge: <50>, charge: <10>, station: s, vehicle: {failure: <55>, repair: <2>}}
  b: {discharge: <51>, charge: <10>, station: s}
  c: {discharge: <52>, charge: <10>, station: s})");
  run.expect("fleets/a/waiting", 0.18);
  run.expect("fleets/b/waiting", 0.04);
  run.expect("fleets/c/waiting", 0.13);
  run.expect("stations/s/utilisation", 0.3);
}

TEST_CASE("when a charger fails, its vehicle goes to the front of the queue") {
  // a charges 50-55 and 60-65; b 65-75.
  const Worked run(R"(
stations: {s: {charger: {failure: <55>, repair: <5>}}}
fleets:
  a: {discharge: <50>, charge: <10>, station: s}
  b: {discharge: <51>, charge: <10>, station: s})");
  run.expect("fleets/a/waiting", 0.05);
  run.expect("fleets/b/waiting", 0.14);
}

TEST_CASE("the charger idle longest is taken, and wears only while delivering") {
  // Charges at 20, 50 and 80 go to the first, second and first charger, which fails after 14 h of use, at 84.
  const Worked run(
      "stations: {s: {chargers: 2, charger: {failure: <14>, clock: use}}}\nfleets: {f: {discharge: <20>, charge: <10>, "
      "station: s}}");
  run.expect("stations/s/charger_availability",
             1 - (16 + 12) / 200.0);  // the second takes over, and fails at 88
  run.expect("fleets/f/charging", 0.28);
}

TEST_CASE("a part on the use clock ages only in service") {
  const Worked run("fleets: {f: {vehicle: {failure: <50>, clock: use}, discharge: <20>, charge: <10>}}");
  run.expect("fleets/f/broken", 0.3);
}

TEST_CASE("crews serve parts first come, first served") {
  const Worked run(R"(
workshops: {w: {crews: 1}}
stations: {s: {charger: {failure: <62>, repair: <10>}, workshop: w}}
fleets:
  a: {vehicle: {failure: <60>, repair: <10>}, workshop: w}
  b: {vehicle: {failure: <64>, repair: <10>}, workshop: w})");
  run.expect("stations/s/charger_availability", 0.82);
  run.expect("fleets/b/broken", 0.26);
  run.expect("workshops/w/utilisation", 0.3);
  run.expect("workshops/w/mean_wait", 8);
}

TEST_CASE("a warm standby ages at its idle pace") {
  // By 40 the spare has used 10 of its 30 h.
  const Worked run("fleets: {f: {vehicle: {standby: [{failure: <40>}, {failure: <30>}], idle_ageing: 0.25}}}");
  run.expect("fleets/f/availability", 0.6);
}

TEST_CASE("a spare that fails to start needs a repair") {
  const Worked run(
      "fleets: {f: {vehicle: {standby: [{failure: <40>}, {failure: <90>, repair: <5>}], start_failure: 1}}}");
  run.expect("fleets/f/broken", 0.05);
}

TEST_CASE("a machine takes its earliest way out, and is priced by its states") {
  const Worked run(R"(
fleets:
  f:
    size: 2
    vehicle: {start: new, down: dead, watch: {worn: worn}, transitions: [[new, dead, <50>], [new, worn, <30>], [worn, dead, <60>]]}
    revenue: 10 /h
    cost: {watch: {worn: 5 /h}})");
  run.expect("fleets/f/watch/worn", 0.6);
  run.expect("fleets/f/profit", 2 * (900 - 300) * 87.6);
}

TEST_CASE("the warm-up is left out, but not forgotten") {
  // Both need charge at 40: one charges 40-60, and the other queues until then and charges 60-80.
  const Worked run("stations: {s: }\nfleets: {f: {size: 2, discharge: <40>, charge: <20>, station: s, required: 1}}",
                   ", warmup: 50 h, times: [39 h, 40 h, 70 h]");
  run.expect("stations/s/queue_length", 0.2);
  run.expect("fleets/f/enough", 0.8);
  run.expect("fleets/f/availability_at", 1, 0);
  run.expect("fleets/f/availability_at", 0, 1);
  run.expect("fleets/f/availability_at", 0.5, 2);
}

TEST_CASE("a breakdown is followed past the horizon, so its length is not cut short") {
  const Worked run("fleets: {f: {vehicle: {failure: <95.1>, repair: <8.3>}}}", ", durations: [8 h, 8.3 h]");
  run.expect("fleets/f/maintainability", 0, 0);
  run.expect("fleets/f/maintainability", 1, 1);
  run.expect("fleets/f/broken", 0.049);
}
