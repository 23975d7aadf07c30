#include "sim/exact/chains/pack_ages.hpp"

#include <cmath>
#include <numeric>

namespace evram::exact {
namespace {

using Chances = std::vector<double>;

double wearing_out(const Chances& chances, const Chances& hazards) {
  return std::inner_product(chances.begin(), chances.end(), hazards.begin(), 0.0);
}

Chances a_year_on(const Chances& chances, const Chances& hazards) {
  Chances next(chances.size());
  for (std::size_t age = 0; age < chances.size(); ++age) {
    next[0] += chances[age] * hazards[age];
    next[(age + 1) % next.size()] += chances[age] * (1 - hazards[age]);
  }
  return next;
}

// Time is parts_cost at each age in proportion to the chance of reaching it.
PackAges long_run(const Chances& hazards) {
  PackAges ages{{1}};
  for (std::size_t age = 1; age < hazards.size(); ++age)
    ages.shares.push_back(ages.shares.back() * (1 - hazards[age - 1]));
  const double life = std::accumulate(ages.shares.begin(), ages.shares.end(), 0.0);
  for (double& share : ages.shares) share /= life;
  ages.replaced = 1 / life, ages.worn = wearing_out(ages.shares, hazards);
  return ages;
}

}  // namespace

PackAges solve_pack_ages(const model::Ageing& ageing, const model::Run& run, TimeFrame frame) {
  const Chances& hazards = ageing.hazards;
  if (frame == TimeFrame::long_run) return long_run(hazards);
  const double from = run.warmup / model::hours_per_year, to = run.horizon / model::hours_per_year;
  PackAges ages{Chances(hazards.size()), std::vector<Chances>(hazards.size())};
  Chances chances(hazards.size());
  chances[0] = 1;
  for (int year = 0; year <= to; ++year) {
    const double inside = std::max(0.0, std::min(to, year + 1.0) - std::max(from, 1.0 * year));
    const auto points = std::ranges::lower_bound(run.times, (year + 1) * model::hours_per_year) - run.times.begin();
    for (std::size_t age = 0; age < chances.size(); ++age)
      ages.shares[age] += chances[age] * inside / (to - from), ages.at[age].resize(points, chances[age]);
    const double worn = wearing_out(chances, hazards);
    chances = a_year_on(chances, hazards);
    if (year + 1 > from && year + 1 <= to) ages.replaced += chances[0] / (to - from), ages.worn += worn / (to - from);
  }
  return ages;
}

}  // namespace evram::exact
