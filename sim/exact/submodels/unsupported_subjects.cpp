#include "sim/exact/submodels/unsupported_subjects.hpp"

#include <fmt/core.h>

#include <optional>
#include <vector>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

using model::Kind;

// For each subject, those that depend on it directly.
std::map<Subject, std::vector<Subject>> dependents_in(const model::Scenario& scenario) {
  std::map<Subject, std::vector<Subject>> dependents;
  const auto link_both_ways = [&](Subject subject, Kind kind, std::optional<int> index) {
    if (!index) return;
    const Subject other{kind, *index};
    dependents[subject].push_back(other);
    dependents[other].push_back(subject);
  };
  for (int index = 0; index < std::ssize(scenario.fleets); ++index) {
    const model::Fleet& fleet = scenario.fleets[index];
    link_both_ways({Kind::fleet, index}, Kind::station, fleet.station);
    link_both_ways({Kind::fleet, index}, Kind::workshop, fleet.workshop);
  }
  for (int index = 0; index < std::ssize(scenario.stations); ++index) {
    const model::Station& station = scenario.stations[index];
    link_both_ways({Kind::station, index}, Kind::workshop, station.workshop);
    if (station.grid) dependents[{Kind::grid, *station.grid}].push_back({Kind::station, index});
  }
  return dependents;
}

}  // namespace

UnsupportedSubjects::UnsupportedSubjects(const model::Scenario& scenario, const model::FeatureUse& features) {
  std::vector<Subject> found;
  for (const Kind kind : model::kinds) {
    for (int index = 0; index < subject_count(scenario, kind); ++index) {
      const std::optional<model::Feature> feature = (features.of(kind, index) - supported::by_structure).first();
      if (!feature) continue;
      found.push_back({kind, index});
      notes_[found.back()] = fmt::format("`{}` uses {}, which no exact method supports",
                                         subject_name(scenario, kind, index), describe(*feature));
    }
  }
  if (found.empty()) return;

  // A breadth-first search, so that each note names the nearest cause.
  auto dependents = dependents_in(scenario);
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Subject subject = found[next];
    for (const Subject dependent : dependents[subject]) {
      const bool is_new = notes_.try_emplace(dependent, notes_.at(subject)).second;
      if (is_new) found.push_back(dependent);
    }
  }
}

void UnsupportedSubjects::require_absent(Subject subject) const {
  const auto found = notes_.find(subject);
  if (found != notes_.end()) throw Unsolved(found->second);
}

}  // namespace evram::exact
