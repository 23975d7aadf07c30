#include "sim/engine/operations/fleets/pack_ages.hpp"

#include <boost/random/binomial_distribution.hpp>

namespace evram::engine {

void age_packs(const Plan& plan, int fleet, ReplicationId trial, double* row) {
  const model::Fleet& given = plan.scenario().fleets[fleet];
  const std::vector<double>&hazards = given.ageing->hazards, &times = plan.scenario().run.times;
  const Window window(plan.scenario().run);
  Generator generator(trial, stream_name("fleets", given.name, "packs"));
  double* const sums = row + plan.columns(model::Kind::fleet, fleet).ageing;
  double *const hours = sums + tally::ageing::hours, *const counts_at = hours + hazards.size();

  std::vector<int> counts(hazards.size());
  counts[0] = given.size;
  std::size_t point = 0;
  for (int year = 0; year * model::hours_per_year <= window.to; ++year) {
    const double end = (year + 1) * model::hours_per_year;
    for (std::size_t age = 0; age < counts.size(); ++age)
      hours[age] += counts[age] * (window.clip(end) - window.clip(year * model::hours_per_year));
    for (; point < times.size() && times[point] < end; ++point)
      for (std::size_t age = 0; age < counts.size(); ++age) counts_at[age * times.size() + point] += counts[age];
    int worn = 0;
    for (std::size_t age = 0; age < counts.size(); ++age) {
      const int lost = boost::random::binomial_distribution<>(counts[age], hazards[age])(generator);
      counts[age] -= lost, worn += lost;
    }
    std::rotate(counts.begin(), counts.end() - 1, counts.end());
    counts[0] += worn;
    if (window.contains(end)) sums[tally::ageing::replaced] += counts[0], sums[tally::ageing::worn] += worn;
  }
}

}  // namespace evram::engine
