// Failures, repairs and outages do not depend on charging here, so the general Equipment makes them, one at a time.
// Between two of them only the number of vehicles that need charge moves, and that is done in the lanes.
#include "sim/engine/counted/counted.hpp"

#include <optional>

#include "sim/engine/counted/birth_death.hpp"
#include "sim/engine/plan/fleet_tally.hpp"
#include "sim/engine/reliability/equipment.hpp"

namespace evram::engine {
namespace {

/// The replications of one island that pass through one lane.
class CountedIsland {
 public:
  CountedIsland(const Job& job, BirthDeathLanes& lanes, int lane, ProgressReporter& pulse)
      : plan_(*job.plan),
        island_(*job.island),
        fleet_(plan_.scenario().fleets[island_.fleets[0]]),
        station_(fleet_.station ? place_in(island_.stations, *fleet_.station) : -1),
        stream_(stream_name("fleets", fleet_.name, "counts")),
        lanes_(lanes),
        lane_(lane),
        pulse_(pulse),
        equipment_(plan_, island_),
        sheet_(plan_, island_.fleets[0]),
        needed_charge_(fleet_.vehicle->empty() ? 0 : fleet_.size) {
    lanes.discharge_rate[lane] = rate(fleet_.discharge);
    lanes.required[lane] = fleet_.required.value_or(0);
  }

  const Island& island() const { return island_; }

  /// Takes up the job's replications in turn.
  void begin(const Job& job) {
    job_ = job, done_ = 0;
    start();
  }

  /// Handles what is due once the lane has no time left. False when the job is finished.
  bool resume() {
    book();
    while (target() <= now_) {
      if (equipment_.next_time() <= now_) {
        if (const auto change = equipment_.step(); change && change->kind == model::Kind::fleet) react(*change);
      } else if (!pass_mark()) {
        return false;
      }
    }
    aim();
    return true;
  }

  /// Tells the pulse how far the lane has come.
  void report() {
    const double reached = now_ - lanes_.time_left[lane_];
    pulse_.beat(0, (reached - std::exchange(reported_, reached)) * island_.cost / plan_.scenario().run.horizon);
  }

 private:
  double& needing() { return lanes_.needing[lane_]; }
  Population& vehicles() { return equipment_.vehicles(0); }
  double target() const { return std::min(equipment_.next_time(), plan_.marks()[mark_].time); }

  void start() {
    const ReplicationId trial = job_.trial(done_);
    equipment_.start(trial, job_.row);
    generator_ = Generator(trial, stream_);
    lanes_.generators.seed_lane(lane_, generator_);
    mark_ = 0, now_ = reported_ = needed_before_ = needing() = 0;
  }

  /// Sets the lane off towards the next moment that needs attention. `now_` is that moment from here on.
  void aim() {
    powered_ = station_ < 0 || equipment_.is_powered(station_);
    lanes_.sound[lane_] = vehicles().up_count();
    lanes_.chargers[lane_] = station_ < 0 ? fleet_.size : equipment_.chargers(station_).up_count();
    lanes_.charge_rate[lane_] = powered_ ? rate(fleet_.charge) : 0;
    lanes_.time_left[lane_] = target() - now_;
    needed_before_ = needing();
    now_ = target();
  }

  void book() {
    const auto take = [&](BirthDeathLanes::Each& sums) { return std::exchange(sums[lane_], 0); };
    const double events = take(lanes_.events), charges = (events - (needing() - needed_before_)) / 2;
    job_.row[tally::events] += events;
    sheet_.book(job_.row,
                {take(lanes_.service_hours), take(lanes_.queued_hours), take(lanes_.plugged_hours),
                 take(lanes_.enough_hours), charges},
                now_, powered_);
  }

  /// Every sound vehicle was as likely to break, so the count gives the chance that this one needed charge.
  void react(const Equipment::Change& change) {
    std::uint8_t& needed = needed_charge_[change.unit];
    if (!change.up) needed = generator_.uniform() * (vehicles().up_count() + 1) < needing();
    needing() += change.up ? needed : -needed;
  }

  bool pass_mark() {
    sheet_.note(job_.row, plan_.marks()[mark_], vehicles().up_count() - needing(),
                fleet_.size - vehicles().log().ever_down());
    if (++mark_ < std::ssize(plan_.marks())) return true;
    equipment_.finish_breakdowns(pulse_);
    equipment_.finish();
    report();
    if (++done_ == job_.count) return false;
    start();
    return true;
  }

  const Plan& plan_;
  const Island& island_;
  const model::Fleet& fleet_;
  int station_;  // -1 if each vehicle has a charger of its own
  std::uint64_t stream_;
  BirthDeathLanes& lanes_;
  int lane_;
  ProgressReporter& pulse_;
  Equipment equipment_;
  FleetTally sheet_;
  std::vector<std::uint8_t> needed_charge_;  // by vehicle, when it broke

  Job job_{};
  std::int64_t done_ = 0;
  Generator generator_;
  int mark_ = 0;
  double now_ = 0, reported_ = 0, needed_before_ = 0;
  bool powered_ = true;
};

class Lanes {
 public:
  Lanes(std::span<const Job> jobs, ProgressReporter& pulse) : jobs_(jobs), pulse_(pulse) {}

  void run() {
    for (std::int64_t call = 1; attend(); ++call) {
      step_lanes(pair_);
      if (call % 256 > 0) continue;
      for (auto& island : islands_)
        if (island) island->report();
      pulse_.flush();
    }
  }

 private:
  /// Gives every lane that has stopped something to do. False when there is nothing for any.
  bool attend() {
    unsigned stopped = 0;
    for (int i = 0; i < counted_lanes; ++i) stopped |= (pair_[i / lane_count].time_left[i % lane_count] == 0) << i;
    for (stopped &= open_; stopped != 0; stopped &= stopped - 1) {
      const int i = std::countr_zero(stopped);
      if (!islands_[i] || !islands_[i]->resume()) refill(i);
    }
    return open_ != 0;
  }

  void refill(int i) {
    std::optional<CountedIsland>& island = islands_[i];
    while (!jobs_.empty()) {
      const Job& job = jobs_.front();
      jobs_ = jobs_.subspan(1);
      if (!island || &island->island() != job.island)
        island.emplace(job, pair_[i / lane_count], i % lane_count, pulse_);
      island->begin(job);
      if (island->resume()) return;
    }
    island.reset();
    open_ &= ~(1U << i);
  }

  BirthDeathPair pair_;
  std::span<const Job> jobs_;
  ProgressReporter& pulse_;
  std::array<std::optional<CountedIsland>, counted_lanes> islands_;
  unsigned open_ = (1U << counted_lanes) - 1;  // a bit for each lane that has work, or may yet get some
};

}  // namespace

void simulate_counted(std::span<const Job> jobs, ProgressReporter& pulse) { Lanes(jobs, pulse).run(); }

}  // namespace evram::engine
