// Every breakdown begins in the one state with all parts up, and ends there. Let a(t) be the chance of that state,
// and b(t) its chance after a start with only part i down. Summing over the last visit to it, the chance of being in
// a breakdown that part i began is its failure rate times the integral of a - b from 0 to t. Both are products.
#include "sim/exact/closed_forms/series_causes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "analytics/quadrature.hpp"
#include "sim/exact/common/blocks.hpp"

namespace evram::exact {
namespace {

// For each cause, the failure rate times a - b.
void onsets(const model::Block& block, double time, std::span<double> values) {
  std::ranges::fill(values, 0);
  double all_up = 1;
  for (const model::Leaf& leaf : block.leaves) {
    const double failure = rate(leaf.part.failure);
    const double repair = rate(leaf.part.repair);
    const double decay = std::exp(-(failure + repair) * time);
    const double up = repair == 0 ? decay : (repair + failure * decay) / (failure + repair);
    all_up *= up;
    values[leaf.cause] += repair == 0 ? failure : failure * decay / up;
  }
  for (double& value : values) value *= all_up;
}

}  // namespace

std::vector<double> series_causes(const model::Block& block, TimeFrame frame, Context& context) {
  assert(is_exponential_series(block));
  const model::Run& run = context.run;
  double all_rates = 0;
  for (const model::Leaf& leaf : block.leaves) all_rates += rate(leaf.part.failure) + rate(leaf.part.repair);
  const auto values = [&](double time, std::span<double> out) {
    onsets(block, time, out);
    if (frame == TimeFrame::long_run || time <= run.warmup) return;
    for (double& value : out) value *= (run.horizon - time) / run.window();  // the share of the window still to come
  };
  const analytics::Integrand integrand{.size = static_cast<int>(block.causes.size()),
                                       .values = values,
                                       .shortest_time = 1 / all_rates,
                                       .breaks = {run.warmup},
                                       .cost = 50.0 * block.leaf_count()};
  if (frame == TimeFrame::long_run) return analytics::integrate_to_infinity(integrand, 0, context.work);
  return analytics::integrate(integrand, 0, run.horizon, context.work);
}

}  // namespace evram::exact
