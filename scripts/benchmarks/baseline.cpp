// The yardstick for speed: the four workloads of this folder on a textbook event engine
// (std::priority_queue, std::mt19937_64, one timer for each vehicle, part and charger, one thread).
// Usage: baseline independent|depot|operations|general REPLICATIONS
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <deque>
#include <queue>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr double year = 8760;
std::mt19937_64 generator(1);

struct Law {
  enum Kind { never, exponential, weibull, lognormal } kind = never;
  double a = 0, b = 0;

  double draw() const {
    static std::normal_distribution<double> normal;
    if (kind == exponential) return a * std::exponential_distribution<double>()(generator);
    if (kind == weibull) return std::weibull_distribution<double>(a, b)(generator);
    return std::exp(a + b * normal(generator));
  }
};

Law exponential(double mean) { return {Law::exponential, mean}; }
Law weibull(double shape, double scale) { return {Law::weibull, shape, scale}; }
Law lognormal(double mean, double sd) {
  const double variance = std::log1p(sd * sd / (mean * mean));
  return {Law::lognormal, std::log(mean) - variance / 2, std::sqrt(variance)};
}

struct Part {
  Law failure, repair;
};

struct Workload {
  double horizon = year;
  int vehicles = 200, chargers = 40, crews = 1 << 30;
  std::vector<Part> parts;
  Law discharge = exponential(8), charge = exponential(1.5);
  Part charger, grid{exponential(100), exponential(4)};
};

Workload workload(const std::string& name) {
  Workload w;
  if (name == "independent") {
    w = {15 * year, 1, 0, 1 << 30, {}, {}, {}, {}, {}};
    const double rates[][2] = {{.00741, .285}, {.00746, .668}, {.01624, .556},
                               {.01255, .342}, {.01825, .586}, {.01525, .345}};
    for (auto [failure, repair] : rates) w.parts.push_back({exponential(year / failure), exponential(year / repair)});
  } else if (name != "depot") {
    const bool general = name == "general";
    auto part = [&](double life, double repair) {
      return general ? Part{weibull(1.5, life), lognormal(repair, repair / 2)}
                     : Part{exponential(life), exponential(repair)};
    };
    w.crews = 8;
    w.parts = {part(20000, 72), part(15000, 24), part(12000, 12), part(10000, 36), part(18000, 48), part(2500, 8)};
    w.charger = part(1500, 48);
    w.grid = part(100, 4);
    if (general) {
      w.discharge = weibull(3, 9);
      w.charge = lognormal(1.5, .5);
    }
  }
  return w;
}

class Depot {
 public:
  explicit Depot(const Workload& w) : w_(w) {}
  unsigned long long events = 0;

  // Returns the share of vehicle time in service.
  double replicate() {
    reset();
    double in_service_hours = 0;
    while (calendar_.top().time < w_.horizon) {
      const Event event = calendar_.top();
      calendar_.pop();
      if (event.kind == activity_end && event.version != vehicles_[event.who].version) continue;
      in_service_hours += in_service_ * (event.time - now_);
      now_ = event.time;
      ++events;
      handle(event);
      while (!free_.empty() && !queue_.empty()) plug_in();
    }
    return (in_service_hours + in_service_ * (w_.horizon - now_)) / w_.horizon / w_.vehicles;
  }

 private:
  enum Kind { activity_end, part_fails, part_repaired, charger_flips, grid_flips };
  struct Event {
    double time;
    Kind kind;
    int who, version;
    bool operator<(const Event& other) const { return time > other.time; }
  };
  struct Vehicle {
    double remaining = 0;
    int version = 0, failed = 0, charger = -1;
    bool empty = false, running = false;
  };
  struct Charger {
    int vehicle = -1;
    bool up = true;
  };

  void reset() {
    while (!calendar_.empty()) calendar_.pop();
    vehicles_.assign(w_.vehicles, {});
    chargers_.assign(w_.chargers, {});
    free_.clear();
    queue_.clear();
    repairs_.clear();
    now_ = 0;
    busy_crews_ = 0;
    in_service_ = w_.vehicles;
    powered_ = true;
    calendar_.push({INFINITY, grid_flips, 0, 0});
    for (int v = 0; v < w_.vehicles; ++v) {
      if (w_.discharge.kind != Law::never) {
        vehicles_[v].remaining = w_.discharge.draw();
        resume(v);
      }
      for (int p = 0; p < parts(); ++p) schedule(w_.parts[p].failure, part_fails, v * parts() + p);
    }
    for (int c = 0; c < w_.chargers; ++c) {
      free_.push_back(c);
      schedule(w_.charger.failure, charger_flips, c);
    }
    schedule(w_.grid.failure, grid_flips, 0);
  }

  int parts() const { return static_cast<int>(w_.parts.size()); }

  void schedule(const Law& law, Kind kind, int who) {
    if (law.kind == Law::never) return;
    if (const double time = now_ + law.draw(); time < w_.horizon) calendar_.push({time, kind, who, 0});
  }

  // While a vehicle's timer runs, `remaining` holds its due time.
  void resume(int v) {
    Vehicle& vehicle = vehicles_[v];
    vehicle.running = true;
    vehicle.remaining += now_;
    calendar_.push({vehicle.remaining, activity_end, v, vehicle.version});
  }

  void pause(Vehicle& vehicle) {
    if (!vehicle.running) return;
    vehicle.running = false;
    vehicle.remaining -= now_;
    ++vehicle.version;
  }

  void plug_in() {
    const int v = queue_.front();
    const int c = free_.back();
    queue_.pop_front();
    free_.pop_back();
    vehicles_[v].charger = c;
    chargers_[c].vehicle = v;
    if (powered_) resume(v);
  }

  void unplug(Vehicle& vehicle) {
    Charger& charger = chargers_[vehicle.charger];
    if (charger.up) free_.push_back(vehicle.charger);
    vehicle.charger = -1;
    charger.vehicle = -1;
  }

  void handle(const Event& event) {
    if (event.kind == activity_end) return end_activity(event.who);
    if (event.kind == part_fails) return fail(event.who);
    if (event.kind == part_repaired) return repair(event.who);
    if (event.kind == charger_flips) return flip_charger(event.who);
    powered_ = !powered_;
    schedule(powered_ ? w_.grid.failure : w_.grid.repair, grid_flips, 0);
    for (const Charger& charger : chargers_) {
      if (charger.vehicle < 0) continue;
      if (powered_) {
        resume(charger.vehicle);
      } else {
        pause(vehicles_[charger.vehicle]);
      }
    }
  }

  void end_activity(int v) {
    Vehicle& vehicle = vehicles_[v];
    vehicle.running = false;
    vehicle.empty = !vehicle.empty;
    vehicle.remaining = (vehicle.empty ? w_.charge : w_.discharge).draw();
    if (vehicle.empty) {
      --in_service_;
      queue_.push_back(v);
    } else {
      ++in_service_;
      unplug(vehicle);
      resume(v);
    }
  }

  void fail(int part) {
    if (busy_crews_ < w_.crews) {
      ++busy_crews_;
      schedule(w_.parts[part % parts()].repair, part_repaired, part);
    } else {
      repairs_.push_back(part);
    }
    const int v = part / parts();
    Vehicle& vehicle = vehicles_[v];
    ++vehicle.failed;
    if (vehicle.failed != 1) return;  // it was down already
    pause(vehicle);
    if (!vehicle.empty)
      --in_service_;
    else if (vehicle.charger >= 0)
      unplug(vehicle);
    else
      queue_.erase(std::find(queue_.begin(), queue_.end(), v));
  }

  void repair(int part) {
    schedule(w_.parts[part % parts()].failure, part_fails, part);
    if (repairs_.empty()) {
      --busy_crews_;
    } else {
      schedule(w_.parts[repairs_.front() % parts()].repair, part_repaired, repairs_.front());
      repairs_.pop_front();
    }
    const int v = part / parts();
    --vehicles_[v].failed;
    if (vehicles_[v].failed != 0) return;
    if (vehicles_[v].empty) return queue_.push_back(v);
    ++in_service_;
    if (w_.discharge.kind != Law::never) resume(v);
  }

  void flip_charger(int c) {
    Charger& charger = chargers_[c];
    charger.up = !charger.up;
    schedule(charger.up ? w_.charger.failure : w_.charger.repair, charger_flips, c);
    if (charger.up) return free_.push_back(c);
    const int v = charger.vehicle;
    if (v < 0) {
      free_.erase(std::find(free_.begin(), free_.end(), c));
    } else {
      pause(vehicles_[v]);
      unplug(vehicles_[v]);
      queue_.push_front(v);
    }
  }

  const Workload& w_;
  std::priority_queue<Event> calendar_;
  std::vector<Vehicle> vehicles_;
  std::vector<Charger> chargers_;
  std::vector<int> free_;
  std::deque<int> queue_, repairs_;
  double now_ = 0;
  int busy_crews_ = 0, in_service_ = 0;
  bool powered_ = true;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: baseline independent|depot|operations|general REPLICATIONS\n", stderr);
    return 2;
  }
  const Workload w = workload(argv[1]);
  const long n = std::stol(argv[2]) * (w.vehicles == 1 ? 10000 : 1);
  Depot depot(w);
  double sum = 0;
  double squares = 0;
  for (long i = 0; i < n; ++i) {
    const double x = depot.replicate();
    sum += x;
    squares += x * x;
  }
  const double mean = sum / n;
  std::printf("{\"mean\": %.7f, \"stderr\": %.7f, \"events\": %llu}\n", mean,
              std::sqrt((squares / n - mean * mean) / (n - 1)), depot.events);
}
