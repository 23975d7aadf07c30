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
  IndependentFleet(const Plan& plan, const Island& island, ProgressReporter& pulse)
      : island_(island),
        fleet_(plan.scenario().fleets[island.fleets[0]]),
        run_(plan.scenario().run),
        columns_(plan.columns(model::Kind::fleet, island.fleets[0])),
        stream_(stream_name("fleets", fleet_.name, "vehicles")),
        pulse_(pulse),
        wave_{.block = fleet_.vehicle.get(), .run = &run_, .series = is_series(*fleet_.vehicle)} {
    for (const model::Leaf& leaf : fleet_.vehicle->leaves) {
      if (!is_never(leaf.part.repair)) wave_.repairable |= 1ULL << wave_.repair_rates.size();
      wave_.failure_rates.push_back(rate(leaf.part.failure));
      wave_.repair_rates.push_back(rate(leaf.part.repair));
    }
    wave_.scratch.resize(static_cast<std::size_t>(fleet_.vehicle->node_count()) * lane_count);
    wave_.down_hours.resize(fleet_.vehicle->leaves.size());
    wave_.down_at.resize(run_.times.size()), wave_.failed_by.resize(run_.times.size());
    wave_.mended.resize(run_.durations.size());
  }

  const Island& island() const { return island_; }

  /// A batch's replications add to one row, so their vehicles may as well share waves. That fills the lanes even with
  /// one vehicle in a fleet.
  void run(const Job& job) {
    Generator generator(job.trial(0), stream_);
    wave_.generators.seed(generator);
    const std::int64_t vehicles = job.count * fleet_.size;
    for (std::int64_t unstarted = vehicles; unstarted > 0 || wave_.vehicles.size > 0;) {
      const std::int64_t started = top_up(unstarted);
      unstarted -= started;
      // Stepping a few finished places costs less than dropping each at once, unless they are all that there is.
      const int steps = wave_.vehicles.size > wave_size / 8 ? 4 : 1;
      for (int step = 0; step < steps; ++step) advance(wave_);
      pulse_.beat(steps * wave_.vehicles.size, static_cast<double>(started) * island_.cost / fleet_.size);
      close_ranks(wave_);
    }
    book(job.row, static_cast<double>(vehicles));
  }

 private:
  /// Shares vehicles among the free places, and says how many.
  std::int64_t top_up(std::int64_t unstarted) {
    Cohort& vehicles = wave_.vehicles;
    const std::int64_t each = std::clamp<std::int64_t>(unstarted / wave_size, 1, 64);
    const int count = static_cast<int>(std::min<std::int64_t>(unstarted, wave_size - vehicles.size));
    std::fill_n(&vehicles.now[vehicles.size], count, 0);
    std::fill_n(&vehicles.down_since[vehicles.size], count, -1);
    std::fill_n(&vehicles.word[vehicles.size], count, 0);
    std::fill_n(&wave_.successors[vehicles.size], count, each - 1);
    vehicles.size += count;
    return count * each;
  }

  void book(double* row, double vehicles) {
    double* const sums = row + columns_.first;
    double down_hours = 0;
    for (std::size_t part = 0; part < wave_.down_hours.size(); ++part) {
      const double hours = take(wave_.down_hours[part]);
      row[columns_.cause + fleet_.vehicle->leaves[part].cause] += hours;
      down_hours += hours;
    }
    row[tally::events] += take(wave_.events);
    sums[tally::down_hours] += down_hours;
    sums[tally::service_hours] += std::max(0.0, vehicles * run_.window() - down_hours);
    sums[tally::failures] += take(wave_.failures);
    sums[tally::restorations] += take(wave_.restorations);
    sums[tally::repair_hours] += take(wave_.repair_hours);
    for (std::size_t point = 0; point < run_.times.size(); ++point) {
      row[columns_.in_service_at + point] += vehicles - take(wave_.down_at[point]);
      row[columns_.unfailed_at + point] += vehicles - take(wave_.failed_by[point]);
    }
    for (std::size_t point = 0; point < run_.durations.size(); ++point)
      row[columns_.mended + point] += take(wave_.mended[point]);
  }

  const Island& island_;
  const model::Fleet& fleet_;
  const model::Run& run_;
  Columns columns_;
  std::uint64_t stream_;
  ProgressReporter& pulse_;
  VehicleBatch wave_;
};

}  // namespace

void simulate_independent(std::span<const Job> jobs, ProgressReporter& pulse) {
  std::unique_ptr<IndependentFleet> engine;
  for (const Job& job : jobs) {
    if (!engine || &engine->island() != job.island)
      engine = std::make_unique<IndependentFleet>(*job.plan, *job.island, pulse);
    engine->run(job);
  }
}

}  // namespace evram::engine
