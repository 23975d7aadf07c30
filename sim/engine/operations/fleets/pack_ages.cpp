#include "sim/engine/operations/fleets/pack_ages.hpp"

#include <boost/random/binomial_distribution.hpp>

namespace evram::engine {
namespace {

/// Ends a year: some packs wear out, the oldest are retired, and the rest grow older. Gives how many wore out.
int turn_year(std::vector<int>& packs_by_age, const std::vector<double>& hazards, Generator& generator) {
  int worn_out = 0;
  for (std::size_t age = 0; age < packs_by_age.size(); ++age) {
    const int lost = boost::random::binomial_distribution<>(packs_by_age[age], hazards[age])(generator);
    packs_by_age[age] -= lost;
    worn_out += lost;
  }
  std::rotate(packs_by_age.begin(), packs_by_age.end() - 1, packs_by_age.end());
  packs_by_age[0] += worn_out;
  return worn_out;
}

}  // namespace

void age_packs(const Plan& plan, int fleet, ReplicationId replication, Row row) {
  const model::Fleet& config = plan.scenario().fleets[fleet];
  const std::vector<double>& times = plan.scenario().run.times;
  const PackAgeColumns& columns = *plan.fleet_columns(fleet).ageing;
  const Window window(plan.scenario().run);
  Generator generator(replication, stream_name("fleets", config.name, "packs"));

  std::vector<int> packs(config.ageing->hazards.size());  // by age
  packs[0] = config.size;
  std::size_t point = 0;
  for (int year = 0; year * model::hours_per_year <= window.to; ++year) {
    const double end = (year + 1) * model::hours_per_year;
    const double hours = window.clip(end) - window.clip(year * model::hours_per_year);
    for (std::size_t age = 0; age < packs.size(); ++age) row[columns.hours_by_age[age]] += packs[age] * hours;
    for (; point < times.size() && times[point] < end; ++point)
      for (std::size_t age = 0; age < packs.size(); ++age) row[columns.packs_at[age][point]] += packs[age];
    const int worn_out = turn_year(packs, config.ageing->hazards, generator);
    if (!window.contains(end)) continue;
    row[columns.replaced] += packs[0];
    row[columns.worn_out] += worn_out;
  }
}

}  // namespace evram::engine
