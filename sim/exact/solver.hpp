// Chooses the cheapest exact method for each question about a subject, and remembers what it has solved.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "sim/exact/product_method.hpp"
#include "sim/exact/visits.hpp"

namespace evram::exact {

/// Thrown, before any work is done, for a question that is larger than Solver::allow admits for now.
struct Deferred {};

/// A result with the words for its method.
template <class T>
struct Found {
  T value;
  std::string method;
};

/// Every question can throw Unsolved or Deferred. The scenario and options must outlive this object.
class Solver {
 public:
  using Points = std::vector<double>;

  Solver(const model::Scenario& scenario, const Options& options);

  const model::Scenario& scenario() const { return scenario_; }
  const Slicer& slicer() const { return slicer_; }
  Context& context() { return context_; }
  const std::vector<ChainReport>& reports() const { return reports_; }

  /// Defers whatever has more than about `states` states, so that cheap things get the budget first.
  void allow(double states) { allowed_ = states; }

  Found<const Tally&> tally(Subject subject, View view, TimeFrame span);
  Found<double> broken_by(int fleet, int cause, TimeFrame span);
  Found<double> enough(int fleet, TimeFrame span);
  Found<double> uptime(int station, TimeFrame span);
  Found<Points> availability_at(int fleet);
  Found<Points> reliability_at(int fleet);
  Found<Points> maintainability(int fleet, TimeFrame span);
  Found<double> mean_life(int fleet);
  Found<const Visits&> visits(int station, TimeFrame span);

 private:
  const ChainSolution& chain(const Cut& cut);
  const Product* product(const model::BlockPtr& block);
  const Product* product(const Slice& slice);
  const Product* first_life(const Slice& slice);
  std::optional<Curve> service_curve(const Slice& slice);
  Found<Points> sample(const Product& product);

  const model::Scenario& scenario_;
  Slicer slicer_;
  Context context_;
  double allowed_ = infinity;
  std::map<Slice, Attempt<double>> sizes_;
  std::map<Slice, Attempt<ChainSolution>> chains_;
  std::map<model::BlockPtr, Attempt<std::optional<Product>>> products_;
  std::map<model::BlockPtr, model::BlockPtr> unrepaired_;
  std::map<std::pair<model::BlockPtr, TimeFrame>, Attempt<Points>> causes_;
  std::map<const Product*, Attempt<Points>> samples_;
  std::map<const Product*, Attempt<double>> lives_;
  std::map<std::tuple<Slice, int, int>, Attempt<std::optional<double>>> tails_;
  std::map<std::pair<Slice, Slice>, Attempt<std::optional<double>>> uptimes_;
  std::map<std::pair<int, TimeFrame>, Attempt<Visits>> visits_;
  std::vector<ChainReport> reports_;
};

}  // namespace evram::exact
