// The yardstick for speed in kWh and kW: the workloads `timetable` and `hub` on a textbook event engine
// (std::priority_queue, std::mt19937_64, one thread). At each event it shares out power in a pass over the ports.
// Usage: baseline_power hub REPLICATIONS, or baseline_power DUTIES.csv REPLICATIONS
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <deque>
#include <fstream>
#include <queue>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr double year = 8760, never = INFINITY;
std::mt19937_64 generator(1);

double exponential(double mean) { return mean * std::exponential_distribution<double>()(generator); }

std::lognormal_distribution<double> lognormal(double mean, double sd) {
  const double variance = std::log1p(sd * sd / (mean * mean));
  return std::lognormal_distribution<double>(std::log(mean) - variance / 2, std::sqrt(variance));
}

struct Event {
  enum Kind { bus_returns, grid_changes, charger_changes, bus_changes, bus_leaves, visitor_comes };

  double time;
  Kind kind;
  int index = 0, trip = 0;

  bool operator<(const Event& other) const { return time != other.time ? time > other.time : kind > other.kind; }
};

struct Layout {
  int chargers;
  double charger_life, charger_repair, site_limit;
  std::vector<double> tops, powers;  // of each band of the taper; the powers fall
};

struct Vehicle {
  double stored = 0, full = 0, patience = never;
  int port = -1, band = 0;
};

class Station {
 public:
  explicit Station(Layout layout) : layout_(std::move(layout)) {}
  virtual ~Station() = default;

 protected:
  virtual void handle(const Event& event) = 0;
  virtual void gone(int vehicle, bool is_full) = 0;

  void reset() {
    events_ = {};
    now_ = 0;
    hours_at_station_ = 0;
    has_grid_ = true;
    queue_.clear();
    plugged_.clear();
    idle_.clear();
    works_.assign(layout_.chargers, true);
    for (int port = 0; port < layout_.chargers; ++port) {
      idle_.push_back(port);
      events_.push({exponential(layout_.charger_life), Event::charger_changes, port});
    }
    events_.push({exponential(grid_life), Event::grid_changes});
  }

  void run_year() {
    while (true) {
      while (!idle_.empty() && !queue_.empty()) plug_in();
      share_power();
      const auto [wait, vehicle] = first_to_change();
      const double next = std::min(now_ + wait, events_.top().time);
      const bool is_event = events_.top().time < now_ + wait;
      advance(std::min(next, year));
      if (next >= year) return;
      if (is_event) {
        pop_event();
      } else {
        end_band(vehicle);
      }
    }
  }

  void take_away(int vehicle) {
    const int port = vehicles_[vehicle].port;
    vehicles_[vehicle].port = -1;
    if (port < 0) {
      std::erase(queue_, vehicle);
      return;
    }
    std::erase(plugged_, vehicle);
    if (works_[port]) idle_.push_back(port);
  }

  std::priority_queue<Event> events_;
  std::vector<Vehicle> vehicles_;
  std::deque<int> queue_;
  double now_ = 0, hours_at_station_ = 0;

 private:
  static constexpr double grid_life = 60 * 24, grid_repair = 3;

  int bands() const { return static_cast<int>(layout_.tops.size()); }

  void plug_in() {
    Vehicle& vehicle = vehicles_[queue_.front()];
    plugged_.push_back(queue_.front());
    queue_.pop_front();
    vehicle.port = idle_.back();
    idle_.pop_back();
    vehicle.band = 0;
    while (vehicle.band + 1 < bands() && vehicle.stored >= layout_.tops[vehicle.band] * vehicle.full) ++vehicle.band;
  }

  void share_power() {
    std::array<int, 3> counts{};
    for (const int vehicle : plugged_) ++counts[vehicles_[vehicle].band];
    double left = has_grid_ ? layout_.site_limit : 0;
    int takers = static_cast<int>(plugged_.size());
    for (int band = bands() - 1; band >= 0 && takers > 0; --band) {
      power_[band] = std::min(layout_.powers[band], left / takers);
      left -= counts[band] * power_[band];
      takers -= counts[band];
    }
  }

  /// How long until a vehicle ends its band or its patience, and which.
  std::pair<double, int> first_to_change() const {
    std::pair first(never, -1);
    for (const int index : plugged_) {
      const Vehicle& vehicle = vehicles_[index];
      const double energy = layout_.tops[vehicle.band] * vehicle.full - vehicle.stored;
      const double wait = has_grid_ ? energy / power_[vehicle.band] : vehicle.patience;
      if (wait < first.first) first = {wait, index};
    }
    for (const int index : queue_)
      if (vehicles_[index].patience < first.first) first = {vehicles_[index].patience, index};
    return {std::max(0.0, first.first), first.second};
  }

  void advance(double time) {
    const double hours = time - now_;
    now_ = time;
    hours_at_station_ += hours * static_cast<double>(plugged_.size() + queue_.size());
    for (const int index : plugged_) {
      vehicles_[index].stored += hours * power_[vehicles_[index].band];
      if (!has_grid_) vehicles_[index].patience -= hours;
    }
    for (const int index : queue_) vehicles_[index].patience -= hours;
  }

  void end_band(int index) {
    const bool is_charging = has_grid_ && vehicles_[index].port >= 0;
    if (is_charging) {
      ++vehicles_[index].band;
      if (vehicles_[index].band < bands()) return;
    }
    take_away(index);
    gone(index, is_charging);
  }

  void pop_event() {
    const Event event = events_.top();
    events_.pop();
    if (event.kind == Event::charger_changes) return change_charger(event.index);
    if (event.kind != Event::grid_changes) return handle(event);
    has_grid_ = !has_grid_;
    events_.push({now_ + exponential(has_grid_ ? grid_life : grid_repair), Event::grid_changes});
  }

  void change_charger(int port) {
    works_[port] = !works_[port];
    const double mean = works_[port] ? layout_.charger_life : layout_.charger_repair;
    events_.push({now_ + exponential(mean), Event::charger_changes, port});
    if (works_[port]) return idle_.push_back(port);
    if (std::erase(idle_, port) > 0) return;
    const int displaced = *std::ranges::find(plugged_, port, [&](int index) { return vehicles_[index].port; });
    take_away(displaced);
    queue_.push_front(displaced);
  }

  Layout layout_;
  std::vector<int> plugged_, idle_;
  std::vector<bool> works_;
  std::array<double, 3> power_{};  // by band
  bool has_grid_ = true;
};

class Depot : public Station {
 public:
  explicit Depot(const std::string& file) : Station({80, 4000, 72, 3600, {0.8, 0.95, 1}, {150, 75, 30}}) {
    std::ifstream table(file);
    for (std::string line; std::getline(table, line);) {
      std::array<int, 5> n{};
      if (std::sscanf(line.c_str(), "%d:%d,%d:%d,%d", &n[0], &n[1], &n[2], &n[3], &n[4]) != 5) continue;
      const double leave = n[0] + n[1] / 60.0;
      duties_.push_back({leave, n[2] + n[3] / 60.0 - leave, static_cast<double>(n[4])});
    }
  }

  /// Gives the availability.
  double replicate() {
    reset();
    vehicles_.assign(size, {capacity, capacity});
    buses_.assign(size, {});
    hours_broken_ = 0;
    for (int bus = 0; bus < size; ++bus) events_.push({exponential(life), Event::bus_changes, bus});
    events_.push({duties_.at(0).leave, Event::bus_leaves, 0});
    run_year();
    return 1 - (hours_at_station_ + hours_broken_) / (size * year);
  }

 private:
  static constexpr int size = 132;
  static constexpr double capacity = 440, reserve = 44, life = 1200, repair = 30;

  struct Duty {
    double leave, length, distance;
  };

  struct Bus {
    bool works = true, is_out = false;
    double left_at = 0, power = 0;
    int trips = 0;
  };

  void handle(const Event& event) override {
    if (event.kind == Event::bus_leaves) return dispatch(event.index);
    if (event.kind == Event::bus_changes) return change_bus(event.index);
    if (event.trip != buses_[event.index].trips) return;  // it broke down on the way
    come_back(event.index);
    queue_.push_back(event.index);
  }

  void gone(int vehicle, bool /*is_full*/) override { vehicles_[vehicle].stored = capacity; }

  void dispatch(int number) {
    const int daily = static_cast<int>(duties_.size());
    const int next_day = (number + 1) / daily;
    events_.push({24.0 * next_day + duties_[(number + 1) % daily].leave, Event::bus_leaves, number + 1});
    const Duty& duty = duties_[number % daily];
    const double energy = duty.distance * consumption_(generator);
    int fullest = -1;
    for (int bus = 0; bus < size; ++bus)
      if (buses_[bus].works && !buses_[bus].is_out &&
          (fullest < 0 || vehicles_[bus].stored > vehicles_[fullest].stored))
        fullest = bus;
    if (fullest < 0 || vehicles_[fullest].stored < energy + reserve) return;
    take_away(fullest);
    buses_[fullest] = {true, true, now_, energy / duty.length, buses_[fullest].trips};
    events_.push({now_ + duty.length, Event::bus_returns, fullest, buses_[fullest].trips});
  }

  void come_back(int index) {
    Bus& bus = buses_[index];
    vehicles_[index].stored -= bus.power * (now_ - bus.left_at);
    bus.is_out = false;
    ++bus.trips;
  }

  void change_bus(int index) {
    Bus& bus = buses_[index];
    bus.works = !bus.works;
    const double hours = exponential(bus.works ? life : repair);
    events_.push({now_ + hours, Event::bus_changes, index});
    if (bus.works) {
      if (vehicles_[index].stored < capacity) queue_.push_back(index);
      return;
    }
    hours_broken_ += std::min(hours, year - now_);
    if (bus.is_out) return come_back(index);
    take_away(index);
  }

  std::vector<Duty> duties_;
  std::vector<Bus> buses_;
  std::lognormal_distribution<double> consumption_ = lognormal(1.4, 0.1);
  double hours_broken_ = 0;
};

class Hub : public Station {
 public:
  Hub() : Station({16, 1500, 48, 1400, {1}, {150}}) {}

  /// Gives the share of visitors who gave up.
  double replicate() {
    reset();
    vehicles_.clear();
    spare_.clear();
    left_ = 0;
    gave_up_ = 0;
    plan_arrival();
    run_year();
    return gave_up_ / left_;
  }

 private:
  /// Thins arrivals that come at the busiest hour's rate.
  void plan_arrival() {
    constexpr std::array weights{2, 1, 1, 1, 1, 2, 4, 7, 9, 10, 11, 12, 13, 13, 13, 14, 14, 13, 11, 9, 7, 5, 4, 3};
    constexpr double mean_weight = 7.5;
    constexpr double top_weight = 14;
    constexpr double top_rate = 22 * top_weight / mean_weight;
    std::uniform_real_distribution<double> height(0, top_weight);
    double time = now_ + exponential(1 / top_rate);
    while (height(generator) >= weights[static_cast<int>(time) % 24]) time += exponential(1 / top_rate);
    events_.push({time, Event::visitor_comes});
  }

  void handle(const Event& /*event*/) override {
    plan_arrival();
    if (queue_.size() >= 8) {
      ++left_;
      return;
    }
    if (spare_.empty()) {
      spare_.push_back(static_cast<int>(vehicles_.size()));
      vehicles_.emplace_back();
    }
    vehicles_[spare_.back()] = {0, energy_(generator), exponential(25.0 / 60)};
    queue_.push_back(spare_.back());
    spare_.pop_back();
  }

  void gone(int vehicle, bool is_full) override {
    spare_.push_back(vehicle);
    ++left_;
    if (!is_full) ++gave_up_;
  }

  std::vector<int> spare_;
  std::lognormal_distribution<double> energy_ = lognormal(42, 16);
  double left_ = 0, gave_up_ = 0;
};

template <class Model>
void print_mean(Model model, const char* measure, int replications) {
  double sum = 0;
  for (int i = 0; i < replications; ++i) sum += model.replicate();
  std::printf("{\"measure\": \"%s\", \"mean\": %.7f}\n", measure, sum / replications);
}

}  // namespace

int main(int count, char** words) {
  if (count != 3) {
    std::fputs("usage: baseline_power hub|DUTIES.csv REPLICATIONS\n", stderr);
    return 2;
  }
  const int replications = std::atoi(words[2]);
  if (std::string(words[1]) == "hub") {
    print_mean(Hub(), "stations/hub/gave_up", replications);
  } else {
    print_mean(Depot(words[1]), "fleets/buses/availability", replications);
  }
}
