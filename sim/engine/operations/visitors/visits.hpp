// Who comes to a public station and when: drawn from its laws, or replayed from its log.
#pragma once

#include <cstdint>
#include <string_view>

#include "sim/engine/core/variates.hpp"
#include "sim/engine/core/weekly_cursor.hpp"
#include "sim/model/operations.hpp"

namespace evram::engine {

/// Each quantity has its own stream and is drawn for every arrival, so that a larger station meets the same people.
class Visits {
 public:
  explicit Visits(const model::Visitors& config)
      : config_(&config),
        has_stay_(!is_never(config.stay)),
        has_energy_(!is_never(config.energy)),
        arrivals_(config.arrivals),
        stays_(config.stay),
        energies_(config.energy),
        patiences_(config.patience) {}

  void start(Trial trial, std::string_view station) {
    const auto stream = [&](std::string_view purpose) {
      return Generator(trial, stream_name("stations", station, purpose));
    };
    gaps_.start(stream("arrivals"));
    stays_.start(stream("stays"));
    energies_.start(stream("energies"));
    patiences_.start(stream("patience"));
    arrivals_ = WeeklyCursor(config_->arrivals);
    expected_ = 0;
    replayed_ = 0;
  }

  /// Whether a visit may have both a stay and an energy, and so a power of its own.
  bool has_own_powers() const { return !config_->log.empty() || (has_stay_ && has_energy_); }

  /// Arrivals are a Poisson process of rate 1, stretched by the week's pattern.
  model::Visitors::Visit next() {
    if (!config_->log.empty()) return replay();
    expected_ += gaps_.next();
    return {arrivals_.reaches(expected_), has_stay_ ? stays_.next() : 0, has_energy_ ? energies_.next() : 0};
  }

  double next_patience() { return patiences_.next(); }

 private:
  model::Visitors::Visit replay() {
    const std::int64_t count = std::ssize(config_->log), rounds = replayed_ / count;
    model::Visitors::Visit visit = config_->log[replayed_ % count];
    visit.time += static_cast<double>(rounds) * config_->log_period;
    ++replayed_;
    return visit;
  }

  const model::Visitors* config_;
  bool has_stay_, has_energy_;
  WeeklyCursor arrivals_;
  double expected_ = 0;  // arrivals, up to the latest
  std::int64_t replayed_ = 0;
  Variates gaps_{model::Exponential{1}}, stays_, energies_, patiences_;
};

}  // namespace evram::engine
