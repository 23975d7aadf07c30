#include "sim/study/trace.hpp"

#include <algorithm>

#include "sim/engine/simulate.hpp"

namespace evram::study {

std::vector<engine::Event> trace(const model::Scenario& scenario, std::int64_t replication,
                                 const std::function<bool(const engine::Event&)>& wanted) {
  std::vector<engine::Event> events;
  const engine::Listener keep = [&](const engine::Event& event) {
    if (event.time <= scenario.run.horizon && wanted(event)) events.push_back(event);
  };
  const engine::Plan plan(scenario, false);
  engine::ProgressReporter reporter;
  for (const engine::Island& island : plan.islands()) {
    std::vector<double> row(island.columns);
    const engine::Job job{&plan, &island, replication, 1, row.data(), engine::Trace(keep)};
    engine::simulate({&job, 1}, reporter);
  }
  std::ranges::stable_sort(events, {}, &engine::Event::time);
  return events;
}

bool takes_fast_path(const model::Scenario& scenario) {
  return std::ranges::any_of(engine::Plan(scenario).islands(), [](const engine::Island& island) {
    return island.path == engine::Path::counted || island.path == engine::Path::independent;
  });
}

}  // namespace evram::study
