#include "sim/study/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace evram::study {
namespace {

using analytics::Range;
using Form = Estimate::Form;

constexpr double risk = 0.05;
constexpr double infinity = std::numeric_limits<double>::infinity(), nan = std::numeric_limits<double>::quiet_NaN();

struct Census {
  int informative = 0, above_zero = 0, below_one = 0;
  double top = 0, bottom = 0;
};

Census take_census(std::span<const double> tops, std::span<const double> bottoms) {
  Census census;
  for (std::size_t i = 0; i < tops.size(); ++i) {
    census.informative += bottoms[i] > 0;
    census.above_zero += tops[i] != 0;
    census.below_one += tops[i] < bottoms[i] * (1 - 1e-13);  // hours that add up to the window do so only to rounding
    census.top += tops[i], census.bottom += bottoms[i];
  }
  return census;
}

}  // namespace

Estimate unbounded_estimate(analytics::Ratio mean, int samples) {
  const double reach = analytics::student_multiple(samples, risk) * mean.error;
  return {mean.value, mean.error, mean.value - reach, mean.value + reach, Form::usual, Range::any, samples, samples};
}

Estimator::Estimator(const TallyStore& ledger, int point)
    : ledger_(ledger),
      point_(point),
      formulas_(ledger.plan(point)),
      usual_multiple_(analytics::student_multiple(ledger.batches(point).count(), risk)) {
  const Batches& batches = ledger.batches(point);
  for (int batch = 0; batch < batches.count(); ++batch) sizes_.push_back(static_cast<double>(batches.size(batch)));
}

Estimator::Sample Estimator::sample(std::span<const model::Measure> measures, int point) const {
  const int count = static_cast<int>(sizes_.size());
  Sample sample{std::vector<double>(count), std::vector<double>(count)};
  bool settled = true;
  for (const model::Measure& measure : measures) {
    sample.formula = formulas_(measure, point);
    settled = settled && sample.formula.settled;
    const BatchRange whole{point_, sample.formula.island, 0, count};
    const auto rows = ledger_.rows(whole);
    for (std::size_t batch = 0, columns = rows.size() / count; batch < count; ++batch) {
      sample.tops[batch] += sample.formula.top.of(&rows[batch * columns], sizes_[batch]);
      sample.bottoms[batch] += sample.formula.bottom.of(&rows[batch * columns], sizes_[batch]);
    }
    for (const BatchRange& missing : ledger_.runs(whole, false))
      std::fill_n(&sample.tops[missing.first], missing.count, nan);
  }
  sample.formula.settled = settled;
  int kept = 0;
  for (int batch = 0; batch < count; ++batch) {
    if (std::isnan(sample.tops[batch])) continue;
    sample.tops[kept] = sample.tops[batch], sample.bottoms[kept++] = sample.bottoms[batch];
    sample.replications += sizes_[batch];
  }
  sample.tops.resize(kept), sample.bottoms.resize(kept);
  return sample;
}

Estimate Estimator::estimate(std::span<const model::Measure> measures, int point) const {
  const auto [tops, bottoms, replications, formula] = sample(measures, point);
  const Census census = take_census(tops, bottoms);
  const bool is_share = formula.range == Range::share, is_plain = formula.bottom.terms.empty();
  Estimate estimate{nan, nan, nan, nan, Form::undefined, formula.range, static_cast<int>(tops.size())};
  estimate.sightings =
      std::min({census.informative, census.above_zero, is_share ? census.below_one : estimate.samples});
  estimate.trials = is_plain ? replications : 0;
  const auto with = [&](Form form, double mean, double error, analytics::Interval interval) {
    estimate.form = form, estimate.mean = mean, estimate.error = error;
    estimate.low = interval.low, estimate.high = interval.high;
    return estimate;
  };

  if (census.informative == 0) {
    if (census.above_zero == 0) return estimate;
    const double least = census.top / replications / analytics::unseen_chance(replications, risk);
    return with(Form::unending, infinity, nan, {least, infinity});
  }
  estimate.step = formula.step / census.bottom;
  if (estimate.sightings == 0 && formula.range != Range::any) {
    const double end = census.above_zero == 0 ? 0 : 1;
    if (formula.settled) return with(Form::settled, end, 0, {end, end});
    const double chance = analytics::unseen_chance(is_share && !is_plain ? census.informative : replications, risk);
    const double reach = is_share ? chance : chance * replications * estimate.step;
    return with(Form::unseen, end, 0, {end == 0 ? 0 : 1 - reach, end == 0 ? reach : 1});
  }
  analytics::Ratio ratio = analytics::estimate_ratio(tops, bottoms);
  if (census.informative < 2) ratio.error = nan;  // one sighting of a ratio shows nothing of its spread
  const double multiple = tops.size() == sizes_.size() && census.informative == estimate.samples
                              ? usual_multiple_
                              : analytics::student_multiple(census.informative, risk);
  return with(Form::usual, ratio.value, ratio.error, analytics::score_interval(ratio, formula.range, multiple));
}

std::vector<double> Estimator::values(const model::Measure& measure, int point) const {
  return values({&measure, 1}, point);
}

std::vector<double> Estimator::values(std::span<const model::Measure> measures, int point) const {
  Sample taken = sample(measures, point);
  analytics::linearise(taken.tops, taken.bottoms);
  return std::move(taken.tops);
}

std::int64_t Estimator::replications() const {
  std::int64_t fewest = std::numeric_limits<std::int64_t>::max();
  const Batches& batches = ledger_.batches(point_);
  for (int island = 0; island < std::ssize(ledger_.plan(point_).islands()); ++island) {
    std::int64_t count = 0;
    for (const BatchRange& span : ledger_.runs({point_, island, 0, batches.count()}, true))
      count += batches.first(span.first + span.count) - batches.first(span.first);
    fewest = std::min(fewest, count);
  }
  return fewest;
}

std::int64_t Estimator::events() const {
  std::int64_t count = 0;
  for (int island = 0; island < std::ssize(ledger_.plan(point_).islands()); ++island) {
    for (int batch = 0; batch < std::ssize(sizes_); ++batch)
      if (ledger_.is_done(point_, island, batch))
        count += static_cast<std::int64_t>(ledger_.rows({point_, island, batch, 1})[engine::tally::events]);
  }
  return count;
}

}  // namespace evram::study
