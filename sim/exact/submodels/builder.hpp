// Cuts submodels out of a scenario.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/exact/submodels/submodel.hpp"
#include "sim/exact/submodels/unsupported_subjects.hpp"
#include "sim/model/features.hpp"

namespace evram::exact {

/// What is asked of a subject.
enum class View {
  block,    // when its block is up
  service,  // what one of its vehicles is doing
  whole,    // how many of its vehicles are in service at once
  power,    // when its chargers and its grid are both up
  ports,    // how many of its chargers are up at once, and whether the grid is
  // These split off one vehicle, with the Tag of the same name.
  breakdowns,
  cause,
  first_life,
};

/// Knows who shares what in a scenario, and which features keep a subject out of a submodel.
class SubmodelBuilder {
 public:
  /// `features` are those of the scenario's subjects. The scenario must outlive this object.
  SubmodelBuilder(const model::Scenario& scenario, model::FeatureUse features);

  /// The scenario that the submodels are cut from. It has any standby generators in grids of their own.
  const model::Scenario& scenario() const { return with_generators_ ? *with_generators_ : original_; }

  model::Features features(Subject subject) const;

  /// Throws Unsolved if a subject that matters has an unsupported feature, if a charge or discharge time that matters
  /// has no phases, or if too many subjects are involved.
  NamedSubmodel build(Subject subject, View view) const;

  /// The station's fleets that need charge.
  const std::vector<int>& customers(int station) const { return customers_[station]; }

  /// The workshop's fleets and stations that have something to repair.
  const std::vector<Subject>& clients(int workshop) const { return clients_[workshop]; }

  /// False only if a vehicle is sure to find a charger at full power.
  bool has_queue(int station) const { return has_queue_[station]; }

  /// False only if a repair is sure to start at once.
  bool has_backlog(int workshop) const { return has_backlog_[workshop]; }

  /// The station's grid; none if it has no grid that can fail.
  int unreliable_grid(int station) const;

  /// Throws Unsolved if the subject, or one that it depends on, uses a feature that no method supports.
  /// Nothing may be said of a subject before this has passed.
  void require_known_features(Subject subject) const { unsupported_.require_absent(subject); }

  // Each throws Unsolved, with the reason, unless the subject can be modelled as that kind of queue.
  void require_crew_queue(int workshop) const;
  void require_fleet_queue(int station) const;
  void require_visitor_queue(int station) const;

 private:
  class Closure;

  // Each gives the reason why the subject cannot be modelled so; nothing if it can.
  std::optional<std::string> crew_queue_refusal(int workshop) const;
  std::optional<std::string> fleet_queue_refusal(int station) const;
  std::optional<std::string> full_power_refusal(int station) const;

  void find_queues();
  void find_backlogs();

  const model::Scenario& original_;
  model::FeatureUse features_;
  UnsupportedSubjects unsupported_;
  std::optional<model::Scenario> with_generators_;
  std::vector<std::vector<int>> customers_;    // by station
  std::vector<bool> has_queue_;                // by station
  std::vector<std::vector<Subject>> clients_;  // by workshop
  std::vector<bool> has_backlog_;              // by workshop
  std::vector<bool> repairs_plants_;           // by workshop
  model::BlockPtr perfect_block_ = std::make_shared<const model::Block>();
};

/// The block of a fleet's vehicles, a station's chargers or a grid.
const model::BlockPtr& block_of(const model::Scenario& scenario, Subject subject);

}  // namespace evram::exact
