// Moving a stiff chain's distribution through time in long steps, once its fast changes have died away.
#pragma once

#include <optional>
#include <vector>

#include "analytics/markov/elimination.hpp"
#include "analytics/markov/uniformization.hpp"

namespace evram::analytics {

class Implicit {
 public:
  /// `chain` must have a sink. It and `work` must outlive this object.
  Implicit(const Inflows& chain, Work& work);

  /// The usual work of a step that covers this share of its reach; infinite if the band is too wide.
  double cost(double share) const;

  /// Steps over `duration`, which is at most `reach`; a change of reach costs an elimination. Each probability is good
  /// to about 1e-12 of itself, or 1e-33 of their sum. Returns nothing if the reach is too long for that.
  /// Throws Unsolved.
  std::optional<Passage> advance(const std::vector<double>& start, double duration, double reach);

 private:
  /// The distribution after an exponential time of mean `delay_`.
  std::vector<double> delayed(std::vector<double> values);

  const Inflows& chain_;
  Work& work_;
  Band::Cost cost_;
  double delay_ = 0;
  std::optional<Band> band_;
};

}  // namespace evram::analytics
