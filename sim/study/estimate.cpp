#include "sim/study/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "sim/study/formulas/ratio_formula.hpp"

namespace evram::study {
namespace {

using analytics::Range;
using Form = Estimate::Form;

constexpr double risk = 0.05;  // that an interval misses
constexpr double infinity = std::numeric_limits<double>::infinity(), nan = std::numeric_limits<double>::quiet_NaN();

/// How many batches showed what, and their totals.
struct Sightings {
  int informative = 0;  // with a denominator above 0
  int above_zero = 0, below_one = 0;
  double numerator = 0, denominator = 0;
};

Sightings count_sightings(std::span<const double> numerators, std::span<const double> denominators) {
  constexpr double nearly_one = 1 - 1e-13;  // hours that add up to the window do so only to rounding
  Sightings seen;
  for (std::size_t i = 0; i < numerators.size(); ++i) {
    if (denominators[i] > 0) ++seen.informative;
    if (numerators[i] != 0) ++seen.above_zero;
    if (numerators[i] < denominators[i] * nearly_one) ++seen.below_one;
    seen.numerator += numerators[i];
    seen.denominator += denominators[i];
  }
  return seen;
}

Estimate completed(Estimate estimate, Form form, analytics::Ratio mean, analytics::Interval interval) {
  estimate.form = form;
  estimate.mean = mean.value;
  estimate.error = mean.error;
  estimate.low = interval.low;
  estimate.high = interval.high;
  return estimate;
}

}  // namespace

Estimate unbounded_estimate(analytics::Ratio mean, int samples) {
  const double reach = analytics::student_multiple(samples, risk) * mean.error;
  return {mean.value, mean.error, mean.value - reach, mean.value + reach, Form::usual, Range::any, samples, samples};
}

Estimator::Estimator(const TallyStore& store, int point)
    : store_(store),
      point_(point),
      settled_(store.plan(point)),
      usual_multiple_(analytics::student_multiple(store.batches(point).count(), risk)) {
  const Batches& batches = store.batches(point);
  for (int batch = 0; batch < batches.count(); ++batch) sizes_.push_back(static_cast<double>(batches.size(batch)));
}

/// A batch that is not done gets a numerator of NaN.
void Estimator::add_to(Sample& sample, const model::Measure& measure, int point) const {
  const engine::Plan& plan = store_.plan(point_);
  const RatioFormula formula = formula_of(plan, measure, point);
  sample.range = range_of(measure.quantity);
  sample.step = formula.step;
  sample.is_plain = formula.denominator.terms.empty();
  if (!settled_.has(measure, point)) sample.is_settled = false;

  const BatchRange whole{point_, plan.island_of(measure.kind, measure.subject), 0, static_cast<int>(sizes_.size())};
  const std::span<const double> rows = store_.rows(whole);
  const std::size_t width = plan.islands()[whole.island].columns;
  for (std::size_t batch = 0; batch < sizes_.size(); ++batch) {
    const std::span<const double> row = rows.subspan(batch * width, width);
    sample.numerators[batch] += formula.numerator.of(row, sizes_[batch]);
    sample.denominators[batch] += formula.denominator.of(row, sizes_[batch]);
  }
  for (const BatchRange& missing : store_.runs(whole, false))
    std::fill_n(&sample.numerators[missing.first], missing.count, nan);
}

Estimator::Sample Estimator::sample(std::span<const model::Measure> measures, int point) const {
  Sample sample{std::vector<double>(sizes_.size()), std::vector<double>(sizes_.size())};
  for (const model::Measure& measure : measures) add_to(sample, measure, point);
  std::size_t kept = 0;
  for (std::size_t batch = 0; batch < sizes_.size(); ++batch) {
    if (std::isnan(sample.numerators[batch])) continue;
    sample.numerators[kept] = sample.numerators[batch];
    sample.denominators[kept] = sample.denominators[batch];
    sample.replications += sizes_[batch];
    ++kept;
  }
  sample.numerators.resize(kept);
  sample.denominators.resize(kept);
  return sample;
}

Estimate Estimator::estimate(std::span<const model::Measure> measures, int point) const {
  const auto [numerators, denominators, replications, range, step, is_plain, is_settled] = sample(measures, point);
  const Sightings seen = count_sightings(numerators, denominators);
  const bool is_share = range == Range::share;
  Estimate estimate{nan, nan, nan, nan, Form::undefined, range, static_cast<int>(numerators.size())};
  estimate.sightings = std::min({seen.informative, seen.above_zero, is_share ? seen.below_one : estimate.samples});
  estimate.trials = is_plain ? replications : 0;

  if (seen.informative == 0) {
    if (seen.above_zero == 0) return estimate;
    const double least = seen.numerator / replications / analytics::unseen_chance(replications, risk);
    return completed(estimate, Form::unending, {infinity, nan}, {least, infinity});
  }
  estimate.step = step / seen.denominator;
  if (estimate.sightings == 0 && range != Range::any) {
    const double end = seen.above_zero == 0 ? 0 : 1;
    if (is_settled) return completed(estimate, Form::settled, {end, 0}, {end, end});
    const double chance = analytics::unseen_chance(is_share && !is_plain ? seen.informative : replications, risk);
    const double reach = is_share ? chance : chance * replications * estimate.step;
    const auto bounds = end == 0 ? analytics::Interval{0, reach} : analytics::Interval{1 - reach, 1};
    return completed(estimate, Form::unseen, {end, 0}, bounds);
  }
  analytics::Ratio ratio = analytics::estimate_ratio(numerators, denominators);
  if (seen.informative < 2) ratio.error = nan;  // one sighting of a ratio shows nothing of its spread
  const bool has_every_batch = seen.informative == std::ssize(sizes_);
  const double multiple = has_every_batch ? usual_multiple_ : analytics::student_multiple(seen.informative, risk);
  return completed(estimate, Form::usual, ratio, analytics::score_interval(ratio, range, multiple));
}

std::vector<double> Estimator::values(const model::Measure& measure, int point) const {
  return values({&measure, 1}, point);
}

std::vector<double> Estimator::values(std::span<const model::Measure> measures, int point) const {
  Sample taken = sample(measures, point);
  analytics::linearise(taken.numerators, taken.denominators);
  return std::move(taken.numerators);
}

std::int64_t Estimator::replications() const {
  std::int64_t fewest = std::numeric_limits<std::int64_t>::max();
  const Batches& batches = store_.batches(point_);
  for (int island = 0; island < std::ssize(store_.plan(point_).islands()); ++island) {
    std::int64_t count = 0;
    for (const BatchRange& done : store_.runs({point_, island, 0, batches.count()}, true))
      count += batches.first(done.first + done.count) - batches.first(done.first);
    fewest = std::min(fewest, count);
  }
  return fewest;
}

std::int64_t Estimator::events() const {
  std::int64_t count = 0;
  for (int island = 0; island < std::ssize(store_.plan(point_).islands()); ++island) {
    for (int batch = 0; batch < std::ssize(sizes_); ++batch)
      if (store_.is_done(point_, island, batch))
        count += static_cast<std::int64_t>(store_.rows({point_, island, batch, 1})[engine::events_column.index]);
  }
  return count;
}

}  // namespace evram::study
