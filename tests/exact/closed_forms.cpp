// Values against textbook formulas.
#include <cmath>
#include <numbers>
#include <numeric>

#include "tests/exact/solved.hpp"
#include "tests/support/catch.hpp"

namespace evram::exact::test {
namespace {

// `sources` each call at rate `call` on `servers`, which each serve at rate `serve`.
struct FiniteSource {
  FiniteSource(int sources, int servers, double call, double serve) {
    for (int n = 1; n <= sources; ++n)
      chance.push_back(chance.back() * (sources - n + 1) * call / (std::min(n, servers) * serve));
    const double total = std::accumulate(chance.begin(), chance.end(), 0.0);
    for (int n = 0; n <= sources; ++n) {
      chance[n] /= total;
      busy += std::min(n, servers) * chance[n];
      queued += std::max(n - servers, 0) * chance[n];
    }
  }

  std::vector<double> chance{1};  // of each number of calls
  double busy = 0;
  double queued = 0;
};

TEST_CASE("one part follows the two-state formulas") {
  const Solved s(R"(
run: {horizon: 30 h, warmup: 5 h, times: [0 h, 10 h], durations: [2 h]}
fleets: {f: {size: 3, vehicle: {failure: 20 h, repair: 5 h}, required: 2}})");
  const double down = 0.2 * (1 - (std::exp(-0.25 * 5) - std::exp(-0.25 * 30)) / (0.25 * 25));
  CHECK_THAT(s("fleets/f/broken"), near(down));
  CHECK_THAT(s("fleets/f/failures"), near(8760 * (1 - down) / 20));
  CHECK_THAT(s("fleets/f/repair_hours"), near(8760 * down));
  CHECK_THAT(s("fleets/f/mean_up_time"), near(20));
  CHECK_THAT(s("fleets/f/mean_down_time"), near(5));
  CHECK(s("fleets/f/availability_at", 0) == 1);
  CHECK_THAT(s("fleets/f/availability_at", 1), near(0.8 + 0.2 * std::exp(-2.5)));
  CHECK_THAT(s("fleets/f/reliability_at", 1), near(std::exp(-0.5)));
  CHECK_THAT(s("fleets/f/maintainability"), near(1 - std::exp(-0.4)));
  CHECK_THAT(s("fleets/f/steady_enough"), near(0.8 * 0.8 * 0.8 + 3 * 0.8 * 0.8 * 0.2));
  CHECK_THAT(s("fleets/f/mttf"), near(20));
}

TEST_CASE("a workshop is the machine-repair queue") {
  const Solved s(R"(
run: {horizon: 10 h}
workshops: {w: {crews: 3}}
fleets: {f: {size: 20, vehicle: {failure: 50 h, repair: 8 h}, workshop: w, required: 19}})");
  const FiniteSource queue(20, 3, 1.0 / 50, 1.0 / 8);
  const double wait = queue.queued / (queue.busy / 8);
  CHECK(s.note("fleets/f/broken") == "chain of 21 states");
  CHECK_THAT(s("fleets/f/steady_broken"), near((queue.busy + queue.queued) / 20));
  CHECK_THAT(s("fleets/f/steady_enough"), near(queue.chance[0] + queue.chance[1]));
  CHECK_THAT(s("fleets/f/steady_mean_down_time"), near(wait + 8));
  CHECK_THAT(s("workshops/w/steady_utilisation"), near(queue.busy / 3));
  CHECK_THAT(s("workshops/w/steady_queue_length"), near(queue.queued));
  CHECK_THAT(s("workshops/w/steady_mean_wait"), near(wait));
}

TEST_CASE("a breakdown waits for the repairs ahead of it, and for no later one") {
  const Solved s(R"(
run: {horizon: 10 h, durations: [3 h]}
workshops: {w: {crews: 1}}
fleets: {f: {size: 3, vehicle: {failure: 4 h, repair: 2 h}, workshop: w}})");
  // By the arrival theorem it finds the queue of the other two, and is over after that many repairs and its own.
  const auto ahead = FiniteSource(2, 1, 0.25, 0.5).chance;
  const double x = 1.5;
  const double lasting = std::exp(-x) * (ahead[0] + ahead[1] * (1 + x) + ahead[2] * (1 + x + x * x / 2));
  CHECK_THAT(s("fleets/f/steady_maintainability"), near(1 - lasting));
}

TEST_CASE("a station is the finite-source queue") {
  const Solved s(R"(
run: {horizon: 10 h}
stations: {s: {chargers: 3}}
fleets: {f: {size: 12, discharge: 7 h, charge: 2 h, station: s}})");
  const FiniteSource queue(12, 3, 1.0 / 7, 0.5);
  CHECK_THAT(s("fleets/f/steady_availability"), near(1 - (queue.busy + queue.queued) / 12));
  CHECK_THAT(s("fleets/f/steady_charges"), near(8760 * queue.busy / 2 / 12));
  CHECK_THAT(s("fleets/f/steady_mean_wait"), near(queue.queued / (queue.busy / 2)));
  CHECK_THAT(s("stations/s/steady_utilisation"), near(queue.busy / 3));
  CHECK_THAT(s("stations/s/steady_queue_length"), near(queue.queued));
}

TEST_CASE("an outage stretches a charge, and a vehicle plugs in during one") {
  const Solved s(R"(
run: {horizon: 10 h}
grids: {g: {failure: 3 h, repair: 2 h}}
stations: {s: {chargers: 50, grid: g}}
fleets: {f: {size: 50, discharge: 6 h, charge: {gamma: {mean: 4 h, sd: 2 h}}, station: s}})");
  // A charge ends with the grid up. The next waits out the outage that it begins in, and 4/3 more on average.
  const double begins_dark = 0.4 * (1 - (1.0 / 6) / (1.0 / 6 + 1.0 / 3 + 1.0 / 2));
  const double waiting = 2 * (begins_dark + 4.0 / 3);
  const double cycle = 6 + 4 + waiting;
  CHECK(s.note("fleets/f/availability") == "chain of 10 states");
  CHECK_THAT(s("fleets/f/steady_availability"), near(6 / cycle));
  CHECK_THAT(s("fleets/f/steady_waiting_in_outage"), near(waiting / cycle));
  CHECK_THAT(s("fleets/f/steady_charges"), near(8760 / cycle));
  CHECK(s("stations/s/queue_length") == 0);
}

TEST_CASE("a use clock runs only in service, or while delivering") {
  const Solved s(R"(
run: {horizon: 10 h}
stations: {s: {chargers: 1, charger: {failure: 30 h, repair: 5 h, clock: use}}}
fleets: {f: {vehicle: {failure: 60 h, repair: 10 h, clock: use}, discharge: 7 h, charge: 3 h, station: s}})");
  const double charge = 3 * (1 + 5.0 / 30);
  const double cycle = 7 * (1 + 10.0 / 60) + charge;
  CHECK_THAT(s("fleets/f/steady_availability"), near(7 / cycle));
  CHECK_THAT(s("stations/s/steady_failures"), near(8760 * 3.0 / 30 / cycle));
  CHECK_THAT(s("fleets/f/mttf"), near(60 + 60.0 / 7 * charge));
}

TEST_CASE("standby lives") {
  const auto life = [](const std::string& members, const std::string& more) {
    return Solved(R"(
run: {horizon: 10 h}
blocks: {a: {failure: 10 h}, b: {failure: 20 h}, c: {failure: 40 h}, r: {failure: 10 h, repair: 2 h}}
fleets: {f: {vehicle: {standby: )" +
                  members + more + "}}}")("fleets/f/mttf");
  };
  CHECK_THAT(life("[a, b, c]", ""), near(70));
  CHECK_THAT(life("[a, b, c]", ", start_failure: 0.25"), near(10 + 0.75 * 60));
  CHECK_THAT(life("[a, b]", ", idle_ageing: 0.5"), near(10 + 20 * 0.1 / (0.1 + 0.025)));
  CHECK_THAT(life("[r, b]", ""), near((0.1 + 0.05 + 0.5) / (0.1 * 0.05)));
}

TEST_CASE("a machine gives its watch and its profit") {
  const Solved s(R"(
run: {horizon: 10 h}
blocks:
  m:
    start: gas
    down: [stopped]
    watch: {busy: [petrol, stopped]}
    transitions: [[gas, petrol, 0.5 /h], [petrol, gas, 2 /h], [petrol, stopped, 0.8 /h], [stopped, petrol, 3 /h]]
fleets:
  f: {size: 4, vehicle: m, revenue: 10 /h, cost: {watch: {busy: 3 /h}}}
  twins: {vehicle: {parallel: [{copies: 2, of: m}]}})");
  const double total = 0.5 * 0.8 + 0.5 * 3 + 2 * 3;
  const double up = 2.5 * 3 / total;
  const double busy = 1 - 2 * 3 / total;
  CHECK_THAT(s("fleets/f/steady_watch/busy"), near(busy));
  CHECK_THAT(s("fleets/f/steady_profit"), near(4 * 8760 * (10 * up - 3 * busy)));
  CHECK_THAT(s("fleets/f/mttf"), near(3.3 / 0.4));
  CHECK_THAT(s("fleets/twins/watch/busy"), near(s("fleets/f/watch/busy")));
  CHECK_THAT(s("fleets/twins/steady_broken"), near((1 - up) * (1 - up)));
}

TEST_CASE("parts that are never repaired may have any law") {
  const Solved s(R"(
run: {horizon: 10 h, warmup: 2 h, times: [5 h]}
blocks: {pack: {failure: {weibull: {shape: 2, scale: 8 h}}}}
fleets:
  voted: {vehicle: {need: 2, of: [{copies: 3, of: pack}]}}
  fixed: {vehicle: {failure: {fixed: 4 h}}}
  uniform: {vehicle: {failure: {uniform: [4 h, 8 h]}}}
  lognormal: {vehicle: {failure: {lognormal: {mean: 7 h, sd: 9 h}}}}
  gamma: {vehicle: {failure: {gamma: {mean: 7 h, sd: 1 min}}}})");
  const auto voted = [](double t) { return 3 * std::exp(-2 * t * t / 64) - 2 * std::exp(-3 * t * t / 64); };
  CHECK_THAT(s("fleets/voted/reliability_at"), near(voted(5)));
  CHECK_THAT(s("fleets/voted/failures"), near(8760 * (voted(2) - voted(10)) / 8));
  CHECK_THAT(s("fleets/voted/mttf"), near(4 * std::sqrt(std::numbers::pi) * (3 / std::sqrt(2) - 2 / std::sqrt(3))));
  CHECK(std::isinf(s("fleets/voted/mean_down_time")));
  CHECK_FALSE(s.has("fleets/voted/steady_mean_up_time"));
  CHECK_THAT(s("fleets/fixed/availability"), near(0.25));
  CHECK_THAT(s("fleets/fixed/failures"), near(8760.0 / 8));
  CHECK_THAT(s("fleets/uniform/availability"), near(0.5));
  CHECK_THAT(s("fleets/lognormal/mttf"), near(7));
  CHECK_THAT(s("fleets/gamma/mttf"), near(7));
}

TEST_CASE("with any laws a series has a reliability, and independent parts have a long run") {
  const Solved s(R"(
run: {horizon: 10 h, times: [5 h]}
blocks:
  a: {failure: {weibull: {shape: 2, scale: 8 h}}, repair: {fixed: 1 h}}
  b: {failure: {uniform: [0 h, 20 h]}, repair: {lognormal: {mean: 2 h, sd: 1 h}}}
workshops: {w: {crews: 1}}
grids: {g: b}
stations: {s: {chargers: 2, charger: b, grid: g}}
fleets: {f: {size: 500, vehicle: {series: [a, b]}, workshop: w}})");
  CHECK_THAT(s("fleets/f/reliability_at"), near(std::exp(-25.0 / 64) * 0.75));
  CHECK_THAT(s("stations/s/steady_uptime"), near(100.0 / 144));
  CHECK_THAT(s("grids/g/steady_outages"), near(8760.0 / 12));
  CHECK(s.note("fleets/f/broken") == "`a` has a Weibull failure time");
  CHECK(s.note("grids/g/availability") == "`b` has a uniform failure time");
}

TEST_CASE("tiny chances keep their relative accuracy") {
  const Solved s(R"(
run: {horizon: 30 years}
blocks: {channel: {failure: 1e-7 /h, repair: 1000 /h}, pair: {parallel: [{copies: 2, of: channel}]}}
workshops: {w: {crews: 1}}
fleets: {shared: {vehicle: pair, workshop: w}, apart: {vehicle: pair}})");
  const double ratio = 1e-10;
  const double down = 2 * ratio * ratio / (1 + 2 * ratio + 2 * ratio * ratio);
  CHECK_THAT(s("fleets/shared/steady_broken"), near(down));
  CHECK_THAT(s("fleets/shared/broken"), near(down * (1 - 2e-3 / (30 * 8760))));
  CHECK_THAT(s("fleets/shared/mttf"), near((3e-7 + 1000) / 2e-14));
  CHECK_THAT(s("fleets/apart/broken"), near(std::pow(ratio / (1 + ratio), 2) * (1 - 1.5e-3 / (30 * 8760))));
}

TEST_CASE("a vehicle that starts down has no first life") {
  const Solved s(R"(
run: {horizon: 4 h}
blocks: {late: {start: coming, down: [coming], transitions: [[coming, here, 2 h]]}, a: {failure: 1e12 h, repair: 1 h}}
fleets: {f: {vehicle: {series: [a, late]}}})");
  CHECK(s("fleets/f/mttf") == 0);
  CHECK(s("fleets/f/reliability_at") == 0);
  CHECK_THAT(s("fleets/f/broken_by/late"), near((1 - std::exp(-2)) / 2));
}

}  // namespace
}  // namespace evram::exact::test
