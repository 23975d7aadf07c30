#include "sim/study/precision.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/study/observation.hpp"

namespace evram::study {
namespace {

Attainment attainment(const model::Precision& target, const Observation& observation) {
  if (observation.exact || (observation.estimate && observation.estimate->form == Estimate::Form::settled))
    return {target, 0, 0};
  if (!observation.estimate) return {target, std::nan(""), 0};
  const Estimate& estimate = *observation.estimate;
  const bool trusted = estimate.form == Estimate::Form::usual && estimate.sightings >= enough_sightings;
  const double half_width = (estimate.high - estimate.low) / 2 / (target.relative ? std::abs(estimate.mean) : 1);
  return {target, trusted ? half_width : std::nan(""), estimate.sightings};
}

/// By what factor the replications should grow to meet a target.
double growth_needed(const Attainment& attained) {
  if (std::isnan(attained.half_width)) return 4;
  // The half-width falls as the root of the replications. A tenth more makes one further stage likely to be enough.
  return 1.1 * std::pow(attained.half_width / attained.target.half_width, 2);
}

std::int64_t round_up_to_two_digits(double count) {
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(count)) - 1));
  return static_cast<std::int64_t>(std::ceil(count / unit) * unit);
}

bool is_unbatched(const TallyStore& tallies) {
  const Batches& batches = tallies.batches(0);
  return batches.first(batches.count()) == batches.count();
}

}  // namespace

std::vector<Attainment> attainments(const TallyStore& tallies, std::span<const model::Precision> targets) {
  std::vector<Attainment> worst(targets.size());
  if (targets.empty()) return worst;
  assert(tallies.is_complete());
  for (int point = 0; point < tallies.point_count(); ++point) {
    const Outcome blank = outline(tallies.plan(point).scenario());
    const Estimator estimator(tallies, point);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const Attainment own = attainment(targets[i], observe(blank, estimator, targets[i].metric));
      if (point == 0 || std::isnan(own.half_width) || own.half_width > worst[i].half_width) worst[i] = own;
    }
  }
  return worst;
}

std::int64_t next_stage(std::span<const Attainment> attained, std::int64_t replications, std::int64_t most) {
  double growth = 0;
  for (const Attainment& each : attained)
    if (!each.met()) growth = std::max(growth, growth_needed(each));
  if (growth == 0 || replications >= most) return 0;
  // Past the batch limit a stage starts again from the first replication, and doubling bounds that waste.
  const double least_growth = replications > batch_limit ? 2.0 : 1.1;
  const double wanted = static_cast<double>(replications) * std::clamp(growth, least_growth, 30.0);
  return std::min(most, round_up_to_two_digits(wanted));
}

int batches_in_common(const TallyStore& shorter, const TallyStore& longer) {
  return is_unbatched(shorter) && is_unbatched(longer) ? shorter.batches(0).count() : 0;
}

}  // namespace evram::study
