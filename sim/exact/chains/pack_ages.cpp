#include "sim/exact/chains/pack_ages.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace evram::exact {
namespace {

using Chances = std::vector<double>;

// The chance that a pack wears out at the end of a year, given the distribution of its age.
double wearing_out(const Chances& chances, const Chances& hazards) {
  return std::inner_product(chances.begin(), chances.end(), hazards.begin(), 0.0);
}

// The distribution of age a year later. A pack of the last age is replaced even if it has not worn out.
Chances a_year_on(const Chances& chances, const Chances& hazards) {
  Chances next(chances.size());
  for (std::size_t age = 0; age < chances.size(); ++age) {
    next[0] += chances[age] * hazards[age];
    next[(age + 1) % next.size()] += chances[age] * (1 - hazards[age]);
  }
  return next;
}

// A pack spends time at each age in proportion to the chance of reaching it.
PackAges long_run_ages(const Chances& hazards) {
  PackAges ages{{1}};
  for (std::size_t age = 1; age < hazards.size(); ++age)
    ages.shares.push_back(ages.shares.back() * (1 - hazards[age - 1]));
  const double life = std::accumulate(ages.shares.begin(), ages.shares.end(), 0.0);
  for (double& share : ages.shares) share /= life;
  ages.replacements = 1 / life;
  ages.failures = wearing_out(ages.shares, hazards);
  return ages;
}

}  // namespace

PackAges solve_pack_ages(const model::Ageing& ageing, const model::Run& run, TimeFrame frame) {
  const Chances& hazards = ageing.hazards;
  assert(!hazards.empty());
  if (frame == TimeFrame::long_run) return long_run_ages(hazards);
  const double from = run.warmup / model::hours_per_year;
  const double to = run.horizon / model::hours_per_year;
  PackAges ages{Chances(hazards.size()), std::vector<Chances>(hazards.size())};
  Chances chances(hazards.size());
  chances[0] = 1;
  for (int year = 0; year <= to; ++year) {
    const double years_in_window = std::max(0.0, std::min(to, year + 1.0) - std::max(from, 1.0 * year));
    const auto points_so_far =
        std::ranges::lower_bound(run.times, (year + 1) * model::hours_per_year) - run.times.begin();
    for (std::size_t age = 0; age < chances.size(); ++age) {
      ages.shares[age] += chances[age] * years_in_window / (to - from);
      ages.at[age].resize(points_so_far, chances[age]);
    }
    const double worn_out = wearing_out(chances, hazards);
    chances = a_year_on(chances, hazards);
    const bool ends_in_window = year + 1 > from && year + 1 <= to;
    if (ends_in_window) {
      ages.replacements += chances[0] / (to - from);
      ages.failures += worn_out / (to - from);
    }
  }
  return ages;
}

}  // namespace evram::exact
