// Chooses the cheapest exact method for each question about a subject, and remembers what it has solved.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "sim/exact/chains/visits.hpp"
#include "sim/exact/closed_forms/product_method.hpp"
#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {

/// Thrown, before any work is done, for a question that is larger than Solver::allow admits for now.
struct Deferred {};

/// A result with the words for its method.
template <class T>
struct Found {
  T value;
  std::string method;
};

/// Every question can throw Unsolved or Deferred. Ask only about subjects that have passed
/// SubmodelBuilder::require_known_features. The builder and options must outlive this object.
class Solver {
 public:
  using Points = std::vector<double>;

  Solver(const SubmodelBuilder& builder, const Options& options);

  const model::Scenario& scenario() const { return scenario_; }
  const SubmodelBuilder& builder() const { return builder_; }
  Context& context() { return context_; }
  const std::vector<ChainReport>& reports() const { return reports_; }

  /// Defers whatever has more than about `states` states, so that cheap things get the budget first.
  void allow(double states) { allowed_states_ = states; }

  /// The figures of one of the subject's units. Only those that the view covers mean anything.
  Found<const Expectations&> expectations(Subject subject, View view, TimeFrame frame);

  // Each of these gives the measure of the same name.
  Found<double> broken_by(int fleet, int cause, TimeFrame frame);
  Found<double> enough(int fleet, TimeFrame frame);
  Found<double> uptime(int station, TimeFrame frame);
  Found<Points> availability_at(int fleet);
  Found<Points> reliability_at(int fleet);
  Found<Points> maintainability(int fleet, TimeFrame frame);

  /// The mean time to a vehicle's first failure.
  Found<double> mean_life(int fleet);

  Found<const Visits&> visits(int station, TimeFrame frame);

 private:
  const ChainSolution& chain(const NamedSubmodel& named);
  const Product* product(const model::BlockPtr& block);
  const Product* product(const Submodel& submodel);
  const Product* first_life(const Submodel& submodel);
  std::optional<Curve> service_curve(const Submodel& submodel);
  std::optional<double> binomial_tail_over_window(const Submodel& vehicle, int size, int required);
  std::optional<double> both_up_over_window(const Submodel& charger, const Submodel& grid);
  Found<Points> sample(const Product& product);

  const model::Scenario& scenario_;
  const SubmodelBuilder& builder_;
  Context context_;
  double allowed_states_ = infinity;

  // What has been solved or refused so far.
  std::map<Submodel, Attempt<double>> log_sizes_;
  std::map<Submodel, Attempt<ChainSolution>> chains_;
  std::map<model::BlockPtr, Attempt<std::optional<Product>>> products_;
  std::map<model::BlockPtr, model::BlockPtr> unrepaired_;
  std::map<std::pair<model::BlockPtr, TimeFrame>, Attempt<Points>> causes_;
  std::map<const Product*, Attempt<Points>> samples_;
  std::map<const Product*, Attempt<double>> lives_;
  std::map<std::tuple<Submodel, int, int>, Attempt<std::optional<double>>> tails_;
  std::map<std::pair<Submodel, Submodel>, Attempt<std::optional<double>>> uptimes_;
  std::map<std::pair<int, TimeFrame>, Attempt<Visits>> visits_;
  std::vector<ChainReport> reports_;
};

}  // namespace evram::exact
