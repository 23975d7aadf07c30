// Vector steps for vehicles that share nothing. A step moves each vehicle of a batch on to its next event.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/engine/core/variates.hpp"
#include "sim/engine/plan/plan.hpp"

namespace evram::engine {

/// The vehicles in a batch: few enough to stay in the first-level cache. A multiple of lane_count.
inline constexpr int vehicle_batch_size = 512;

/// A vehicle's word holds a bit for each failed part, the part that last took it down, and whether it was down before.
inline constexpr int culprit_shift = most_independent_parts;
inline constexpr std::uint64_t part_bits = (1ULL << culprit_shift) - 1, was_down_bit = 1ULL << 63;

/// Vehicles, or breakdowns, packed at the front. Stores may spill into the padding.
struct Cohort {
  alignas(64) std::array<double, vehicle_batch_size + lane_count> now{},
      down_since{};  // `down_since` is negative while up
  alignas(64) std::array<std::uint64_t, vehicle_batch_size + lane_count> word{};
  int size = 0;
};

/// One sum for each lane, added up in one order at the end so that the vector width leaves no trace.
using LaneSums = std::array<double, lane_count>;

struct VehicleBatch {
  const model::Block* block;
  const model::Run* run;
  std::vector<double> failure_rates, repair_rates;  // by part
  std::uint64_t repairable = 0;
  bool series;

  LaneState generators;
  Cohort vehicles;
  /// How many more vehicles each place has to simulate after its present one; -1 once it is finished.
  alignas(64) std::array<double, vehicle_batch_size + lane_count> successors{};
  Cohort breakdowns;  // that ended, or that will not end in time to matter; `now` is the end
  std::vector<double> scratch;

  // Sums over vehicles. The lists are by part, by time, by time and by duration.
  LaneSums events{}, repair_hours{}, failures{}, restorations{};
  std::vector<LaneSums> down_hours, down_at, failed_by, repaired_within;
};

/// Steps every vehicle once, and leaves the breakdowns that ended in the sums.
void advance(VehicleBatch& batch);

/// Drops the places whose vehicles are all finished.
void drop_finished(VehicleBatch& batch);

}  // namespace evram::engine
