// What a station's panels and turbines could give, step by step of its weather.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sim/engine/supply/synthetic.hpp"

namespace evram::engine {

class Renewables {
 public:
  struct Output {
    double solar = 0, wind = 0;  // kW, if nothing has failed
  };

  explicit Renewables(const model::Supply& supply);

  void start(ReplicationId replication);

  /// Times never go back within a replication.
  Output at(double time);
  double next_change(double time) const { return static_cast<double>(step_at(time) + 1) * weather_->step; }

 private:
  std::int64_t step_at(double time) const { return static_cast<std::int64_t>(time / weather_->step + 1e-9); }
  Output output(const Sun& sun, const model::Weather::Sample& sample) const;

  const model::Supply* supply_;
  const model::Weather* weather_;
  Panel panel_;
  double speed_up_;  // of the wind, at the hub

  // These never change, so copies share them.
  std::shared_ptr<const std::vector<Sun>> suns_;        // for a year
  std::shared_ptr<const std::vector<Output>> outputs_;  // for all of a file's samples

  std::optional<SyntheticWeather> synthetic_;
  std::int64_t made_ = 0;  // steps of synthetic weather
  Output latest_;
};

}  // namespace evram::engine
