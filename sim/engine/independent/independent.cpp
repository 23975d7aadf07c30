#include "sim/engine/independent/independent.hpp"

#include <memory>
#include <numeric>

#include "sim/engine/independent/vehicle_batch.hpp"

namespace evram::engine {
namespace {

/// Adds up the lanes, and clears them.
double take(LaneSums& sums) {
  const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
  sums = {};
  return total;
}

class IndependentFleet {
 public:
  IndependentFleet(const Plan& plan, const Island& island, ProgressReporter& reporter)
      : island_(island),
        fleet_(plan.scenario().fleets[island.fleets[0]]),
        run_(plan.scenario().run),
        columns_(plan.fleet_columns(island.fleets[0])),
        stream_(stream_name("fleets", fleet_.name, "vehicles")),
        reporter_(reporter),
        batch_{.block = fleet_.vehicle.get(), .run = &run_, .series = is_series(*fleet_.vehicle)} {
    for (const model::Leaf& leaf : fleet_.vehicle->leaves) {
      if (!is_never(leaf.part.repair)) batch_.repairable |= 1ULL << batch_.repair_rates.size();
      batch_.failure_rates.push_back(rate(leaf.part.failure));
      batch_.repair_rates.push_back(rate(leaf.part.repair));
    }
    batch_.scratch.resize(static_cast<std::size_t>(fleet_.vehicle->node_count()) * lane_count);
    batch_.down_hours.resize(fleet_.vehicle->leaves.size());
    batch_.down_at.resize(run_.times.size());
    batch_.failed_by.resize(run_.times.size());
    batch_.repaired_within.resize(run_.durations.size());
  }

  const Island& island() const { return island_; }

  /// A job's replications add to one row, so their vehicles may as well be stepped together. That fills the lanes even
  /// with one vehicle in a fleet.
  void run(const Job& job) {
    Generator generator(job.replication(0), stream_);
    batch_.generators.seed(generator);
    const std::int64_t vehicles = job.count * fleet_.size;
    for (std::int64_t unstarted = vehicles; unstarted > 0 || batch_.vehicles.size > 0;) {
      const std::int64_t started = top_up(unstarted);
      unstarted -= started;
      // Stepping a few finished places costs less than dropping each at once, unless they are all that there is.
      const int steps = batch_.vehicles.size > vehicle_batch_size / 8 ? 4 : 1;
      for (int step = 0; step < steps; ++step) advance(batch_);
      reporter_.add(steps * batch_.vehicles.size, static_cast<double>(started) * island_.cost / fleet_.size);
      drop_finished(batch_);
    }
    add_to(job.sums(), static_cast<double>(vehicles));
  }

 private:
  /// Shares vehicles among the free places, and says how many.
  std::int64_t top_up(std::int64_t unstarted) {
    Cohort& vehicles = batch_.vehicles;
    const std::int64_t each = std::clamp<std::int64_t>(unstarted / vehicle_batch_size, 1, 64);
    const int count = static_cast<int>(std::min<std::int64_t>(unstarted, vehicle_batch_size - vehicles.size));
    std::fill_n(&vehicles.now[vehicles.size], count, 0);
    std::fill_n(&vehicles.down_since[vehicles.size], count, -1);
    std::fill_n(&vehicles.word[vehicles.size], count, 0);
    std::fill_n(&batch_.successors[vehicles.size], count, each - 1);
    vehicles.size += count;
    return count * each;
  }

  void add_to(Row row, double vehicles) {
    double down_hours = 0;
    for (std::size_t part = 0; part < batch_.down_hours.size(); ++part) {
      const double hours = take(batch_.down_hours[part]);
      row[columns_.block.down_hours_by_cause[fleet_.vehicle->leaves[part].cause]] += hours;
      down_hours += hours;
    }
    row[events_column] += take(batch_.events);
    row[columns_.block.down_hours] += down_hours;
    row[columns_.service_hours] += std::max(0.0, vehicles * run_.window() - down_hours);
    row[columns_.block.failures] += take(batch_.failures);
    row[columns_.block.restorations] += take(batch_.restorations);
    row[columns_.block.repair_hours] += take(batch_.repair_hours);
    for (std::size_t point = 0; point < run_.times.size(); ++point) {
      row[columns_.in_service_at[point]] += vehicles - take(batch_.down_at[point]);
      row[columns_.unfailed_at[point]] += vehicles - take(batch_.failed_by[point]);
    }
    for (std::size_t point = 0; point < run_.durations.size(); ++point)
      row[columns_.block.repaired_within[point]] += take(batch_.repaired_within[point]);
  }

  const Island& island_;
  const model::Fleet& fleet_;
  const model::Run& run_;
  const FleetColumns& columns_;
  std::uint64_t stream_;
  ProgressReporter& reporter_;
  VehicleBatch batch_;
};

}  // namespace

void simulate_independent(std::span<const Job> jobs, ProgressReporter& reporter) {
  std::unique_ptr<IndependentFleet> engine;
  for (const Job& job : jobs) {
    if (!engine || &engine->island() != job.island)
      engine = std::make_unique<IndependentFleet>(*job.plan, *job.island, reporter);
    engine->run(job);
  }
}

}  // namespace evram::engine
