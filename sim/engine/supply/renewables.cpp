#include "sim/engine/supply/renewables.hpp"

#include <algorithm>
#include <cmath>

namespace evram::engine {
namespace {

double turbine_power(const model::Wind& wind, double speed) {
  const auto above = std::ranges::upper_bound(wind.curve, speed, {}, &model::Wind::Point::speed);
  if (above == wind.curve.begin() || above == wind.curve.end()) return 0;
  const auto below = above - 1;
  return std::lerp(below->power, above->power, (speed - below->speed) / (above->speed - below->speed));
}

}  // namespace

Renewables::Renewables(const model::Supply& supply)
    : supply_(&supply),
      weather_(supply.weather.get()),
      panel_(supply.solar),
      speed_up_(std::pow(supply.wind.hub_height / weather_->wind_height, supply.wind.shear)) {
  const auto steps = static_cast<int>(std::lround(model::hours_per_year / weather_->step));
  std::vector<Sun> suns(steps);
  for (int step = 0; step < steps; ++step) suns[step] = sun_at(*weather_, step * weather_->step + weather_->instant);
  std::vector<Output> outputs;
  outputs.reserve(weather_->samples.size());
  for (const auto& sample : weather_->samples) outputs.push_back(output(suns[outputs.size() % steps], sample));
  suns_ = std::make_shared<const std::vector<Sun>>(std::move(suns));
  outputs_ = std::make_shared<const std::vector<Output>>(std::move(outputs));
  if (weather_->climate) synthetic_.emplace(*weather_, suns_);
}

void Renewables::start(ReplicationId replication) {
  made_ = 0;
  if (synthetic_) synthetic_->start(replication);
}

Renewables::Output Renewables::output(const Sun& sun, const model::Weather::Sample& sample) const {
  const auto& turbines = supply_->plants[model::plant::wind];
  return {panel_.power(sun, sample),
          turbines ? turbines->units * turbine_power(supply_->wind, sample.wind * speed_up_) : 0};
}

Renewables::Output Renewables::at(double time) {
  const std::int64_t step = step_at(time);
  if (!synthetic_) return (*outputs_)[step % std::ssize(*outputs_)];
  for (; made_ <= step; ++made_) latest_ = output((*suns_)[made_ % std::ssize(*suns_)], synthetic_->next());
  return latest_;
}

}  // namespace evram::engine
