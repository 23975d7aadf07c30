#include "sim/study/precision.hpp"

#include <algorithm>
#include <cmath>

#include "sim/study/observation.hpp"

namespace evram::study {
namespace {

Attainment attainment(const model::Precision& target, const Observation& seen) {
  if (seen.exact || (seen.estimate && seen.estimate->form == Estimate::Form::settled)) return {target, 0, 0};
  if (!seen.estimate) return {target, std::nan(""), 0};
  const Estimate& estimate = *seen.estimate;
  const bool trusted = estimate.form == Estimate::Form::usual && estimate.sightings >= enough_sightings;
  const double half_width = (estimate.high - estimate.low) / 2 / (target.relative ? std::abs(estimate.mean) : 1);
  return {target, trusted ? half_width : std::nan(""), estimate.sightings};
}

bool is_unbatched(const TallyStore& ledger) {
  const Batches& batches = ledger.batches(0);
  return batches.first(batches.count()) == batches.count();
}

}  // namespace

std::vector<Attainment> attainments(const TallyStore& ledger, std::span<const model::Precision> targets) {
  std::vector<Attainment> worst(targets.size());
  for (int point = 0; point < ledger.point_count() && !targets.empty(); ++point) {
    const Outcome blank = outline(ledger.plan(point).scenario());
    const Estimator estimator(ledger, point);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const Attainment own = attainment(targets[i], observe(blank, estimator, targets[i].metric));
      if (point == 0 || std::isnan(own.half_width) || own.half_width > worst[i].half_width) worst[i] = own;
    }
  }
  return worst;
}

std::int64_t next_stage(std::span<const Attainment> attained, std::int64_t replications, std::int64_t most) {
  double growth = 0;
  for (const Attainment& each : attained) {
    if (each.met()) continue;
    // The half-width falls as the root of the replications. A tenth more makes one further stage likely to be enough.
    growth =
        std::max(growth, std::isnan(each.half_width) ? 4 : 1.1 * std::pow(each.half_width / each.target.half_width, 2));
  }
  if (growth == 0 || replications >= most) return 0;
  // Past the batch limit a stage starts again from the first replication, and doubling bounds that waste.
  const double wanted =
      static_cast<double>(replications) * std::clamp(growth, replications > batch_limit ? 2.0 : 1.1, 30.0);
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(wanted)) - 1));
  return std::min(most, static_cast<std::int64_t>(std::ceil(wanted / unit) * unit));
}

int batches_in_common(const TallyStore& shorter, const TallyStore& longer) {
  return is_unbatched(shorter) && is_unbatched(longer) ? shorter.batches(0).count() : 0;
}

}  // namespace evram::study
