// Failures, repairs and outages do not depend on charging here, so the general Equipment makes them, one at a time.
// Between two of them only the number of vehicles that need charge moves, and that is done in the lanes.
#include "sim/engine/counted/counted.hpp"

#include <cassert>
#include <optional>

#include "sim/engine/counted/birth_death.hpp"
#include "sim/engine/plan/fleet_tally.hpp"
#include "sim/engine/reliability/equipment.hpp"

namespace evram::engine {
namespace {

/// The replications of one island that pass through one lane.
class CountedIsland {
 public:
  CountedIsland(const Job& job, BirthDeathLanes& lanes, int lane, ProgressReporter& reporter)
      : plan_(*job.plan),
        island_(*job.island),
        fleet_(plan_.scenario().fleets[island_.fleets[0]]),
        station_(fleet_.station ? place_in(island_.stations, *fleet_.station) : -1),
        stream_(stream_name("fleets", fleet_.name, "counts")),
        lanes_(lanes),
        lane_(lane),
        reporter_(reporter),
        equipment_(plan_, island_),
        tally_(plan_, island_.fleets[0]),
        needed_charge_(fleet_.vehicle->empty() ? 0 : fleet_.size) {
    lanes.discharge_rate[lane] = rate(fleet_.discharge);
    lanes.required[lane] = fleet_.required.value_or(0);
  }

  const Island& island() const { return island_; }

  /// Takes up the job's replications in turn.
  void begin(const Job& job) {
    job_ = job;
    done_ = 0;
    start();
  }

  /// Handles what is due once the lane has no time left. False when the job is finished.
  bool resume() {
    end_stretch();
    while (target() <= now_) {
      if (equipment_.next_time() <= now_) {
        if (const auto change = equipment_.step(); change && change->kind == model::Kind::fleet) react(*change);
      } else if (!pass_observation()) {
        return false;
      }
    }
    aim();
    return true;
  }

  /// Reports how far the lane has come.
  void report() {
    const double reached = now_ - lanes_.time_left[lane_];
    reporter_.add(0, (reached - reported_) * island_.cost / plan_.scenario().run.horizon);
    reported_ = reached;
  }

 private:
  double& needing() { return lanes_.needing[lane_]; }
  Population& vehicles() { return equipment_.vehicles(0); }
  double target() const { return std::min(equipment_.next_time(), plan_.observation_times()[next_observation_].time); }

  void start() {
    const ReplicationId replication = job_.replication(done_);
    equipment_.start(replication, job_.sums());
    generator_ = Generator(replication, stream_);
    lanes_.generators.seed_lane(lane_, generator_);
    next_observation_ = 0;
    now_ = 0;
    reported_ = 0;
    needed_before_ = 0;
    needing() = 0;
  }

  /// Sets the lane off towards the next moment that needs attention. `now_` is that moment from here on.
  void aim() {
    powered_ = station_ < 0 || equipment_.is_powered(station_);
    lanes_.operational[lane_] = vehicles().up_count();
    lanes_.chargers[lane_] = station_ < 0 ? fleet_.size : equipment_.chargers(station_).up_count();
    lanes_.charge_rate[lane_] = powered_ ? rate(fleet_.charge) : 0;
    lanes_.time_left[lane_] = target() - now_;
    needed_before_ = needing();
    now_ = target();
  }

  /// Moves the lane's sums to the row. Each event is a discharge or a charge, so the change in the count tells them
  /// apart.
  void end_stretch() {
    const auto take = [&](BirthDeathLanes::Each& sums) { return std::exchange(sums[lane_], 0); };
    const double events = take(lanes_.events);
    const double charges = (events - (needing() - needed_before_)) / 2;
    job_.sums()[events_column] += events;
    tally_.add(job_.sums(),
               {take(lanes_.service_hours), take(lanes_.queued_hours), take(lanes_.plugged_hours),
                take(lanes_.enough_hours), charges},
               now_, powered_);
  }

  /// Every working vehicle was as likely to break, so the count gives the chance that this one needed charge.
  void react(const Equipment::Change& change) {
    std::uint8_t& needed = needed_charge_[change.unit];
    if (change.up) {
      needing() += needed;
    } else {
      needed = generator_.uniform() * (vehicles().up_count() + 1) < needing() ? 1 : 0;
      needing() -= needed;
    }
    assert(needing() >= 0 && needing() <= vehicles().up_count());
  }

  /// After the last observation it starts the next replication. False if the job has no more.
  bool pass_observation() {
    tally_.observe(job_.sums(), plan_.observation_times()[next_observation_], vehicles().up_count() - needing(),
                   fleet_.size - vehicles().downtime().ever_down());
    ++next_observation_;
    if (next_observation_ < std::ssize(plan_.observation_times())) return true;
    equipment_.finish_breakdowns(reporter_);
    equipment_.finish();
    report();
    ++done_;
    if (done_ == job_.count) return false;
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
  ProgressReporter& reporter_;
  Equipment equipment_;
  FleetTally tally_;
  std::vector<std::uint8_t> needed_charge_;  // by vehicle, when it broke

  Job job_{};
  std::int64_t done_ = 0;
  Generator generator_;
  int next_observation_ = 0;
  double now_ = 0, reported_ = 0, needed_before_ = 0;
  bool powered_ = true;
};

/// Runs jobs side by side, one in each lane.
class Lanes {
 public:
  Lanes(std::span<const Job> jobs, ProgressReporter& reporter) : jobs_(jobs), reporter_(reporter) {}

  void run() {
    for (std::int64_t call = 1; attend(); ++call) {
      step_lanes(pair_);
      if (call % 256 > 0) continue;
      for (auto& island : islands_)
        if (island) island->report();
      reporter_.flush();
    }
  }

 private:
  /// Gives every lane that has stopped something to do. False when there is nothing for any.
  bool attend() {
    unsigned stopped = 0;  // a bit for each lane, gathered without a branch
    for (int i = 0; i < counted_lanes; ++i)
      stopped |= static_cast<unsigned>(pair_[i / lane_count].time_left[i % lane_count] == 0) << i;
    for (stopped &= open_; stopped != 0; stopped &= stopped - 1) {
      const int i = std::countr_zero(stopped);
      if (!islands_[i] || !islands_[i]->resume()) refill(i);
    }
    return open_ != 0;
  }

  /// Gives a lane the next job, or closes it if there is none.
  void refill(int i) {
    std::optional<CountedIsland>& island = islands_[i];
    while (!jobs_.empty()) {
      const Job& job = jobs_.front();
      jobs_ = jobs_.subspan(1);
      if (!island || &island->island() != job.island)
        island.emplace(job, pair_[i / lane_count], i % lane_count, reporter_);
      island->begin(job);
      if (island->resume()) return;
    }
    island.reset();
    open_ &= ~(1U << i);
  }

  BirthDeathPair pair_;
  std::span<const Job> jobs_;
  ProgressReporter& reporter_;
  std::array<std::optional<CountedIsland>, counted_lanes> islands_;
  unsigned open_ = (1U << counted_lanes) - 1;  // a bit for each lane that has work, or may yet get some
};

}  // namespace

void simulate_counted(std::span<const Job> jobs, ProgressReporter& reporter) { Lanes(jobs, reporter).run(); }

}  // namespace evram::engine
