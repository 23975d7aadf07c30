// The charging policy: what power a session asks for, and until when. This one asks for all that it can take.
#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "sim/engine/operations/site/charge_clocks.hpp"
#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

class ChargeAtOnce {
 public:
  /// `efficiency` is the chargers': delivered over drawn.
  explicit ChargeAtOnce(double efficiency) : efficiency_(efficiency) {}

  /// For a curve that has the chargers' power in it. Gives the band in which its sessions begin.
  int add_curve(std::span<const model::Band> curve, ChargeClocks& clocks) {
    const int first = static_cast<int>(bands_.size());
    for (const model::Band& band : curve) {
      const double wanted = band.power / efficiency_;
      const double efficiency = efficiency_ * band.efficiency;
      const auto [known, is_new] = classes_.try_emplace({wanted, efficiency});
      if (is_new) known->second = clocks.add_class(wanted);
      bands_.push_back({band.top, band.power, wanted, 1 / efficiency, known->second});
    }
    bands_.back().top = 1;
    return first;
  }

  /// Sets the step that a plugged session takes next.
  void plan_step(Session& session) const {
    const double above = session.stored + energy_tolerance;
    while (bands_[session.band].top * session.full <= above && bands_[session.band].top < 1) [[unlikely]] {
        ++session.band;
      }
    const Band& band = bands_[session.band];
    session.goal = lesser(band.top * session.full, session.milestone);
    session.draw_ratio = band.draw_ratio;
    session.wanted = band.wanted;
    session.power_class = band.power_class;
    if (session.limit >= band.power) [[likely]]
      return;
    session.wanted = session.limit / efficiency_;
    session.power_class = ChargeClocks::own_power;
  }

 private:
  struct Band {
    double top, power;          // as in model::Band
    double wanted, draw_ratio;  // with the chargers' losses
    int power_class;
  };

  double efficiency_;
  std::vector<Band> bands_;  // of all the curves, one after another

  /// By power and efficiency, so that the members of a class gain charge alike and keep their order by charge.
  std::map<std::pair<double, double>, int> classes_;
};

}  // namespace evram::engine
